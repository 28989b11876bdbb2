"""Variables and constraints as the user knows them."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, partial
from numbers import Integral
from typing import Any, NamedTuple

from ac_plugins._equality import positions_of
from ac_plugins._intervals import IntervalSet

# What is left of a domain, rising: see Variable.
Keys = Sequence[int]


class UnknownVariableError(KeyError, ValueError):
    def __str__(self) -> str:
        return str(self.args[0])


def is_integer_type(kind: type) -> bool:
    """Python's or NumPy's. Other subclasses of int may have an arithmetic of their own."""
    return kind in (int, bool) or (kind.__module__ == "numpy" and issubclass(kind, Integral))


class Variable:
    """A value is known by its *key*: its position, or in an IntervalSet the integer itself."""

    def __init__(self, name: Hashable, index: int, values: Sequence[Any], label: str = "") -> None:
        self.name = name
        self.index = index
        self.values = values
        self.keys: Keys = values if type(values) is IntervalSet else range(len(values))
        self._label = label
        if type(values) is IntervalSet and values.ends:
            self.span = values.ends[0], values.ends[-1]

    @property
    def label(self) -> str:
        return self._label or str(self.name)

    @cached_property
    def span(self) -> tuple[int, int] | None:
        """The least and the greatest value, if the values are distinct integers."""
        values = self.values
        if not values:
            return None
        if type(values) is range:
            return min(values[0], values[-1]), max(values[0], values[-1])
        if all(map(is_integer_type, set(map(type, values)))) and len(set(values)) == len(values):
            return int(min(values)), int(max(values))
        return None

    def pick(self, keys: Keys) -> Sequence[Any]:
        """The values of these keys. May be the variable's own list."""
        if self.keys is self.values:
            return keys
        return self.values if keys is self.keys else [self.values[key] for key in keys]

    def value(self, key: int) -> Any:
        return key if self.keys is self.values else self.values[key]

    def listed(self, keys: Keys) -> Sequence[Any]:
        """The values of these keys, for the user: a new list, or a lazy sequence of integers."""
        return keys if self.keys is self.values else list(self.pick(keys))

    def as_keys(self, keys: Iterable[int]) -> Keys:
        """The form that this variable's keys take."""
        return IntervalSet.of(keys) if self.keys is self.values else sorted(keys)

    def keys_of(self, value: Any) -> list[int]:
        if self.keys is self.values:
            return [int(value)] if value in self.values else []
        return positions_of(value, self.values)


class Constraint:
    """One of the user's constraints.

    `name` is the name it was given, or else a description. `scope` holds its variables' names.
    `source` is what it was made from: the predicate, the host's object, or its index in the proto.
    """

    __slots__ = ("_name", "_variables", "source")

    def __init__(
        self, name: str | Callable[[Constraint], str], variables: Sequence[Variable], source: object
    ) -> None:
        self._name = name
        self._variables = variables
        self.source = source

    @property
    def name(self) -> str:
        return self._name if isinstance(self._name, str) else self._name(self)

    @property
    def scope(self) -> tuple[Hashable, ...]:
        return tuple(variable.name for variable in self._variables)

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<Constraint {self.name}>"


class Skipped(NamedTuple):
    """A constraint that was left out or relaxed."""

    constraint: Constraint
    reason: str

    def __str__(self) -> str:
        return f"{self.constraint}: {self.reason}"


def abridged(items: Sequence[str], most: int = 10) -> str:
    more = f", and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def scope_text(constraint: Constraint) -> str:
    return "(" + abridged([variable.label for variable in constraint._variables]) + ")"


def named_by_kind(constraint: Constraint) -> str:
    """For a source that is the kind's name, or an object of that kind."""
    source = constraint.source
    return (source if isinstance(source, str) else type(source).__name__) + scope_text(constraint)


def named_by_function(constraint: Constraint) -> str:
    function: Any = constraint.source
    while isinstance(function, partial):
        function = function.func
    name = getattr(function, "__name__", type(function).__name__).strip("<>")
    code = getattr(function, "__code__", None)
    place = f" at {os.path.basename(code.co_filename)}:{code.co_firstlineno}" if code else ""
    return f"{name}{scope_text(constraint)}{place}"
