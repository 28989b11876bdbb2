"""`propagate`: prune a network once."""

from __future__ import annotations

from collections.abc import Collection

from ac_plugins._clock import Clock, Progress
from ac_plugins._closure import Closure
from ac_plugins._compile.program import ALGORITHMS, ORDERINGS
from ac_plugins._network import Network, require_network
from ac_plugins._result import Result
from ac_plugins._startup import warn_if_uncompiled


def propagate(
    network: Network,
    algorithm: str = "auto",
    ordering: str = "fifo",
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Result:
    """Remove the values that `algorithm` proves impossible. The network is not changed.

    Out of time, the result is sound but not `complete`. `progress(done, total)` is called about
    ten times a second; `total` is an estimate, or None.
    """
    require_network(network)
    check_options(algorithm, ordering)
    with Clock(time_limit, progress) as clock:
        return propagate_by(clock, network, algorithm, ordering)


def propagate_by(clock: Clock, network: Network, algorithm: str, ordering: str) -> Result:
    """For adapters, whose clock has been running while they read."""
    warn_if_uncompiled()
    domains = {variable: variable.keys for variable in network._variables.values()}
    rules = list(network._rules)
    closure = Closure(domains, rules, clock).reach(algorithm, ordering)
    clock.finish()
    return Result(network, rules, closure, algorithm, clock)


def check_options(algorithm: str, ordering: str, write_pairs: bool = False) -> None:
    check_choice("algorithm", algorithm, ALGORITHMS)
    check_choice("ordering", ordering, ORDERINGS)
    if write_pairs and algorithm != "pc":
        raise ValueError(f"write_pairs=True needs algorithm='pc', not {algorithm!r}")


def check_choice(what: str, given: object, valid: Collection[str]) -> None:
    if not isinstance(given, str) or given not in valid:
        raise ValueError(f"unknown {what} {given!r}; valid ones are {', '.join(map(repr, valid))}")
