"""The host-free model."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence, Sized
from itertools import islice
from typing import Any, TypeVar

from ac_plugins import _limits
from ac_plugins._model import (
    Constraint,
    Skipped,
    UnknownVariableError,
    Variable,
    named_by_function,
    named_by_kind,
)
from ac_plugins._rules.aggregate import weighted_sum
from ac_plugins._rules.all_different import all_different
from ac_plugins._rules.base import Rule
from ac_plugins._rules.predicate import Predicate, check_arity
from ac_plugins._rules.table import Table

T = TypeVar("T")


class _Variables(dict[Hashable, Variable]):
    def __missing__(self, name: object) -> Variable:
        raise UnknownVariableError(f"unknown variable {name!r}") from None


class Network:
    """Variables with finite domains, and constraints over them. A failed call changes nothing."""

    def __init__(self) -> None:
        self._variables = _Variables()
        self._value_count = 0
        self._rules: list[Rule] = []
        self._left_out: list[Skipped] = []  # by an adapter

    def add_variable(self, name: Hashable, domain: Iterable[Any]) -> None:
        """Any hashable name, and any values, hashable or not."""
        self.add_variables([name], domain)

    def add_variables(self, names: Iterable[Hashable], domain: Iterable[Any]) -> None:
        """Several variables with the same domain."""
        names = _listed(names, "the names")
        seen = set()
        for name in names:
            if not _is_hashable(name):
                raise TypeError(f"a variable's name must be hashable, not {name!r}")
            if name in self._variables or name in seen:
                raise ValueError(f"duplicate variable {name!r}: it was already added")
            seen.add(name)
        values = _domain_values(domain, names[0] if names else None)
        self._count_values(len(values) * len(names))
        for name in names:
            self._variables[name] = Variable(name, len(self._variables), values)

    def add_constraint(
        self, scope: Iterable[Hashable], predicate: Callable[..., object], name: str | None = None
    ) -> None:
        """`predicate(*values)` must be true. It is assumed to be pure."""
        variables = self._scope(scope)
        origin = Constraint(named_by_function if name is None else str(name), variables, predicate)
        check_arity(origin, predicate, len(variables))
        self._rules.append(Predicate(origin, variables, predicate))

    def add_table(
        self,
        scope: Iterable[Hashable],
        rows: Iterable[Iterable[Any]],
        allowed: bool = True,
        name: str | None = None,
    ) -> None:
        """The values must be one of the rows; with `allowed=False`, none of them."""
        variables = self._scope(scope)
        table = [tuple(_listed(row, "a table row")) for row in _listed(rows, "the rows")]
        for row in table:
            if len(row) != len(variables):
                raise ValueError(
                    f"table row {row!r} has length {len(row)}, "
                    f"but the scope has {len(variables)} variables"
                )
        origin = _origin("table", variables, name)
        self._rules.append(Table(origin, variables, table, bool(allowed)))

    def add_all_different(self, scope: Iterable[Hashable], name: str | None = None) -> None:
        """No two of the variables take equal values."""
        variables = self._scope(scope)
        self._rules += all_different(_origin("all_different", variables, name), variables)

    def add_linear(
        self,
        scope: Iterable[Hashable],
        coefficients: Iterable[float],
        lower: float | None = None,
        upper: float | None = None,
        name: str | None = None,
    ) -> None:
        """lower <= sum(coefficient * value) <= upper. Either bound is optional."""
        variables = self._scope(scope)
        factors = _listed(coefficients, "the coefficients")
        if len(factors) != len(variables):
            raise ValueError(
                f"there are {len(factors)} coefficients for {len(variables)} variables"
            )
        _require_numbers(factors, "a coefficient")
        _require_numbers([bound for bound in (lower, upper) if bound is not None], "a bound")
        for variable in variables:
            if variable.span is None:
                _require_numbers(variable.values, f"a value of {variable.name!r}")
        origin = _origin("linear", variables, name)
        self._rules.append(weighted_sum(origin, variables, factors, lower, upper))

    def __repr__(self) -> str:
        constraints = len({rule.origin for rule in self._rules})
        return f"<Network of {len(self._variables)} variables and {constraints} constraints>"

    def _count_values(self, count: int) -> None:
        if self._value_count + count > _limits.MOST_VALUES_IN_ALL:
            raise _limits.TooLargeError(
                "the network is too large: "
                f"the limit is {_limits.MOST_VALUES_IN_ALL:,} values in all domains together"
            )
        self._value_count += count

    def _variable(self, name: Any) -> Variable:
        try:
            return self._variables[name]
        except TypeError:
            return self._variables.__missing__(name)

    def _scope(self, scope: Iterable[Hashable]) -> tuple[Variable, ...]:
        try:
            return tuple([self._variable(name) for name in _listed(scope, "the scope")])
        except UnknownVariableError as error:
            if isinstance(scope, str) and scope in self._variables:
                hint = f"a string is read as one name for each character; write [{scope!r}]"
                raise UnknownVariableError(f"{error}: {hint}") from None
            raise

    def _by_name(self, items: dict[Hashable, T]) -> dict[Any, T]:
        """A host whose variables have several spellings makes them all work as keys."""
        return items


def require_network(network: object) -> None:
    if not isinstance(network, Network):
        raise TypeError(
            f"expected a Network, not {type(network).__name__}; "
            "for a host's model, use its adapter's to_network or preprocess"
        )


def check_domain_size(size: int, name: Hashable) -> None:
    if size > _limits.MOST_VALUES:
        raise _limits.TooLargeError(
            f"the domain of {name!r} is too large: the limit is {_limits.MOST_VALUES:,} values"
        )


def _origin(kind: str, variables: Sequence[Variable], name: str | None) -> Constraint:
    return Constraint(named_by_kind if name is None else str(name), variables, kind)


def _is_hashable(name: object) -> bool:
    try:
        hash(name)
    except TypeError:
        return False
    return True


def _iterator(items: Iterable[T], what: str) -> Iterable[T]:
    try:
        return iter(items)
    except TypeError:
        raise TypeError(f"{what} must be iterable, not {type(items).__name__} {items!r}") from None


def _listed(items: Iterable[T], what: str) -> list[T]:
    return list(_iterator(items, what))


def _domain_values(domain: Iterable[Any], name: Hashable) -> Sequence[Any]:
    if isinstance(domain, range):
        check_domain_size(len(domain[: _limits.MOST_VALUES + 1]), name)
        return domain
    if isinstance(domain, Sized):
        check_domain_size(len(domain), name)
    values = list(islice(_iterator(domain, f"the domain of {name!r}"), _limits.MOST_VALUES + 1))
    check_domain_size(len(values), name)
    return values


def _require_numbers(items: Iterable[Any], what: str) -> None:
    for item in items:
        if not hasattr(item, "__float__") or isinstance(item, complex):
            raise TypeError(f"{what} in a linear constraint must be a number, not {item!r}")
        if item != item:
            raise ValueError(f"{what} in a linear constraint is NaN")
