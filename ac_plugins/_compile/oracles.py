"""Makes the kernel's oracles, and remembers which rules stand behind each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ac_plugins._model import Variable
from ac_plugins._rules.base import Rule
from ac_plugins.kernel.meter import Meter
from ac_plugins.kernel.oracle import Oracle


def order_in(scope: tuple[Variable, ...], rule: Rule) -> tuple[int, ...] | None:
    """Where in `scope` the rule finds its arguments, or None if it has that very order."""
    return None if rule.scope == scope else tuple(map(scope.index, rule.scope))


class Oracles:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._groups: dict[Oracle, list[Sequence[Rule]]] = {}
        self.doubtful: list[Oracle] = []  # those in which a predicate raised

    def make(self, group: Sequence[Rule], scope: tuple[Variable, ...] | None = None) -> Oracle:
        """The oracle takes the values of `scope`, which by default is the first rule's."""
        predicates = [rule.predicate() for rule in group]
        orders = [order_in(scope or group[0].scope, rule) for rule in group]
        oracle = Oracle(predicates, orders, self._meter, self.doubtful)
        self._groups[oracle] = [group]
        return oracle

    def share(self, oracle: Oracle, group: Sequence[Rule]) -> None:
        self._groups[oracle].append(group)

    def errors(self) -> Iterator[tuple[Rule, Exception]]:
        for oracle in self.doubtful:
            for group in self._groups[oracle]:
                for part, error in oracle.errors.items():
                    yield group[part], error
