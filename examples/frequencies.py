"""Prune a frequency-assignment problem, and let python-constraint's own solver search it."""

import random
from itertools import combinations
from time import perf_counter

from ac_plugins.adapters.python_constraint import MACSolver, preprocess
from constraint import Problem

CHANNELS = range(60)
DUPLEX_GAP = 25


def radio_links(links: int = 14, seed: int = 8) -> Problem:
    """Each link has two channels a fixed gap apart, and nearby transmitters must keep clear."""
    rng = random.Random(seed)
    problem = Problem()
    plan = {}  # a hidden solution, so that there is one
    for link in range(links):
        up, down = f"up{link}", f"down{link}"
        plan[up] = rng.choice(CHANNELS[:-DUPLEX_GAP])
        plan[down] = plan[up] + DUPLEX_GAP
        problem.addVariables([up, down], CHANNELS)
        problem.addConstraint(lambda a, b: abs(a - b) == DUPLEX_GAP, [up, down])
    for x, y in rng.sample(list(combinations(plan, 2)), 5 * links):
        clearance = abs(plan[x] - plan[y]) - rng.randint(1, 4)
        problem.addConstraint(lambda a, b, clearance=clearance: abs(a - b) > clearance, [x, y])
    return problem


def main() -> None:
    problem = radio_links()
    started = perf_counter()
    problem.getSolution()
    print(f"before: the host solves it in {perf_counter() - started:.3f} s\n")

    problem = radio_links()
    started = perf_counter()
    result = preprocess(problem)
    solution = problem.getSolution()
    print(result)
    print(f"\nafter: pruned and solved in {perf_counter() - started:.3f} s")
    print(f"solution: {dict(sorted(solution.items()))}")

    problem = radio_links()
    problem.setSolver(MACSolver())
    started = perf_counter()
    problem.getSolution()
    print(f"\nwith MACSolver, which prunes at every step: {perf_counter() - started:.3f} s")


if __name__ == "__main__":
    main()
