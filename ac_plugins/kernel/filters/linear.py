"""sum(c[i] * x[i]) lies in a set of ranges. Clauses and cardinalities are cases of it."""

from __future__ import annotations

from collections.abc import Sequence

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.numbers import Numbers
from ac_plugins.kernel.ranges import Ranges

MOST_MATCHED = 64


class Linear(Filter):
    """On bounds; by values on the last unfixed variable, and the last two of a small equality."""

    def __init__(
        self, numbers: Numbers, scope: list[int], coefficients: Sequence[int], allowed: Ranges
    ) -> None:
        Filter.__init__(self, numbers.store, scope)
        self.total = Expression(numbers, scope, coefficients, 0)
        self.allowed = allowed
        self.idempotent = True

    def run(self) -> bool:
        total = self.total
        changes = bits.NONE
        while changes != self.store.changes:
            changes = self.store.changes
            self.meter.tick(self.arity)
            total.measure()
            lower = self.allowed.ceiling(total.low)
            upper = self.allowed.floor(total.high)
            if lower == total.low and upper == total.high:
                if self.allowed.missing(lower, upper) == 0:
                    return self.retire()
            elif not total.narrow(lower, upper):
                return False
            if lower == upper and total.unfixed == 2 and changes == self.store.changes:
                i, j = total.open_term, total.other_open_term
                return self.match(i, j, lower) and self.match(j, i, lower)
        x = total.listed_variable()
        return x == bits.NONE or self.remove_gaps(x)

    def match(self, i: int, j: int, wanted: int) -> bool:
        """Terms i and j alone are unfixed: each value of i needs its one partner in j."""
        total = self.total
        numbers = total.numbers
        x = self.scope[i]
        y = self.scope[j]
        if max(self.store.size[x], self.store.size[y]) > MOST_MATCHED:
            return True
        a = self.store.first(x)
        while a != bits.NONE:
            rest = wanted - total.fixed_part - total.coefficient[i] * numbers.value(x, a)
            if not self.has_partner(y, total.coefficient[j], rest) and not self.store.remove(x, a):
                return False
            a = self.store.after(x, a)
        return True

    def has_partner(self, y: int, factor: int, product: int) -> bool:
        if factor in (1, -1):  # dividing is slow
            return self.total.numbers.position(y, product * factor) != bits.NONE
        return product % factor == 0 and self.total.numbers.position(y, product // factor) >= 0

    def remove_gaps(self, x: int) -> bool:
        self.meter.tick(self.store.size[x])
        a = self.store.first(x)
        while a != bits.NONE:
            value = self.total.value_at(a)
            if self.allowed.ceiling(value) != value and not self.store.remove(x, a):
                return False
            a = self.store.after(x, a)
        return self.retire()
