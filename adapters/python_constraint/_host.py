"""The host, in either version."""

from typing import Any

try:
    import constraint
except ImportError as error:
    raise ImportError(
        "this adapter needs python-constraint: install the extra, ac-plugins[constraint]"
    ) from error

host: Any = constraint


def all_values(domain: Any) -> list[Any]:
    """A finished or abandoned solve leaves values hidden, and they still count."""
    return [*domain, *domain._hidden]


def require_problem(problem: object) -> None:
    if not isinstance(problem, host.Problem):
        raise TypeError(f"expected a python-constraint Problem, not {type(problem).__name__}")
