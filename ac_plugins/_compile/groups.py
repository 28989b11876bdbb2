"""Which rules are merged, and which of those groups become arcs."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import chain

from ac_plugins import _limits
from ac_plugins._compile.layout import Layout
from ac_plugins._rules.base import Rule
from ac_plugins._rules.linear import Linear
from ac_plugins._rules.predicate import Predicate

Group = list[Rule]  # over the same variables

NEEDS_WHOLE_RELATIONS = ("ac4", "pc")
SMALL_DOMAIN = 64  # in search, a table of this height beats a filter


def grouped(layout: Layout, algorithm: str) -> tuple[list[Group], list[Group]]:
    """The groups that become arcs, and those that get filters."""
    slot = layout.slot
    count = len(slot)
    pairs: dict[int, Group] = {}
    others: dict[Hashable, Group] = {}
    for rule in layout.clock.paced(layout.rules):
        scope = rule.scope
        if len(scope) == 2 and (rule.merges or algorithm == "pc"):
            x, y = slot[scope[0]], slot[scope[1]]
            pairs.setdefault(x * count + y if x < y else y * count + x, []).append(rule)
        else:
            key = frozenset(scope) if isinstance(rule, Predicate) else rule
            others.setdefault(key, []).append(rule)
    arcs: list[Group] = []
    filtered: list[Group] = []
    for group in layout.clock.paced(pairs.values()):
        (arcs if _is_arc(group, layout, algorithm) else filtered).append(group)
    return arcs, filtered + list(others.values())


def _is_arc(group: Group, layout: Layout, algorithm: str) -> bool:
    first = group[0]
    height = layout.sizes[layout.slot[first.scope[0]]]
    width = layout.sizes[layout.slot[first.scope[1]]]
    if not height or not width:
        return False
    if height * width > _limits.FREE_PAIRS:
        return algorithm in NEEDS_WHOLE_RELATIONS
    if isinstance(first, Predicate) or algorithm not in ("auto", "sac"):
        return True
    if len(group) == 1 or all(isinstance(rule, Linear) for rule in group):
        return layout.searching and max(height, width) <= SMALL_DOMAIN
    return True


def along_the_graph(groups: list[Group]) -> list[Group]:
    """Breadth first, so that a sweep of the agenda carries a bound down a whole chain."""
    groups_on: dict[Hashable, list[int]] = {}
    for number, group in enumerate(groups):
        for variable in group[0].scope:
            groups_on.setdefault(variable, []).append(number)
    order: dict[int, Group] = {}
    for root in range(len(groups)):
        queue = [root]
        for number in queue:
            if number not in order:
                order[number] = groups[number]
                queue += chain(*[groups_on.pop(v, ()) for v in groups[number][0].scope])
    return list(order.values())
