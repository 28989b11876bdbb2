"""No two values are equal."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any

from ac_plugins._equality import ValueIndex, same
from ac_plugins._model import Constraint, Variable
from ac_plugins._rules.base import Assignment, Rule, has_repeats
from ac_plugins._rules.linear import Affine, IntegerRule, contradiction
from ac_plugins.kernel.filters.distinct import DistinctExpressions, DistinctValues
from ac_plugins.kernel.filters.matching import Matching
from ac_plugins.kernel.filters.occurrences import Occurrences

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins._compile.sharing import Sharing
    from ac_plugins.kernel.filters.base import Filter

MOST_MATCHED_VALUES = 2**20


class AllDifferent(Rule):
    __slots__ = ()

    merges = True

    def predicate(self) -> Callable[..., object]:
        return _differ if len(self.scope) == 2 else _all_differ

    def key(self, sharing: Sharing) -> Hashable:
        return AllDifferent

    def filters(self, layout: Layout) -> list[Filter]:
        scope = layout.slots(self.scope)
        occurrences = _occurrences(layout, [(variable, 1, 0) for variable in self.scope])
        filters: list[Filter] = [DistinctValues(layout.store, scope, occurrences)]
        return [*filters, Matching(layout.store, scope, occurrences, layout.searching)]


class AllDifferentExpressions(IntegerRule):
    __slots__ = ()

    def holds(self, assignment: Assignment) -> bool:
        return len(set(self.evaluated(assignment))) == len(self.expressions)

    def filters(self, layout: Layout) -> list[Filter]:
        scope = layout.slots(self.scope)
        filters: list[Filter] = [DistinctExpressions(layout.store, scope, self.compiled(layout))]
        terms = [
            (term.variables[0], term.coefficients[0], term.offset)
            for term in self.expressions
            if _is_listed(term, layout)
        ]
        variables = [variable for variable, _, _ in terms]
        if len(terms) > 2 and sum(map(layout.size, variables)) <= MOST_MATCHED_VALUES:
            occurrences = _occurrences(layout, terms)
            scope = layout.slots(variables)
            filters.append(Matching(layout.store, scope, occurrences, layout.searching))
        return filters


def all_different(origin: Constraint, variables: tuple[Variable, ...]) -> list[Rule]:
    if has_repeats(variables):
        return [contradiction(origin)]
    return [AllDifferent(origin, variables)] if len(variables) > 1 else []


def _differ(first: Any, second: Any) -> bool:
    return not same(first, second)


def _all_differ(*values: Any) -> bool:
    return len(set(ValueIndex().add_all(values))) == len(values)


def _is_listed(term: Affine, layout: Layout) -> bool:
    return len(term.variables) == 1 and not layout.is_wide(term.variables[0])


def _occurrences(layout: Layout, terms: list[tuple[Variable, int, int]]) -> Occurrences:
    """Each term is factor * variable + offset."""
    kinds = [(layout.signatures[variable], factor, offset) for variable, factor, offset in terms]
    key = (Occurrences, *kinds)
    if key not in layout.shared:
        index = ValueIndex()
        identities: dict[Hashable, list[int]] = {}
        for kind, (variable, factor, offset) in layout.clock.paced(zip(kinds, terms, strict=True)):
            if kind not in identities:
                values: Iterable[Any] = layout.values(variable)
                if (factor, offset) != (1, 0):
                    values = [factor * value + offset for value in values]
                identities[kind] = index.add_all(layout.clock.paced(values))
        rows = [identities[kind] for kind in kinds]
        layout.shared[key] = Occurrences(rows, len(index), layout.meter)
    occurrences: Occurrences = layout.shared[key]
    return occurrences
