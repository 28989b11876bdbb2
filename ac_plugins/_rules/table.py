"""Allowed or forbidden tuples."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any

from ac_plugins._equality import ValueIndex, same
from ac_plugins._model import Constraint, Variable
from ac_plugins._rules.base import Rule, distinct
from ac_plugins.kernel.filters import table

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins._compile.sharing import Sharing
    from ac_plugins.kernel.filters.base import Filter


class Table(Rule):
    merges = True

    def __init__(
        self,
        origin: Constraint,
        variables: tuple[Variable, ...],
        rows: list[tuple[Any, ...]],
        allowed: bool,
    ) -> None:
        super().__init__(origin, distinct(variables))
        self.allowed = allowed
        self.rows = rows
        if len(self.scope) < len(variables):
            firsts = [variables.index(variable) for variable in variables]
            self.rows = [
                tuple(row[first] for first in dict.fromkeys(firsts))
                for row in rows
                if all(same(value, row[first]) for value, first in zip(row, firsts, strict=True))
            ]

    @cached_property
    def _row_set(self) -> frozenset[tuple[Any, ...]] | None:
        try:
            return frozenset(self.rows)
        except TypeError:
            return None

    def _accepts(self, *values: Any) -> bool:
        if self._row_set is not None:
            try:
                return (values in self._row_set) == self.allowed
            except TypeError:
                pass  # an unhashable value may still equal one in the table
        return any(all(map(same, values, row)) for row in self.rows) == self.allowed

    def predicate(self) -> Callable[..., object]:
        return self._accepts

    def key(self, sharing: Sharing) -> Hashable:
        return self if self._row_set is None else (self._row_set, self.allowed)

    def filters(self, layout: Layout) -> list[Filter]:
        if any(map(layout.is_wide, self.scope)):
            layout.postponed.append(self)
            return []
        key = (Table, self.key(layout.sharing), *layout.signatures_of(self.scope))
        if key not in layout.shared:
            rows = list(dict.fromkeys(self._rows_of_positions(layout)))
            layout.shared[key] = table.Rows(rows, list(map(layout.size, self.scope)), layout.meter)
        return [
            table.Table(layout.store, layout.slots(self.scope), layout.shared[key], self.allowed)
        ]

    def _rows_of_positions(self, layout: Layout) -> Iterator[tuple[int, ...]]:
        columns = []
        for variable in self.scope:
            index = ValueIndex()
            positions: dict[int | None, list[int]] = {None: []}
            for position, value in layout.clock.paced(enumerate(layout.values(variable))):
                positions.setdefault(index.add(value), []).append(position)
            columns.append((index.find, positions))
        for row in layout.clock.paced(self.rows):
            cells = zip(row, columns, strict=True)
            yield from product(*[positions[find(value)] for value, (find, positions) in cells])
