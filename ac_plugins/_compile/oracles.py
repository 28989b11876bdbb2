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
        self.users: dict[Oracle, list[Sequence[Rule]]] = {}  # the groups that share each
        self.doubtful: list[Oracle] = []  # those in which a predicate raised

    def make(self, group: Sequence[Rule], scope: tuple[Variable, ...] | None = None) -> Oracle:
        """The oracle takes the values of `scope`, which by default is the first rule's."""
        predicates, orders = [], []
        for rule in group:
            predicates.append(rule.predicate())
            orders.append(order_in(scope or group[0].scope, rule))
        oracle = Oracle(predicates, orders, self._meter, self.doubtful)
        self.users[oracle] = [group]
        return oracle

    def errors(self) -> Iterator[tuple[Rule, Exception]]:
        for oracle in self.doubtful:
            for group in self.users[oracle]:
                for part, error in oracle.errors.items():
                    yield group[part], error
