"""If every literal is true, a constraint holds."""

from __future__ import annotations

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.store import Store

PROBE_ROUNDS = 8


class Condition:
    """A conjunction of literals, each an expression that is 0 or 1."""

    def __init__(self, literals: list[Expression]) -> None:
        self.literals = literals
        self.last_open = 0

    def open_literals(self) -> int:
        """How many are undecided, or NONE if one is false."""
        count = 0
        for i in range(len(self.literals)):
            literal = self.literals[i]
            literal.measure()
            if literal.high == 0:
                return bits.NONE
            if literal.low == 0:
                count += 1
                self.last_open = i
        return count

    def decide(self, value: int) -> bool:
        """Set the last undecided literal that `open_literals` saw."""
        literal = self.literals[self.last_open]
        return literal.confine(value, value)


class Enforced(Filter):
    """Both ways: with one literal left, it is made false if the constraint would fail."""

    def __init__(
        self, store: Store, scope: list[int], condition: Condition, filters: list[Filter]
    ) -> None:
        Filter.__init__(self, store, scope)
        self.condition = condition
        self.filters = filters
        self.costly = True

    def run(self) -> bool:
        undecided = self.condition.open_literals()
        if undecided == bits.NONE:
            return self.retire()
        if undecided == 0:
            return self.run_filters()
        return undecided > 1 or self.could_hold() or self.condition.decide(0)

    def run_filters(self) -> bool:
        settled = True
        for filter_ in self.filters:
            if not filter_.is_retired() and not filter_.run():
                return False
            settled = settled and (filter_.redundant or filter_.is_retired())
        return not settled or self.retire()

    def could_hold(self) -> bool:
        self.store.push()
        try:
            self.condition.decide(1)
            for _ in range(PROBE_ROUNDS):
                changes = self.store.changes
                if not self.run_filters():
                    return False
                if changes == self.store.changes:
                    break
            return True
        finally:
            self.store.pop()  # also when time runs out: the assumption must not stay
