"""A predicate that can reject an assignment before it is complete."""

from __future__ import annotations

from typing import Any

from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.oracle import Oracle
from ac_plugins.kernel.store import Store


class PartialCheck(Filter):
    """The oracle gets `unassigned` in the place of each variable that is not fixed."""

    def __init__(
        self,
        store: Store,
        scope: list[int],
        values: list[list[Any]],
        oracle: Oracle,
        unassigned: object,
    ) -> None:
        Filter.__init__(self, store, scope)
        self.values = values
        self.oracle = oracle
        self.unassigned = unassigned
        self.redundant = self.wakes_on_fix = True

    def run(self) -> bool:
        if not 0 < self.unfixed() < self.arity:
            return True
        self.meter.checks += 1
        arguments = [self.unassigned] * self.arity
        for i in range(self.arity):
            if self.store.size[self.scope[i]] == 1:
                arguments[i] = self.values[i][self.store.first(self.scope[i])]
        return self.oracle.accepts(tuple(arguments))
