"""A sum or product of weights lies between two bounds, where they are not machine integers."""

from __future__ import annotations

from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.store import Store

Span = tuple[float, float]


class Aggregate(Filter):
    """Bounds reasoning in Python's numbers. A predicate filter does the exact check.

    Position a of term i weighs `weights[i][a]`. With `subtracts_last`, the last term is taken off
    the total of the others.
    """

    def __init__(
        self,
        store: Store,
        scope: list[int],
        weights: list[list[float]],
        bounds: Span,
        multiplies: bool,
        subtracts_last: bool,
    ) -> None:
        Filter.__init__(self, store, scope)
        self.weights = weights
        self.rising = [sorted(range(len(row)), key=row.__getitem__) for row in weights]
        self.lower, self.upper = bounds
        self.multiplies = multiplies
        self.terms = self.arity - subtracts_last
        self.redundant = True

    def span(self, i: int) -> Span:
        rising = self.rising[i]
        low = 0
        while not self.store.contains(self.scope[i], rising[low]):
            low += 1
        high = len(rising) - 1
        while not self.store.contains(self.scope[i], rising[high]):
            high -= 1
        self.meter.tick(50 + len(rising))
        return self.weights[i][rising[low]], self.weights[i][rising[high]]

    def combine(self, first: Span, second: Span) -> Span:
        if not self.multiplies:
            return first[0] + second[0], first[1] + second[1]
        corners = [one * other for one in first for other in second]
        return min(corners), max(corners)

    def run(self) -> bool:
        spans = [self.span(i) for i in range(self.arity)]
        neutral: Span = (1, 1) if self.multiplies else (0, 0)
        before = [neutral]
        for i in range(self.terms):
            before.append(self.combine(before[i], spans[i]))
        wanted = (self.lower, self.upper)
        if self.terms < self.arity:
            wanted = (self.lower + spans[self.terms][0], self.upper + spans[self.terms][1])
            total = before[self.terms]
            if not self.trim(self.terms, neutral, (total[0] - self.upper, total[1] - self.lower)):
                return False
        after = neutral
        for i in range(self.terms - 1, -1, -1):
            if not self.trim(i, self.combine(before[i], after), wanted):
                return False
            after = self.combine(after, spans[i])
        return True

    def trim(self, i: int, others: Span, wanted: Span) -> bool:
        """Remove values from both ends until one can bring the total into `wanted`."""
        x = self.scope[i]
        for end in (self.rising[i], reversed(self.rising[i])):
            for a in end:
                if self.store.contains(x, a):
                    low, high = self.combine(others, (self.weights[i][a], self.weights[i][a]))
                    if low <= wanted[1] and high >= wanted[0]:
                        break
                    self.meter.tick(20)
                    if not self.store.remove(x, a):
                        return False
        return True
