"""From a host problem to a network. Reading changes nothing."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ac_plugins._clock import Clock, OutOfTime, collector_paused
from ac_plugins._model import Constraint, Skipped, Variable, named_by_function, named_by_kind
from ac_plugins._network import Network, check_domain_size
from ac_plugins._rules.linear import contradiction
from ac_plugins._rules.predicate import predicate_rule

from ._builtins import TRANSLATORS
from ._custom import CustomConstraints, Posted
from ._host import all_values, host, require_problem
from ._markers import NoSolution

_FUNCTION = host.FunctionConstraint
_COMPILABLE = getattr(host, "CompilableFunctionConstraint", None)


def to_network(problem: Any) -> Network:
    """A network with the problem's variables and exactly its solutions."""
    network = read_problem(problem, Clock())
    for constraint, reason in network._left_out:
        raise ValueError(f"cannot represent {constraint}: {reason}")
    return network


def read_problem(problem: Any, clock: Clock) -> Network:
    require_problem(problem)
    reader = _Reader(problem._variables, clock, prepared=False)
    return reader.read(getattr(problem, "_str_constraints", ()), problem._constraints)


def read_arguments(domains: dict[Any, Any], constraints: list[Posted], clock: Clock) -> Network:
    """What the host hands to a solver: it has parsed the strings and called `preProcess`."""
    return _Reader(domains, clock, prepared=True).read((), constraints)


class _Reader:
    def __init__(self, domains: dict[Any, Any], clock: Clock, prepared: bool) -> None:
        self._domains = domains
        self._clock = clock
        self._prepared = prepared
        self._network = Network()
        self._custom = CustomConstraints(self._network)

    def read(self, strings: Iterable[str], constraints: list[Posted]) -> Network:
        """Out of time, it stops: whoever has the clock will find that out at the next look."""
        with collector_paused(), suppress(OutOfTime):
            variables = self._network._variables
            for name, domain in self._domains.items():
                check_domain_size(len(domain), name)
                variables[name] = Variable(name, len(variables), all_values(domain))
            for text in self._clock.paced(dict.fromkeys(strings)):
                self._add_string(text)
            self._add_all(constraints)
        return self._network

    def _add_all(self, constraints: list[Posted]) -> None:
        variables, rules = self._network._variables, self._network._rules
        for constraint, names in self._clock.paced(constraints):
            # Binary lambdas come by the thousand, and reading them can cost more than pruning.
            if type(constraint) is _FUNCTION and type(names) in (list, tuple) and len(names) == 2:
                first, second = names
                scope = (variables[first], variables[second])
                origin = Constraint(named_by_function, scope, constraint._func)
                rules.append(predicate_rule(origin, scope, constraint._func))
            else:
                self._add(constraint, self._scope(names), None)

    def _scope(self, names: Any) -> tuple[Variable, ...]:
        return self._network._scope(names) if names else tuple(self._network._variables.values())

    def _add_string(self, text: str) -> None:
        """By the host's own parser, so that it means what it means to the host."""
        try:
            parsed = host.compile_to_constraints([text], self._domains)
        except Exception as error:
            raise ValueError(f"cannot parse the constraint {text!r}: {error}") from error
        scopes = [self._scope(names) for _, names, _ in parsed]
        origin = Constraint(text, list(dict.fromkeys(v for scope in scopes for v in scope)), text)
        for (constraint, _, _), scope in zip(parsed, scopes, strict=True):
            self._add(constraint, scope, origin)

    def _add(self, constraint: Any, scope: tuple[Variable, ...], origin: Constraint | None) -> None:
        rules = self._network._rules
        kind = type(constraint)
        if kind is _COMPILABLE:
            self._add(host.solvers.compile_to_function(constraint), scope, origin)
        elif kind is _FUNCTION:
            origin = origin or Constraint(named_by_function, scope, constraint._func)
            rules.append(predicate_rule(origin, scope, constraint._func))
        elif scope:  # else the problem has no variables, and the host never asks
            origin = origin or Constraint(named_by_kind, scope, constraint)
            translated = (
                TRANSLATORS[kind](constraint, origin, scope) if kind in TRANSLATORS else None
            )
            if translated is not None:
                rules += translated
            elif kind is NoSolution:
                rules.append(contradiction(origin))
            elif self._prepared or kind in TRANSLATORS:
                rules.append(self._custom.called(constraint, origin, scope))
            else:
                self._add_custom(constraint, scope, origin)

    def _add_custom(self, constraint: Any, scope: tuple[Variable, ...], origin: Constraint) -> None:
        try:
            rules, others = self._custom.prepared(constraint, origin, scope)
        except Exception as error:
            reason = f"its preProcess raised {type(error).__name__}: {error}"
            self._network._left_out.append(Skipped(origin, reason))
            return
        self._network._rules += rules
        for other, names in others:
            self._add(other, self._scope(names), origin)
