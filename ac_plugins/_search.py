"""`solve` and `solutions`."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

from ac_plugins import _limits
from ac_plugins._clock import Clock, OutOfTime
from ac_plugins._closure import Closure
from ac_plugins._compile.oracles import Oracles
from ac_plugins._network import Network, require_network
from ac_plugins._startup import warn_if_uncompiled
from ac_plugins.kernel.search import Search

Solution = dict[Any, Any]


def solve(network: Network, time_limit: float | None = None) -> Solution | None:
    """One solution, or None if there is none. Raises TimeoutError when out of time."""
    require_network(network)
    return next(search(network, Clock(time_limit), only_one=True), None)


def solutions(network: Network, time_limit: float | None = None) -> Iterator[Solution]:
    """Every solution, once, lazily. The time limit counts from this call."""
    require_network(network)
    return search(network, Clock(time_limit), only_one=False)


def search(
    network: Network, clock: Clock, only_one: bool, last_value_first: bool = False
) -> Iterator[Solution]:
    warn_if_uncompiled()
    domains = {variable: variable.keys for variable in network._variables.values()}
    closure = Closure(domains, list(network._rules), clock)
    return _stream(closure, clock, only_one, last_value_first)


def _stream(
    closure: Closure, clock: Clock, only_one: bool, last_value_first: bool
) -> Iterator[Solution]:
    try:
        program = closure.compile("search")
        if program is None:
            return
        layout = program.layout
        # Forward checking alone would cost about this many calls on one way down.
        descent = sum(layout.size(group[0].scope[0]) for group in program.arcs)
        clock.meter.allowance = _limits.SEARCH_ALLOWANCE + 4 * descent
        names: list[Hashable] = [variable.name for variable in layout.variables]
        values = [layout.values(variable) for variable in clock.paced(layout.variables)]
        next_solution = Search(
            program.engine, names, values, only_one, last_value_first
        ).next_solution
        doubtful = closure.oracles.doubtful
        while (solution := next_solution()) is not None:
            if doubtful:
                raise_if_undecided(closure.oracles, solution)
            yield solution
    except OutOfTime:
        raise clock.timeout_error() from None


def raise_if_undecided(oracles: Oracles, solution: Solution) -> None:
    """No constraint rejects `solution`. If a predicate raises on it, the user must hear."""
    for rule, _ in oracles.errors():
        bool(rule.predicate()(*[solution[variable.name] for variable in rule.scope]))
