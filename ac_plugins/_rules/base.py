"""What every rule has in common."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any

from ac_plugins._model import Constraint, Keys, Variable

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins._compile.oracles import Oracles
    from ac_plugins._compile.sharing import Sharing
    from ac_plugins.kernel.filters.base import Filter

Assignment = dict[Variable, Any]


class Rule:
    """A user's constraint, its `origin`, is one rule or several. `scope` has no repeats."""

    __slots__ = ("origin", "scope")

    merges = False  # with other rules on the same one or two variables, into one relation
    numeric = False  # its filters read the variables as integers

    def __init__(self, origin: Constraint, scope: tuple[Variable, ...]) -> None:
        self.origin = origin
        self.scope = scope

    def holds(self, assignment: Assignment) -> bool:
        """The definition."""
        raise NotImplementedError

    def predicate(self) -> Callable[..., object]:
        """The definition, as a function of the scope's values."""
        return lambda *values: self.holds(dict(zip(self.scope, values, strict=True)))

    def key(self, sharing: Sharing) -> Hashable:
        """Equal only for rules whose predicates agree everywhere."""
        return self

    def filters(self, layout: Layout) -> list[Filter]:
        raise NotImplementedError

    def accepted_keys(self, keys: Keys, oracles: Oracles) -> Keys:
        """Those of `keys` that a rule of one variable accepts."""
        variable = self.scope[0]
        accepts = oracles.make([self]).accepts
        both = zip(keys, variable.pick(keys), strict=True)
        return variable.as_keys([key for key, value in both if accepts((value,))])

    def sources(self) -> tuple[Rule, ...]:
        """The user's rules that this one follows from."""
        return (self,)


def distinct(variables: Iterable[Variable]) -> tuple[Variable, ...]:
    return tuple(dict.fromkeys(variables))


def has_repeats(variables: tuple[Variable, ...]) -> bool:
    return len(set(variables)) < len(variables)
