"""Constraints of the user's own classes, which are only known by calling them."""

from __future__ import annotations

import copy
import operator
from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import compress
from typing import Any

from ac_plugins._equality import ValueIndex
from ac_plugins._model import Constraint, Variable
from ac_plugins._network import Network
from ac_plugins._rules.base import Rule
from ac_plugins._rules.predicate import Predicate

from ._host import all_values, host

Posted = tuple[Any, Any]  # a host constraint and its variables' names


class CustomConstraints:
    """Their `preProcess` may set state, prune, retire the constraint or post others.

    It runs on a copy of the constraint and on scratch domains, so the problem is not changed.
    """

    def __init__(self, network: Network) -> None:
        self._variables = network._variables

    @cached_property
    def _scratch(self) -> _Scratch:
        return _Scratch(self._variables.values())

    def called(self, custom: Any, origin: Constraint, scope: tuple[Variable, ...]) -> Rule:
        names = [variable.name for variable in scope]
        return Predicate(origin, scope, partial(_call, custom, names, self._scratch.domains))

    def prepared(
        self, custom: Any, origin: Constraint, scope: tuple[Variable, ...]
    ) -> tuple[list[Rule], list[Posted]]:
        """The rules of this constraint, and the other constraints that it posted."""
        prepare = type(custom).preProcess
        if prepare is host.Constraint.preProcess:
            return [self.called(custom, origin, scope)], []
        custom = _copied(custom)
        # The built-ins' own pruning is only a shortcut, and is wrong for negative values.
        inherited = prepare.__module__.partition(".")[0] == "constraint"
        scratch = _Scratch(scope) if inherited else self._scratch
        posted = scratch.prepare(custom, [variable.name for variable in scope])
        others = [entry for entry in posted if entry[0] is not custom]
        retired = len(others) == len(posted)
        rules = [] if retired else [self.called(custom, origin, scope)]
        if retired or not inherited:
            rules += scratch.removals(origin)
        return rules, others


class _Scratch:
    def __init__(self, variables: Iterable[Variable]) -> None:
        self._before = {variable: list(variable.values) for variable in variables}
        self.domains = {v.name: host.Domain(values) for v, values in self._before.items()}
        self._sizes = list(map(len, self.domains.values()))
        self._on_variable: dict[Any, list[Posted]] = {name: [] for name in self.domains}

    def prepare(self, custom: Any, names: list[Any]) -> list[Posted]:
        posted = [(custom, names)]
        for name in names:
            self._on_variable[name].append(posted[0])
        custom.preProcess(names, self.domains, posted, self._on_variable)
        return posted

    def removals(self, origin: Constraint) -> Iterator[Rule]:
        """A rule for each domain that has lost values since the last call."""
        sizes, self._sizes = self._sizes, list(map(len, self.domains.values()))
        for variable in compress(self._before, map(operator.ne, sizes, self._sizes)):
            left = all_values(self.domains[variable.name])  # the host brings hidden ones back
            kept = ValueIndex()
            kept.add_all(left)
            own = set(map(id, left))
            # By identity, to tell 1 from 1.0, unless the domain was made of new objects.
            by_identity = own <= set(map(id, self._before[variable]))
            gone = {
                id(value)
                for value in self._before[variable]
                if (id(value) not in own if by_identity else kept.find(value) is None)
            }
            self._before[variable] = [v for v in self._before[variable] if id(v) not in gone]
            yield Predicate(origin, (variable,), partial(_is_not_among, gone))


def _copied(custom: Any) -> Any:
    """With its own lists, dicts and sets, since `preProcess` may fill them."""
    twin = copy.copy(custom)
    for name, value in getattr(twin, "__dict__", {}).items():
        if type(value) in (list, dict, set):
            twin.__dict__[name] = value.copy()
    return twin


def _is_not_among(identities: set[int], value: Any) -> bool:
    return id(value) not in identities


def _call(custom: Any, names: list[Any], domains: dict[Any, Any], *values: Any) -> object:
    return custom(names, domains, dict(zip(names, values, strict=True)), False)
