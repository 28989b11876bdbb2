"""sum(c[i] * x[i]) lies in a set of ranges. Clauses and cardinalities are cases of it."""

from __future__ import annotations

from collections.abc import Sequence

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.numbers import Numbers
from ac_plugins.kernel.ranges import Ranges


class Linear(Filter):
    """Bounds consistency, and exact on the last unfixed variable."""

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
        x = total.listed_variable()
        return x == bits.NONE or self.remove_gaps(x)

    def remove_gaps(self, x: int) -> bool:
        self.meter.tick(self.store.size[x])
        a = self.store.first(x)
        while a != bits.NONE:
            value = self.total.value_at(a)
            if self.allowed.ceiling(value) != value and not self.store.remove(x, a):
                return False
            a = self.store.after(x, a)
        return self.retire()
