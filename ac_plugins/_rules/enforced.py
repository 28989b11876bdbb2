"""A rule that holds if every one of some literals is true."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ac_plugins._rules.base import Assignment, Rule, distinct
from ac_plugins._rules.linear import Affine
from ac_plugins.kernel.filters import enforced

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins.kernel.filters.base import Filter


class Enforced(Rule):
    """A literal is an expression of one variable that is 0 or 1."""

    __slots__ = ("literals", "rule")

    numeric = True

    def __init__(self, literals: Sequence[Affine], rule: Rule) -> None:
        self.origin = rule.origin
        self.scope = distinct([*[literal.variables[0] for literal in literals], *rule.scope])
        self.literals = literals
        self.rule = rule

    def holds(self, assignment: Assignment) -> bool:
        if not all(literal.value(assignment) for literal in self.literals):
            return True
        return bool(self.rule.predicate()(*[assignment[variable] for variable in self.rule.scope]))

    def filters(self, layout: Layout) -> list[Filter]:
        scope, condition = layout.slots(self.scope), layout.condition(self.literals)
        return [enforced.Enforced(layout.store, scope, condition, self.rule.filters(layout))]
