"""A Sudoku in python-constraint. The one changed line is `Problem(MACSolver())`."""

from itertools import product

from ac_plugins.adapters.python_constraint import MACSolver
from constraint import AllDifferentConstraint, Problem

GIVENS = [
    "......8..",
    ".5...89..",
    ".97..2.3.",
    ".24.6..1.",
    "..1......",
    "...47..9.",
    "..2......",
    "1......58",
    "7..98.4..",
]

problem = Problem(MACSolver())
cells = list(product(range(9), repeat=2))
for row, column in cells:
    given = GIVENS[row][column]
    problem.addVariable((row, column), range(1, 10) if given == "." else [int(given)])
for i in range(9):
    problem.addConstraint(AllDifferentConstraint(), [(r, c) for r, c in cells if r == i])
    problem.addConstraint(AllDifferentConstraint(), [(r, c) for r, c in cells if c == i])
    box = [(r, c) for r, c in cells if (r // 3, c // 3) == divmod(i, 3)]
    problem.addConstraint(AllDifferentConstraint(), box)

solution = problem.getSolution()
for row in range(9):
    print("".join(str(solution[row, column]) for column in range(9)))
