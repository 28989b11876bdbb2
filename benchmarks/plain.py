"""The textbook algorithms in plain Python: rivals for the benchmarks, oracles for the tests."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from itertools import permutations, product
from typing import Any

from benchmarks.problems import Spec

Domains = dict[Any, list[Any]]
Pairs = dict[tuple[Any, Any], set[tuple[Any, Any]]]


def ac3(spec: Spec) -> Domains | None:
    """A queue of variables, with the lambdas called directly. None after a wipe-out."""
    domains = dict(spec.domains)
    arcs: dict[Any, list[tuple[Any, Callable[..., object], bool]]] = {name: [] for name in domains}
    for (x, y), test in spec.constraints:
        arcs[y].append((x, test, True))
        arcs[x].append((y, test, False))
    queue = deque(domains)
    queued = set(domains)
    while queue:
        y = queue.popleft()
        queued.remove(y)
        for x, test, x_first in arcs[y]:
            kept = []
            for a in domains[x]:
                for b in domains[y]:
                    if test(a, b) if x_first else test(b, a):
                        kept.append(a)
                        break
            if not kept:
                return None
            if len(kept) < len(domains[x]):
                domains[x] = kept
                if x not in queued:
                    queued.add(x)
                    queue.append(x)
    return domains


def singleton_consistency(
    spec: Spec, close: Callable[[Spec], Domains | None] = ac3
) -> Domains | None:
    domains = close(spec)
    while domains is not None:
        before = domains
        for name, values in before.items():
            kept = [v for v in values if close(spec._replace(domains={**domains, name: [v]}))]
            domains = {**domains, name: kept}
            if not kept:
                return None
        if domains == before:
            break
        domains = close(spec._replace(domains=domains))
    return domains


def path_consistency(spec: Spec) -> tuple[Domains, Pairs] | None:
    """Strong path consistency on the complete graph, by sweeping until nothing changes."""
    domains = dict(spec.domains)
    pairs = {(x, y): set(product(domains[x], domains[y])) for x, y in permutations(domains, 2)}
    for (x, y), test in spec.constraints:
        pairs[x, y] = {(a, b) for a, b in pairs[x, y] if test(a, b)}
        pairs[y, x] = {(b, a) for a, b in pairs[x, y]}
    changed = True
    while changed:
        changed = False
        for x, y, z in permutations(domains, 3):
            for a, b in list(pairs[x, y]):
                if not any((a, c) in pairs[x, z] and (c, b) in pairs[z, y] for c in domains[z]):
                    pairs[x, y].remove((a, b))
                    pairs[y, x].remove((b, a))
                    changed = True
    for x, y in pairs:
        domains[x] = [a for a in domains[x] if any((a, b) in pairs[x, y] for b in domains[y])]
    return (domains, pairs) if all(domains.values()) else None
