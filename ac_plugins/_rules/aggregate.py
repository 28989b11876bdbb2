"""Sums and products of any numbers: floats, fractions, integers too large for the kernel."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from numbers import Rational
from typing import TYPE_CHECKING, Any

from ac_plugins import _limits
from ac_plugins._intervals import UNBOUNDED, IntervalSet
from ac_plugins._model import Constraint, Variable
from ac_plugins._rules.base import Rule
from ac_plugins._rules.linear import affine, linear_rule
from ac_plugins._rules.predicate import Predicate
from ac_plugins.kernel.filters import aggregate

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins.kernel.filters.base import Filter

Weight = Callable[[Any], Any]
Bounds = tuple[Any, Any]  # None is no bound

# The bounds give way by this much, absolutely and relatively, for rounding in another order.
TOLERANCE = 1e-9
LARGEST_FLOAT = 1e200


class Aggregate(Predicate):
    """`function` is the definition, and implies that the total of the weights is within `bounds`.

    The total is the sum of the weights, or with `multiplies` their product; with `subtracts_last`
    the last weight is taken off the total of the others.
    """

    def __init__(
        self,
        origin: Constraint,
        variables: tuple[Variable, ...],
        function: Callable[..., object],
        weights: Sequence[Weight],
        bounds: Bounds,
        multiplies: bool = False,
        subtracts_last: bool = False,
    ) -> None:
        super().__init__(origin, variables, function)
        self.terms = variables
        self.weights = weights
        self.bounds = bounds
        self.multiplies = multiplies
        self.subtracts_last = subtracts_last

    def filters(self, layout: Layout) -> list[Filter]:
        if math.prod(map(layout.size, self.scope)) <= _limits.FREE_TUPLES // 16:
            return []  # the predicate's own filter does better
        if any(map(layout.is_wide, self.scope)):
            return []
        try:
            weights = [
                list(map(weight, layout.values(variable)))
                for weight, variable in layout.clock.paced(
                    zip(self.weights, self.terms, strict=True)
                )
            ]
            bounds = self._safe_bounds(weights)
        except (ArithmeticError, TypeError, ValueError):
            return []  # not numbers to reason on; the predicate still decides
        layout.bounded.add(self)
        scope = layout.slots(self.terms)
        return [
            aggregate.Aggregate(
                layout.store, scope, weights, bounds, self.multiplies, self.subtracts_last
            )
        ]

    def _safe_bounds(self, weights: list[list[Any]]) -> Bounds:
        given = [bound for bound in self.bounds if bound is not None]
        kinds = {type(number) for row in [*weights, given] for number in row}
        if not all(issubclass(kind, int | float) or _is_fraction(kind) for kind in kinds):
            raise TypeError("the arithmetic of these numbers is not known")
        sizes = [max(1, *map(abs, row)) for row in weights]
        largest = math.prod(sizes) if self.multiplies else sum(sizes)
        slack = 0.0 if any(issubclass(kind, float) for kind in kinds) else 0
        if isinstance(slack, float):
            if not largest < LARGEST_FLOAT or any(w != w for row in [*weights, given] for w in row):
                raise OverflowError("the total may not be finite")
            # A product's error is relative to the product, which matters only near a bound.
            near = [*map(abs, given), sizes[-1] * self.subtracts_last]
            slack = TOLERANCE * (1 + (min(sum(near), largest) if self.multiplies else largest))
        lower, upper = self.bounds
        return (
            -2 * largest if lower is None else lower - slack,
            2 * largest if upper is None else upper + slack,
        )


def _is_fraction(kind: type) -> bool:
    return issubclass(kind, Rational) and kind.__module__ == "fractions"


def weighted_sum(
    origin: Constraint,
    variables: tuple[Variable, ...],
    factors: Sequence[Any],
    lower: Any,
    upper: Any,
    function: Callable[..., object] | None = None,
) -> Rule:
    """lower <= sum(factor * value) <= upper. `function` defines it where rounding matters."""
    factors = [int(factor) if hasattr(factor, "__index__") else factor for factor in factors]
    if all(type(factor) is int for factor in factors) and all(v.span for v in variables):
        with suppress(ArithmeticError, TypeError, ValueError):
            low = -UNBOUNDED if lower in (None, -math.inf) else math.ceil(lower)
            high = UNBOUNDED if upper in (None, math.inf) else math.floor(upper)
            total = affine(zip(variables, factors, strict=True))
            return linear_rule(origin, total, IntervalSet.between(low, high))
    function = function or partial(_sum_is_within, tuple(factors), lower, upper)
    weights = [partial(_times, factor) for factor in factors]
    return Aggregate(origin, variables, function, weights, (lower, upper))


def is_within(total: Any, lower: Any, upper: Any) -> bool:
    if lower is upper is not None:
        return bool(total == lower)
    return (lower is None or total >= lower) and (upper is None or total <= upper)


def _times(factor: Any, value: Any) -> Any:
    return value * factor


def _sum_is_within(factors: tuple[Any, ...], lower: Any, upper: Any, *values: Any) -> bool:
    return is_within(sum(map(_times, factors, values)), lower, upper)
