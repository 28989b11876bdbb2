"""Rules and domains, compiled to one kernel engine."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from math import prod
from typing import Any

from ac_plugins import _limits
from ac_plugins._compile import memory
from ac_plugins._compile.groups import NEEDS_WHOLE_RELATIONS, Group, along_the_graph, grouped
from ac_plugins._compile.layout import Layout
from ac_plugins._compile.oracles import Oracles, order_in
from ac_plugins._rules.base import Rule
from ac_plugins._rules.linear import Linear, pair_filters
from ac_plugins._rules.predicate import Predicate
from ac_plugins.kernel import orderings
from ac_plugins.kernel.algorithms.ac3 import AC3
from ac_plugins.kernel.algorithms.ac4 import AC4
from ac_plugins.kernel.algorithms.ac6 import AC6
from ac_plugins.kernel.algorithms.ac31 import AC31
from ac_plugins.kernel.algorithms.base import Algorithm
from ac_plugins.kernel.algorithms.bitwise import Bitwise, QueuedBitwise
from ac_plugins.kernel.bits import BIG, words_for
from ac_plugins.kernel.engine import Engine
from ac_plugins.kernel.filters import predicate
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.graph import Graph
from ac_plugins.kernel.oracle import Oracle
from ac_plugins.kernel.relations import Relations

PUBLISHED: dict[str, type[Algorithm]] = {"ac3": AC3, "ac3.1": AC31, "ac4": AC4, "ac6": AC6}
ARC_CONSISTENCY = ("auto", *PUBLISHED)
ALGORITHMS = (*ARC_CONSISTENCY, "sac", "pc")
ORDERINGS: dict[str, type[orderings.Ordering]] = {
    "fifo": orderings.VariableQueue,
    "arcs": orderings.ArcQueue,
    "domjup": orderings.SmallestSupportFirst,
    "tree": orderings.TreeOrder,
}


class Program:
    """The layout has no unary rule and no empty domain."""

    def __init__(
        self, layout: Layout, oracles: Oracles, algorithm: str = "auto", ordering: str = "fifo"
    ) -> None:
        self.layout = layout
        self._oracles = oracles
        self._cache_bytes = 0
        arcs, filtered = grouped(layout, algorithm)
        if algorithm == "ac4":
            memory.check_ac4(arcs, layout)
        self.components = memory.checked_components(arcs, layout) if algorithm == "pc" else []

        self.arcs: list[Group] = []
        relations, graph = self._tabulate(arcs, filtered, algorithm in NEEDS_WHOLE_RELATIONS)
        self.filters: list[Filter] = []
        self.filter_groups: list[Group] = []
        for group in layout.clock.paced(along_the_graph(filtered) if layout.wide else filtered):
            for made in self._filters(group):
                self.filters.append(made)
                self.filter_groups.append(group)

        fills, frugal = layout.purpose != "prune" or algorithm == "sac", layout.searching
        if algorithm in PUBLISHED:
            reviser = PUBLISHED[algorithm](relations, ORDERINGS[ordering](graph, layout.store))
        elif ordering == "fifo":
            queue = orderings.VariablesBySize(graph, layout.store)
            reviser = QueuedBitwise(relations, queue, fills, frugal)
        else:
            reviser = Bitwise(relations, ORDERINGS[ordering](graph, layout.store), fills, frugal)
        self.engine = Engine(reviser, self.filters)

    def _key(self, group: Group) -> Hashable:
        sharing = self.layout.sharing
        return Program, *[(rule.key(sharing), order_in(group[0].scope, rule)) for rule in group]

    def _may_cache(self, size: int) -> bool:
        if self._cache_bytes + size > _limits.MOST_CACHE_BYTES:
            return False
        self._cache_bytes += size
        return True

    def _tabulate(
        self, arcs: list[Group], filtered: list[Group], at_any_cost: bool
    ) -> tuple[Relations, Graph]:
        """A group whose table would not fit is added to `filtered`."""
        layout = self.layout
        numbers: dict[Hashable, int] = {}
        oracles: list[Oracle] = []
        values: list[list[Any]] = []
        ends: list[int] = []
        tables: list[int] = []
        users: list[list[Sequence[Rule]]] = []
        slot, signatures, sharing = layout.slot, layout.signatures, layout.sharing
        for group in layout.clock.paced(arcs):
            x, y = group[0].scope
            relation = group[0].key(sharing) if len(group) == 1 else self._key(group)
            key = (relation, signatures[x], signatures[y])
            table = numbers.get(key)
            if table is not None:
                users[table].append(group)
            elif self._may_cache(_table_bytes(layout.size(x), layout.size(y))) or at_any_cost:
                table = numbers[key] = len(oracles)
                oracles.append(self._oracles.make(group))
                users.append(self._oracles.users[oracles[table]])
                values += (layout.values(x), layout.values(y))
            else:
                filtered.append(group)
                continue
            self.arcs.append(group)
            tables.append(table)
            ends.append(slot[x])
            ends.append(slot[y])
        return Relations(oracles, values, layout.meter), Graph(len(layout.variables), ends, tables)

    def _filters(self, group: Group) -> list[Filter]:
        if len(group) == 1 and not isinstance(group[0], Predicate):
            return group[0].filters(self.layout)
        linears = [rule for rule in group if isinstance(rule, Linear)]
        predicates: Group = [rule for rule in group if isinstance(rule, Predicate)]
        filters = pair_filters(linears, self.layout) if linears else []
        for rule in group:
            if not isinstance(rule, Linear):
                filters += rule.filters(self.layout)
        if predicates and any(map(self.layout.is_wide, group[0].scope)):
            self.layout.postponed += predicates
        elif predicates:
            filters.append(self._predicate_filter(predicates))
        return filters

    def _predicate_filter(self, group: Group) -> Filter:
        layout = self.layout
        scope = group[0].scope
        key = (predicate.Answers, self._key(group), *layout.signatures_of(scope))
        if key in layout.shared:
            oracle, answers, cached = layout.shared[key]
            self._oracles.users[oracle].append(group)
        else:
            tuples = prod(map(layout.size, scope))
            cached = tuples <= _limits.MOST_CACHED_TUPLES and self._may_cache(tuples // 4)
            oracle = self._oracles.make(group)
            values = list(map(layout.values, scope))
            # Over most of the variables, lookahead is a search that is blind to the other rules.
            is_blind = layout.searching and 2 * len(scope) > len(layout.variables)
            credit = _limits.OWN_ALLOWANCE if is_blind else BIG
            answers = predicate.Answers(oracle, values, tuples * cached, credit)
            layout.shared[key] = oracle, answers, cached
        if layout.searching:
            # Lookahead that cannot be remembered costs more calls than it saves.
            budget = (0, _limits.FREE_TUPLES * cached, 0)
        else:
            free = _limits.FREE_PAIRS if len(scope) == 2 else _limits.FREE_TUPLES
            budget = (free, BIG, _limits.OWN_ALLOWANCE)
        return predicate.Predicate(layout.store, layout.slots(scope), answers, *budget)

    def waiting(self) -> Iterator[Rule]:
        """The predicates that are still over budget, and have no bounds filter either."""
        for made, group in zip(self.filters, self.filter_groups, strict=True):
            if made.waiting:
                predicates = [rule for rule in group if isinstance(rule, Predicate)]
                yield from (rule for rule in predicates if rule not in self.layout.bounded)


def _table_bytes(height: int, width: int) -> int:
    return 16 * (height * words_for(width) + width * words_for(height))
