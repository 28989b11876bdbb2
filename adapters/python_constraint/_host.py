"""The host, in either version."""

from typing import Any

try:
    import constraint
except ImportError as error:
    raise ImportError(
        "this adapter needs python-constraint: install the extra, ac-plugins[constraint]"
    ) from error

host: Any = constraint
VERSION_2 = hasattr(host, "ParallelSolver")

Posted = tuple[Any, Any]  # a host constraint and its variables' names


def all_values(domain: Any) -> list[Any]:
    """A finished or abandoned solve leaves values hidden, and they still count."""
    return list.__add__(domain, domain._hidden)


def require_problem(problem: object) -> None:
    if not isinstance(problem, host.Problem):
        raise TypeError(f"expected a python-constraint Problem, not {type(problem).__name__}")


def parse(text: str, domains: dict[Any, Any], picklable: bool) -> list[Posted]:
    """By the host's own parser, so that a string means what it means to the host."""
    try:
        parsed = host.compile_to_constraints([text], domains, picklable=picklable)
    except Exception as error:
        raise ValueError(f"cannot parse the constraint {text!r}: {error}") from error
    return [(constraint, names) for constraint, names, _ in parsed]
