"""A plain python-constraint script. Compare `python queens.py 10` with `ac-plugins run` on it."""

import sys
from itertools import combinations

from constraint import Problem

size = int(sys.argv[1]) if len(sys.argv) > 1 else 8
problem = Problem()
problem.addVariables(range(size), range(size))
for i, j in combinations(range(size), 2):
    problem.addConstraint(lambda a, b, gap=j - i: abs(a - b) not in (0, gap), (i, j))
print(len(problem.getSolutions()), f"ways to place {size} queens")
