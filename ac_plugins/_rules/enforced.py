"""A rule that holds if every one of some literals is true."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ac_plugins._rules.base import Assignment, Rule
from ac_plugins._rules.linear import Literal, all_true
from ac_plugins.kernel.filters import enforced

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins.kernel.filters.base import Filter


class Enforced(Rule):
    __slots__ = ("literals", "rule")

    numeric = True

    def __init__(self, literals: Sequence[Literal], rule: Rule) -> None:
        self.origin = rule.origin
        self.scope = rule.scope
        for variable, _ in reversed(literals):
            if variable not in self.scope:
                self.scope = (variable, *self.scope)
        self.literals = literals
        self.rule = rule

    def holds(self, assignment: Assignment) -> bool:
        if not all_true(self.literals, assignment):
            return True
        return bool(self.rule.predicate()(*[assignment[variable] for variable in self.rule.scope]))

    def filters(self, layout: Layout) -> list[Filter]:
        scope, condition = layout.slots(self.scope), layout.condition(self.literals)
        return [enforced.Enforced(layout.store, scope, condition, self.rule.filters(layout))]
