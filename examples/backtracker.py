"""A search of your own, with arc consistency maintained at every node."""

from collections.abc import Iterator
from itertools import combinations

from ac_plugins import Network, Propagator

ROWS = range(8)


def placements(state: Propagator) -> Iterator[list[int]]:
    row = state.select_variable()
    if row is None:
        yield [state.domain(row)[0] for row in ROWS]
        return
    for column in state.domain(row):
        with state.trying(row, column) as ok:
            if ok:
                yield from placements(state)


queens = Network()
queens.add_variables(ROWS, range(8))
for i, j in combinations(ROWS, 2):
    queens.add_constraint([i, j], lambda a, b, gap=j - i: abs(a - b) not in (0, gap))
print(len(list(placements(Propagator(queens)))), "ways to place 8 queens")
