"""What a propagation found."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence, Set
from functools import cached_property
from itertools import product
from time import monotonic
from typing import Any, NamedTuple

from ac_plugins import _limits
from ac_plugins._clock import Clock
from ac_plugins._closure import Closure
from ac_plugins._compile.oracles import Oracles
from ac_plugins._equality import same
from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Constraint, Keys, Skipped, UnknownVariableError, Variable
from ac_plugins._network import Network
from ac_plugins._report import as_html, as_text
from ac_plugins._rules.base import Rule
from ac_plugins._why.explanation import Explanation
from ac_plugins._why.inquiry import Inquiry


class Stats(NamedTuple):
    checks: int  # tests of a tuple against a relation, remembered or not
    support_tests: int  # tests of whether a remembered support is still there
    revisions: int  # of an arc, or runs of an n-ary propagator
    seconds: float


class Result:
    """`consistent` is False if there is provably no solution; every domain then reads empty.

    `complete` is False if a limit stopped the run short of its fixpoint. It is still sound.
    """

    def __init__(
        self, network: Network, rules: list[Rule], closure: Closure, algorithm: str, clock: Clock
    ) -> None:
        self._network = network
        self._rules = rules
        self._closure = closure
        self._algorithm = algorithm
        self.consistent: bool = closure.consistent
        self.complete: bool = closure.complete
        self.skipped: list[Skipped] = _skipped(network, closure)
        meter = clock.meter
        seconds = monotonic() - clock.started
        self.stats = Stats(meter.checks, meter.support_tests, meter.revisions, seconds)

    @cached_property
    def domains(self) -> dict[Any, Sequence[Any]]:
        """For each variable, the values that remain, in the order they were given."""
        kept = {v.name: v.listed(self._kept(v)) for v in self._closure.domains}
        return self._network._by_name(kept)

    @cached_property
    def removed(self) -> dict[Any, Sequence[Any]]:
        """For each variable, the values that were removed, in the order they were given."""
        gone = {
            v.name: v.listed(IntervalSet.of(v.keys) - IntervalSet.of(self._kept(v)))
            for v in self._closure.domains
        }
        return self._network._by_name(gone)

    def allowed_pairs(self, first: Hashable, second: Hashable) -> Set[tuple[Any, Any]]:
        """The pairs of remaining values that the binary constraints allow, and `pc` has kept."""
        x, y = self._variable(first), self._variable(second)
        if x is y:
            raise ValueError(f"allowed_pairs needs two different variables, not {first!r} twice")
        if len(self._kept(x)) * len(self._kept(y)) > _limits.MOST_LISTED_PAIRS:
            raise _limits.TooLargeError(
                f"too many pairs to list: the limit is {_limits.MOST_LISTED_PAIRS:,}"
            )
        forbidden = set(self._closure.forbidden_by_paths(x, y) if self.consistent else ())
        accepted = self._accepted_among(list(product(self._kept(x), self._kept(y))), x, y)
        pairs = [(x.value(a), y.value(b)) for a, b in accepted if (a, b) not in forbidden]
        try:
            return set(pairs)
        except TypeError:
            return _UnhashablePairs(pairs)

    def explain(self, variable: Hashable, value: Any) -> Explanation:
        """Why `value` was removed. Worked out now, by propagating again."""
        subject = self._variable(variable)
        keys = subject.keys_of(value)
        if not keys:
            raise ValueError(f"{value!r} was not in the domain of {subject.label} before this run")
        if keys[0] in self._kept(subject):
            raise ValueError(f"{value!r} was not removed from the domain of {subject.label}")
        return self._inquiry.explain(subject, keys[0])

    def conflict(self) -> list[Constraint]:
        """Constraints that propagation proves inconsistent, and cannot if any one is dropped.

        The list is empty if a domain was given empty.
        """
        if self.consistent:
            raise ValueError("there is no conflict: the result is consistent")
        return list(self._inquiry.conflict)

    def __str__(self) -> str:
        return as_text(self)

    def __repr__(self) -> str:
        return f"<Result consistent={self.consistent} complete={self.complete}>"

    def _repr_html_(self) -> str:
        return as_html(self)

    @cached_property
    def _inquiry(self) -> Inquiry:
        return Inquiry({v: v.keys for v in self._closure.domains}, self._rules, self._algorithm)

    def _kept(self, variable: Variable) -> Keys:
        return self._closure.domains[variable] if self.consistent else variable.as_keys(())

    def _variable(self, name: Hashable) -> Variable:
        variable = self._network._variable(name)
        if variable not in self._closure.domains:
            raise UnknownVariableError(f"variable {name!r} was added after this result was made")
        return variable

    @cached_property
    def _binary_rules(self) -> dict[frozenset[Variable], list[Rule]]:
        groups: dict[frozenset[Variable], list[Rule]] = {}
        for rule in self._rules:
            if len(rule.scope) == 2:
                groups.setdefault(frozenset(rule.scope), []).append(rule)
        return groups

    def _accepted_among(
        self, pairs: list[tuple[int, int]], x: Variable, y: Variable
    ) -> list[tuple[int, int]]:
        group = self._binary_rules.get(frozenset((x, y)))
        if group is None:
            return pairs
        accepts = Oracles(Clock().meter).make(group, (x, y)).accepts
        return [(a, b) for a, b in pairs if accepts((x.value(a), y.value(b)))]

    def _tightened(self) -> Iterator[tuple[Variable, Variable, list[tuple[int, int]]]]:
        """The pairs of keys that `pc` forbids and the constraints alone do not."""
        for component in self._closure.path_components() if self.consistent else ():
            for i, x in enumerate(component):
                for y in component[i + 1 :]:
                    pairs = self._accepted_among(self._closure.forbidden_by_paths(x, y), x, y)
                    if pairs:
                        yield x, y, pairs


def _skipped(network: Network, closure: Closure) -> list[Skipped]:
    reasons = dict(network._left_out)
    for rule, error in closure.oracles.errors():
        reason = f"raised {type(error).__name__}: {error}; such combinations were kept"
        reasons.setdefault(rule.origin, reason)
    for rule, reason in closure.waiting:
        reasons.setdefault(rule.origin, reason)
    return [Skipped(constraint, reason) for constraint, reason in reasons.items()]


class _UnhashablePairs(Set[tuple[Any, Any]]):
    def __init__(self, pairs: Sequence[tuple[Any, Any]]) -> None:
        self._pairs = list(pairs)

    def __contains__(self, pair: object) -> bool:
        return any(same(pair, other) for other in self._pairs)

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return iter(self._pairs)

    def __len__(self) -> int:
        return len(self._pairs)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self._pairs)) + "}"
