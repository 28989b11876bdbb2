"""The adapter for OR-Tools CP-SAT, 9.12 to 9.15."""

from ._preprocess import preprocess
from ._read import to_network

__all__ = ["preprocess", "to_network"]
