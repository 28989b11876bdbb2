"""target = options[index]."""

from __future__ import annotations

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.store import Store


class Element(Filter):
    def __init__(
        self,
        store: Store,
        scope: list[int],
        target: Expression,
        index: Expression,
        options: list[Expression],
    ) -> None:
        Filter.__init__(self, store, scope)
        self.target = target
        self.index = index
        self.options = options
        self.costly = True

    def run(self) -> bool:
        if not self.index.confine(0, len(self.options) - 1):
            return False
        lower = bits.BIG
        upper = -bits.BIG
        reachable: set[int] = set()
        all_listed = True
        for i in range(len(self.options)):
            self.meter.tick(20)
            if not self.index.can_be(i):
                continue
            option = self.options[i]
            values = option.values()
            if self.meets_target(option, values):
                lower = min(lower, option.low)
                upper = max(upper, option.high)
                all_listed = all_listed and values is not None
                reachable.update(values or ())
            elif not self.index.exclude(i):
                return False
        if not (self.target.keep(reachable) if all_listed else self.target.confine(lower, upper)):
            return False
        self.index.measure()
        if self.index.unfixed > 0:
            return True
        chosen = self.index.low
        return 0 <= chosen < len(self.options) and self.follow_target(self.options[chosen])

    def meets_target(self, option: Expression, values: set[int] | None) -> bool:
        if values is None:
            self.target.measure()
            return option.low <= self.target.high and self.target.low <= option.high
        for value in values:
            if self.target.can_be(value):
                return True
        return False

    def follow_target(self, option: Expression) -> bool:
        values = self.target.values()
        if values is None:
            return option.confine(self.target.low, self.target.high)
        return option.keep(values)
