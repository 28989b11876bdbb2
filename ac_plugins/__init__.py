"""Arc consistency for other people's constraint solvers, and for your own search.

The names in `__all__`, and those of the adapters, are the public API. The rest is private.
"""

from ac_plugins._model import Constraint, Skipped
from ac_plugins._network import Network
from ac_plugins._propagate import propagate
from ac_plugins._propagator import Propagator
from ac_plugins._result import Result, Stats
from ac_plugins._search import solutions, solve
from ac_plugins._startup import package_path as _package_path
from ac_plugins._why.explanation import Explanation, Step
from ac_plugins.kernel.meter import COMPILED

__path__ = _package_path()

__all__ = [
    "COMPILED",
    "Constraint",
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
