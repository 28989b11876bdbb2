"""Refuses the algorithms whose memory would not fit, before any of it is allocated."""

from __future__ import annotations

from ac_plugins import _limits
from ac_plugins._compile.groups import Group
from ac_plugins._compile.layout import Layout


def check_ac4(arcs: list[Group], layout: Layout) -> None:
    sizes = (map(layout.size, group[0].scope) for group in arcs)
    needed = sum(4 * (2 * height * width + height + width) for height, width in sizes)
    _refuse("the support lists of 'ac4'", needed, "'ac6' or 'auto'")


def checked_components(arcs: list[Group], layout: Layout) -> list[list[int]]:
    """The slots of each connected component, for path consistency."""
    neighbours: dict[int, list[int]] = {}
    for group in arcs:
        x, y = layout.slots(group[0].scope)
        neighbours.setdefault(x, []).append(y)
        neighbours.setdefault(y, []).append(x)
    components = []
    seen: set[int] = set()
    for root in neighbours:
        if root not in seen:
            seen.add(root)
            component = [root]
            for x in component:
                fresh = [y for y in neighbours[x] if y not in seen]
                seen.update(fresh)
                component += fresh
            components.append(sorted(component))
    needed = sum(len(slots) * sum(layout.sizes[x] for x in slots) ** 2 for slots in components)
    # Each (variable, value, variable) also has a row and a place in the queue.
    needed += sum(24 * len(slots) * sum(layout.sizes[x] for x in slots) for slots in components)
    _refuse("path consistency ('pc')", needed, "'sac'")
    return components


def _refuse(what: str, needed: int, alternatives: str) -> None:
    if needed > _limits.MOST_WORKING_BYTES:
        raise _limits.TooLargeError(
            f"the network is too large: {what} would need about {needed / 2**30:,.1f} GiB of "
            f"memory, and the limit is {_limits.MOST_WORKING_BYTES / 2**30:g} GiB; "
            f"use algorithm={alternatives}"
        )
