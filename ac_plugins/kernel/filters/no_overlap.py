"""Of any two tasks that are present, one ends before the other starts."""

from __future__ import annotations

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.filters.enforced import Condition
from ac_plugins.kernel.store import Store


class NoOverlap(Filter):
    """The pairwise disjunctions, on bounds."""

    def __init__(
        self,
        store: Store,
        scope: list[int],
        starts: list[Expression],
        ends: list[Expression],
        presences: list[Condition],
    ) -> None:
        Filter.__init__(self, store, scope)
        self.tasks = len(starts)
        self.starts = starts
        self.ends = ends
        self.presences = presences
        self.latest_start = self.new_ints(self.tasks)
        self.earliest_end = self.new_ints(self.tasks)
        self.undecided = self.new_ints(self.tasks)
        self.costly = True

    def start(self, task: int) -> Expression:
        return self.starts[task]

    def end(self, task: int) -> Expression:
        return self.ends[task]

    def presence(self, task: int) -> Condition:
        return self.presences[task]

    def run(self) -> bool:
        horizon = -bits.BIG
        for task in range(self.tasks):
            self.start(task).measure()
            self.end(task).measure()
            self.latest_start[task] = self.start(task).high
            self.earliest_end[task] = self.end(task).low
            self.undecided[task] = self.presence(task).open_literals()
            horizon = max(horizon, self.earliest_end[task])
        for first in range(self.tasks):
            if self.undecided[first] != bits.NONE and self.latest_start[first] < horizon:
                self.meter.tick(self.tasks)
                for second in range(self.tasks):
                    ordered = self.earliest_end[second] > self.latest_start[first]
                    if ordered and second != first and not self.precede(first, second):
                        return False
        return True

    def precede(self, first: int, second: int) -> bool:
        """`second` cannot come before `first`."""
        if self.undecided[second] == bits.NONE:
            return True
        undecided = self.undecided[first] + self.undecided[second]
        if self.earliest_end[first] > self.latest_start[second]:
            if undecided == 1:
                return self.presence(first if self.undecided[first] else second).decide(0)
            return undecided > 1
        if undecided > 0:
            return True
        if not self.start(second).confine(self.earliest_end[first], bits.BIG):
            return False
        return self.end(first).confine(-bits.BIG, self.latest_start[second])
