"""Linear expressions and linear constraints, in machine integers."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from itertools import chain
from math import gcd
from operator import mul
from typing import TYPE_CHECKING, NamedTuple

from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Constraint, Keys, Variable
from ac_plugins._rules.base import Assignment, Rule, distinct
from ac_plugins.kernel.bits import BIG
from ac_plugins.kernel.filters import linear
from ac_plugins.kernel.filters.function import Equality
from ac_plugins.kernel.filters.linear_pair import LinearPair

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins._compile.oracles import Oracles
    from ac_plugins._compile.sharing import Sharing
    from ac_plugins.kernel.expression import Expression
    from ac_plugins.kernel.filters.base import Filter
    from ac_plugins.kernel.filters.function import Function

# Variables in the network's order; coefficients with no common divisor, the first one positive.
Form = tuple[tuple[Variable, ...], tuple[int, ...]]


# A variable that is 0 or 1, and the value that makes the literal true.
Literal = tuple[Variable, int]


def all_true(literals: Sequence[Literal], assignment: Assignment) -> bool:
    return all(assignment[variable] == value for variable, value in literals)


class Affine(NamedTuple):
    """offset + sum(coefficient * variable), over distinct variables in the network's order."""

    variables: tuple[Variable, ...]
    coefficients: tuple[int, ...]
    offset: int

    def value(self, assignment: Assignment) -> int:
        terms = map(mul, self.coefficients, map(assignment.__getitem__, self.variables))
        return self.offset + sum(terms)

    def terms(self, factor: int = 1) -> list[tuple[Variable, int]]:
        return [(v, factor * c) for v, c in zip(self.variables, self.coefficients, strict=True)]

    def minus(self, other: Affine) -> Affine:
        return affine(self.terms() + other.terms(-1), self.offset - other.offset)

    def factored(self) -> tuple[Form, int]:
        """The form of the variable part, and the factor that gives it back."""
        coefficients = self.coefficients
        factor = gcd(*coefficients) if coefficients[0] > 0 else -gcd(*coefficients)
        if factor != 1:
            coefficients = tuple([coefficient // factor for coefficient in coefficients])
        return (self.variables, coefficients), factor


def affine(terms: Iterable[tuple[Variable, int]], offset: int = 0) -> Affine:
    """Raises OverflowError if the kernel's integers could not hold every partial sum."""
    variables: list[Variable] = []
    coefficients: list[int] = []
    for variable, coefficient in sorted(terms, key=_network_order):
        if variables and variables[-1] is variable:
            variables.pop()
            coefficient += coefficients.pop()
        if coefficient:
            variables.append(variable)
            coefficients.append(coefficient)
    rise, fall = (offset, 0) if offset > 0 else (0, -offset)
    for variable, coefficient in zip(variables, coefficients, strict=True):
        low, high = variable.span or (0, 0)
        if coefficient < 0:
            low, high, coefficient = -high, -low, -coefficient
        if high > 0:
            rise += coefficient * high
        if low < 0:
            fall -= coefficient * low
        if coefficient >= BIG:
            rise = BIG
    if rise >= BIG or fall >= BIG:
        raise OverflowError("its sums could reach 2^62")
    return Affine(tuple(variables), tuple(coefficients), offset)


def _network_order(term: tuple[Variable, int]) -> int:
    return term[0].index


class Linear(Rule):
    """sum(coefficient * variable) is in `allowed`. Scope and coefficients are a `Form`."""

    __slots__ = ("allowed", "coefficients")

    merges = numeric = True

    def __init__(self, origin: Constraint, form: Form, allowed: IntervalSet) -> None:
        self.origin = origin
        self.scope, self.coefficients = form
        self.allowed = allowed

    def holds(self, assignment: Assignment) -> bool:
        return Affine(self.scope, self.coefficients, 0).value(assignment) in self.allowed

    def predicate(self) -> Callable[..., object]:
        coefficients, allowed = self.coefficients, self.allowed
        return lambda *values: sum(map(mul, coefficients, map(int, values))) in allowed

    def key(self, sharing: Sharing) -> Hashable:
        return self.coefficients, self.allowed.ends

    def filters(self, layout: Layout) -> list[Filter]:
        scope, allowed = layout.slots(self.scope), layout.ranges(self.allowed)
        bounds = linear.Linear(layout.numbers, scope, self.coefficients, allowed)
        ends = self.allowed.ends
        if len(scope) != 2 or (len(ends) == 2 and (ends[0] <= -BIG or ends[1] >= BIG)):
            return [bounds]  # for an inequality, that is arc consistency
        return [bounds, LinearPair(layout.numbers, scope, self.coefficients, [allowed])]

    def accepted_keys(self, keys: Keys, oracles: Oracles) -> Keys:
        if type(keys) is IntervalSet:
            return self.allowed & keys
        return super().accepted_keys(keys, oracles)

    def is_equality(self) -> bool:
        ends = self.allowed.ends
        return len(ends) == 2 and ends[0] == ends[1]


class Definition(Linear):
    """An equality of three variables, which is also filtered value by value when it is small."""

    __slots__ = ()

    def filters(self, layout: Layout) -> list[Filter]:
        total = self.allowed.ends[0]
        terms = Affine(self.scope, self.coefficients, 0).terms()
        largest = max(terms, key=lambda term: layout.size(term[0]))
        try:
            others = affine([(v, -c) for v, c in terms if v is not largest[0]], total)
        except OverflowError:
            return super().filters(layout)
        values = function_filter(Equality, layout, self.scope, [affine([largest]), others])
        return [*super().filters(layout), values]


def linear_rule(origin: Constraint, total: Affine, allowed: IntervalSet) -> Linear:
    if not total.variables:
        return Linear(origin, ((), ()), allowed.preimage(1, total.offset))
    form, factor = total.factored()
    return Linear(origin, form, allowed.preimage(factor, total.offset))


def contradiction(origin: Constraint) -> Linear:
    return Linear(origin, ((), ()), IntervalSet())


def merged_unary(rules: Sequence[Rule]) -> list[Rule]:
    """The linear rules on each variable as one, since each pass over a domain costs its holes."""
    linears: dict[tuple[Variable, ...], list[Linear]] = {}
    others = []
    for rule in rules:
        if isinstance(rule, Linear) and rule.scope:
            linears.setdefault(rule.scope, []).append(rule)
        else:
            others.append(rule)
    merged: list[Rule] = []
    for scope, (rule, *more) in linears.items():
        if more:
            gaps = (gap for each in (rule, *more) for gap in (~each.allowed).ranges())
            rule = Linear(rule.origin, (scope, (1,)), ~IntervalSet.union_of(gaps))
        merged.append(rule)
    return merged + others


def pair_filters(rules: Sequence[Linear], layout: Layout) -> list[Filter]:
    """For rules over the same two variables, merged."""
    forms: dict[tuple[int, ...], IntervalSet] = {}
    for rule in rules:
        earlier = forms.get(rule.coefficients)
        forms[rule.coefficients] = rule.allowed if earlier is None else earlier & rule.allowed
    if len(forms) == 1:
        return Linear(rule.origin, (rule.scope, rule.coefficients), *forms.values()).filters(layout)
    scope = layout.slots(rule.scope)
    ranges = list(map(layout.ranges, forms.values()))
    return [
        *map(partial(linear.Linear, layout.numbers, scope), forms, ranges),
        LinearPair(layout.numbers, scope, list(chain(*forms)), ranges),
    ]


class IntegerRule(Rule):
    """A rule over linear expressions."""

    __slots__ = ("expressions",)

    numeric = True

    def __init__(self, origin: Constraint, expressions: Sequence[Affine]) -> None:
        super().__init__(origin, _variables_of(expressions))
        self.expressions = expressions

    def evaluated(self, assignment: Assignment) -> list[int]:
        return [expression.value(assignment) for expression in self.expressions]

    def compiled(self, layout: Layout) -> list[Expression]:
        return [layout.expression(expression) for expression in self.expressions]


def _variables_of(expressions: Sequence[Affine]) -> tuple[Variable, ...]:
    return distinct([variable for expression in expressions for variable in expression.variables])


def function_filter(
    kind: type[Function], layout: Layout, scope: tuple[Variable, ...], sides: Sequence[Affine]
) -> Filter:
    """`sides` is the target, then the arguments."""
    inputs = _variables_of(sides[1:])
    if len(sides[0].variables) != 1 or len(inputs) == len(scope):
        inputs = scope
    target, *arguments = map(layout.expression, sides)
    return kind(layout.numbers, layout.slots(scope), layout.slots(inputs), target, arguments)
