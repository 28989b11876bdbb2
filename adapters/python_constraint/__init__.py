"""The adapter for python-constraint 1.4 and python-constraint2."""

from ._preprocess import preprocess
from ._read import to_network
from ._solvers import MACSolver, PreprocessingSolver

__all__ = ["MACSolver", "PreprocessingSolver", "preprocess", "to_network"]
