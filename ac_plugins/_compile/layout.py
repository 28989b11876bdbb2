"""Where each variable, and each of its values, lives in the kernel's store."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, Literal

from ac_plugins import _limits
from ac_plugins._clock import Clock
from ac_plugins._compile.sharing import Sharing
from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Keys, Variable
from ac_plugins._rules import linear
from ac_plugins._rules.base import Rule
from ac_plugins.kernel.bits import BIG, NONE
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.enforced import Condition
from ac_plugins.kernel.numbers import Numbers
from ac_plugins.kernel.ranges import Ranges
from ac_plugins.kernel.store import Store

Domains = dict[Variable, Keys]
# One fixpoint; a fixpoint after each of the user's moves; or our own search, which may cut corners.
Purpose = Literal["prune", "maintain", "search"]

_CHUNK = 2**17
_KERNEL_INTEGERS = IntervalSet((-BIG, BIG))


def wide_variables(domains: Mapping[Variable, Keys]) -> set[Variable]:
    """The integer variables that are too large to list, alone or all together."""
    sizes = {variable: len(keys) for variable, keys in domains.items() if type(keys) is IntervalSet}
    most = _limits.MOST_LISTED_VALUES
    while (
        most > 64
        and sum(s for s in sizes.values() if s <= most) > _limits.MOST_LISTED_VALUES_IN_ALL
    ):
        most //= 2
    return {variable for variable, size in sizes.items() if size > most}


class _Signatures(dict[Variable, int]):
    """Equal for variables that have the same values at the same positions."""

    def __init__(self, keys: Domains, sharing: Sharing) -> None:
        self._keys = keys
        self._sharing = sharing
        self._numbers: dict[Hashable, int] = {}

    def __missing__(self, variable: Variable) -> int:
        key = self._sharing.domain_key(variable.pick(self._keys[variable]))
        self[variable] = self._numbers.setdefault(key, len(self._numbers))
        return self[variable]


class Layout:
    """A variable has a *slot*. Its remaining keys get the positions 0, 1, 2...: in the user's
    order, or by rising value if a filter reads them as integers.
    """

    def __init__(
        self,
        domains: Domains,
        rules: Sequence[Rule],
        wide: set[Variable],
        clock: Clock,
        purpose: Purpose,
    ) -> None:
        self.clock = clock
        self.meter = clock.meter
        self.rules = rules
        self.purpose = purpose
        self.searching = purpose == "search"
        self.wide = wide
        self.variables = list(domains)
        self.slot = dict(zip(domains, range(len(domains)), strict=True))
        self._slot_of = self.slot.__getitem__
        self.keys = dict(domains)
        self.sharing = Sharing()
        self.shared: dict[Hashable, Any] = {}  # kernel objects that rules may have in common
        self.postponed: list[Rule] = []  # they need a wide variable's values
        self.bounded: set[Rule] = set()  # predicates that also have a bounds filter
        self._values: dict[Variable, list[Any]] = {}
        self.signatures = _Signatures(self.keys, self.sharing)
        self.sizes = [0 if variable in wide else len(keys) for variable, keys in domains.items()]
        self.store = Store(self.sizes, self.meter)
        numeric = {variable for rule in rules if rule.numeric for variable in rule.scope}
        self.numbers = self._numbers(numeric, len(rules))

    def _numbers(self, numeric: set[Variable], rule_count: int) -> Numbers:
        bases = [0] * len(self.variables)
        offsets = [NONE] * len(self.variables)
        pool: list[int] = []
        pooled: dict[int, int] = {}
        wide = {self.slot[v]: self.ranges(IntervalSet.of(self.keys[v])) for v in self.wide}
        for variable in self.clock.paced(numeric.difference(self.wide)):
            slot = self.slot[variable]
            values = self._sorted_values(variable)
            if int(values[-1]) - int(values[0]) + 1 == len(values):
                bases[slot] = values[0]
                continue
            offsets[slot] = pooled.setdefault(self.signatures[variable], len(pool))
            if offsets[slot] == len(pool):
                pool += values
        most_changes = _limits.most_bound_changes(rule_count)
        return Numbers(self.store, bases, offsets, pool, wide, most_changes)

    def _sorted_values(self, variable: Variable) -> Sequence[int]:
        keys = self.keys[variable]
        if type(keys) is IntervalSet:
            ends = keys.ends
            return range(ends[0], ends[1] + 1) if len(ends) == 2 else self.values(variable)
        values = variable.pick(keys)
        if (values.step < 0) if type(values) is range else (values != sorted(values)):
            self.keys[variable] = sorted(keys, key=variable.values.__getitem__)
            return self.values(variable)
        return values

    def slots(self, variables: Iterable[Variable]) -> list[int]:
        return list(map(self._slot_of, variables))

    def is_wide(self, variable: Variable) -> bool:
        return variable in self.wide

    def size(self, variable: Variable) -> int:
        return self.sizes[self.slot[variable]] or BIG

    def values(self, variable: Variable) -> list[Any]:
        """By position. The user's own objects."""
        values = self._values.get(variable)
        if values is None:
            picked = variable.pick(self.keys[variable])
            if type(picked) is list:
                values = picked
            else:
                key = (list, self.sharing.domain_key(picked))
                values = self.shared.get(key) or self.shared.setdefault(key, self._listed(picked))
            self._values[variable] = values
        return values

    def _listed(self, values: Sequence[int]) -> list[int]:
        listed: list[int] = []
        rest = iter(values)
        for _ in self.clock.paced(range(0, len(values), _CHUNK)):
            listed += islice(rest, _CHUNK)
        return listed

    def signatures_of(self, variables: Iterable[Variable]) -> list[int]:
        return list(map(self.signatures.__getitem__, variables))

    def ranges(self, members: IntervalSet) -> Ranges:
        ranges: Ranges | None = self.shared.get(members.ends)
        if ranges is None:
            ranges = self.shared[members.ends] = Ranges((members & _KERNEL_INTEGERS).ends)
        return ranges

    def expression(self, affine: linear.Affine) -> Expression:
        variables, coefficients, offset = affine
        return Expression(self.numbers, list(map(self._slot_of, variables)), coefficients, offset)

    def condition(self, literals: Sequence[linear.Literal]) -> Condition:
        slots = []
        for variable, value in literals:
            slots.append(self.slot[variable] if value else ~self.slot[variable])
        return Condition(self.numbers, slots)

    def keys_at(self, variable: Variable, positions: Iterable[int]) -> list[int]:
        keys = self.keys[variable]
        if type(keys) is IntervalSet:
            keys = self.values(variable)
        return [keys[position] for position in positions]

    def narrowed_domains(self) -> Domains:
        """Those that the store has made smaller."""
        narrowed: Domains = {}
        for slot, variable in enumerate(self.variables):
            if self.sizes[slot] == 0:
                bounds = IntervalSet(self.numbers.bounds(slot))
                narrowed[variable] = bounds & IntervalSet.of(self.keys[variable])
            elif self.store.size_of(slot) < self.sizes[slot]:
                narrowed[variable] = self._remaining(variable, slot)
        return narrowed

    def _remaining(self, variable: Variable, slot: int) -> Keys:
        keys = self.keys[variable]
        if type(keys) is not IntervalSet:
            return sorted(self.keys_at(variable, self.store.positions(slot)))
        if len(keys.ends) == 2:
            return IntervalSet(map(keys.ends[0].__add__, self.store.runs(slot)))
        return keys & IntervalSet(self.keys_at(variable, self.store.runs(slot)))
