"""Arc consistency for other people's constraint solvers, and for your own search.

The names in docs/api.md are the public API. The rest is private.
"""

from importlib import import_module as _import_module

from ac_plugins._startup import package_path as _package_path

TYPE_CHECKING = False  # importing `typing` for this would double the time of this import
if TYPE_CHECKING:
    from ac_plugins._model import Constraint as Constraint
    from ac_plugins._model import Skipped
    from ac_plugins._network import Network
    from ac_plugins._propagate import propagate
    from ac_plugins._propagator import Propagator
    from ac_plugins._result import Result, Stats
    from ac_plugins._search import solutions, solve
    from ac_plugins._why.explanation import Explanation, Step
    from ac_plugins.kernel.meter import COMPILED

__path__ = _package_path()

# Without Constraint, which a star import would put in the place of python-constraint's.
__all__ = [
    "COMPILED",
    "Explanation",
    "Network",
    "Propagator",
    "Result",
    "Skipped",
    "Stats",
    "Step",
    "propagate",
    "solutions",
    "solve",
]

_HOMES = {
    "COMPILED": "kernel.meter",
    "Constraint": "_model",
    "Explanation": "_why.explanation",
    "Network": "_network",
    "Propagator": "_propagator",
    "Result": "_result",
    "Skipped": "_model",
    "Stats": "_result",
    "Step": "_why.explanation",
    "propagate": "_propagate",
    "solutions": "_search",
    "solve": "_search",
}


def __dir__() -> list[str]:
    return list(_HOMES)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Each name is loaded on first use."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f"{__name__}.{_HOMES[name]}"), name)
        return globals()[name]
