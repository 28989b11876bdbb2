"""Reads the kernel's record of a propagation back as events."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ac_plugins._compile.program import Program
from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Variable
from ac_plugins._rules.base import Rule


class Event(NamedTuple):
    """`rules` removed `keys` from `variable`, or with no variable they failed.

    With no rules, a singleton test removed the key.
    """

    rules: tuple[Rule, ...]
    variable: Variable | None = None
    keys: IntervalSet = IntervalSet()


def sources_of(rules: Sequence[Rule]) -> tuple[Rule, ...]:
    return tuple(dict.fromkeys(source for rule in rules for source in rule.sources()))


def read_events(
    program: Program, journal: list[tuple[int, int | None]], consistent: bool
) -> list[Event]:
    """Backwards, because a change records only where a bound moved from."""
    layout = program.layout
    bounds = {layout.slot[v]: list(layout.numbers.bounds(layout.slot[v])) for v in layout.wide}
    events: list[Event] = []
    for entry in reversed(range(len(journal))):
        end, cause = journal[entry]
        removed: dict[Variable, list[tuple[int, int]]] = {}
        for i in reversed(range(journal[entry - 1][0] if entry else 0, end)):
            slot, place, mask, before = layout.store.change(i)
            variable = layout.variables[slot]
            if place >= 0:
                positions = [64 * place + bit for bit in range(64) if mask >> bit & 1]
                ranges = [(key, key) for key in layout.keys_at(variable, positions)]
            else:
                after, bounds[slot][~place] = bounds[slot][~place], before
                passed = (before, after - 1) if before < after else (after + 1, before)
                ranges = list(
                    (IntervalSet(passed) & IntervalSet.of(layout.keys[variable])).ranges()
                )
            removed.setdefault(variable, []).extend(ranges)
        rules: tuple[Rule, ...] = ()
        if cause is not None:
            rules = sources_of(program.arcs[cause] if cause >= 0 else program.filter_groups[~cause])
        if not consistent and not events:
            events.append(Event(rules))
        else:
            events += [Event(rules, v, IntervalSet.union_of(r)) for v, r in removed.items()]
    return events[::-1]
