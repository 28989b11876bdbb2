"""Small random CP-SAT models of every kind, and their solutions by brute force over the proto.

Run as a script with some seeds, it prints CP-SAT's own enumeration of each, before and after
pruning. That needs a process of its own, because CP-SAT aborts on some small models.
"""

import json
import math
import random
import sys
from itertools import combinations, product

from ac_plugins.adapters import cpsat
from ac_plugins.adapters.cpsat._host import snapshot
from ortools.sat.python import cp_model

KINDS = [
    *["linear", "linear", "holes", "distance", "either", "all_different", "element", "maximum"],
    *["product", "division", "modulo", "boolean", "table", "automaton", "inverse", "no_overlap"],
    *["circuit", "cumulative"],
]


class Builder:
    def __init__(self, seed, kinds=KINDS):
        self.rng = rng = random.Random(seed)
        self.model = cp_model.CpModel()
        self.ints = [self.new_int(f"x{i}") for i in range(rng.randint(3, 4))]
        self.bools = [self.model.new_bool_var(f"b{i}") for i in range(rng.randint(2, 3))]
        for _ in range(rng.randint(1, 3) if kinds else 0):
            self.enforce(getattr(self, rng.choice(kinds))())
        if rng.random() < 0.3:
            rng.choice([self.model.minimize, self.model.maximize])(self.sum())

    def new_int(self, name):
        values = self.rng.sample(range(-3, 5), self.rng.choice([1, 3, 4, 4, 5]))
        return self.model.new_int_var_from_domain(cp_model.Domain.from_values(values), name)

    def enforce(self, constraint):
        if constraint is not None and self.rng.random() < 0.35:
            constraint.only_enforce_if(self.literals(1, 2))

    def literals(self, least, most):
        picked = self.rng.choices(self.bools, k=self.rng.randint(least, most))
        return [self.rng.choice([b, ~b]) for b in picked]

    def term(self):
        rng = self.rng
        if rng.random() < 0.1:
            return rng.randint(-1, 3)
        variable = rng.choice(self.ints * 3 + self.bools)
        return rng.choice([1, 1, 1, -1, 2]) * variable + rng.choice([0, 0, 1, -1])

    def terms(self, least, most):
        return [self.term() for _ in range(self.rng.randint(least, most))]

    def sum(self):
        return sum(self.terms(0, 3)) + self.rng.choice([1, -2, 3]) * self.rng.choice(self.ints)

    def linear(self):
        total, k = self.sum(), self.rng.randint(-3, 4)
        return self.model.add(self.rng.choice([total <= k, total >= k, total == k, total != k]))

    def holes(self):
        allowed = cp_model.Domain.from_values(self.rng.sample(range(-7, 8), 5))
        return self.model.add_linear_expression_in_domain(self.sum(), allowed)

    def distance(self):
        x, y, t = self.rng.sample(self.ints, 3)
        self.enforce(self.model.add_abs_equality(t, x - y))
        return self.model.add(t != self.rng.randint(0, 3))

    def either(self):
        gap, k = self.term() - self.rng.choice(self.ints), self.rng.randint(0, 2)
        first, second = self.literals(2, 2)
        self.model.add(gap > k).only_enforce_if(first)
        self.model.add(gap < -k).only_enforce_if(second)
        return self.model.add_bool_or([first, second])

    def all_different(self):
        return self.model.add_all_different(self.terms(1, 4))

    def element(self):
        options = self.rng.choice([self.terms(1, 4), self.rng.choices(range(-2, 4), k=4)])
        return self.model.add_element(self.rng.choice(self.ints), options, self.term())

    def maximum(self):
        add = self.rng.choice([self.model.add_max_equality, self.model.add_min_equality])
        return add(self.term(), [*self.terms(0, 2), self.sum()])

    def product(self):
        factors = self.rng.choice([self.terms(2, 3), [self.term()] * 2])
        return self.model.add_multiplication_equality(self.term(), factors)

    def division(self):
        divisor = self.rng.choice([-2, 3, self.term() + 9, self.term() - 9, 4 * self.bools[0] - 2])
        return self.model.add_division_equality(self.term(), 3 * self.term(), divisor)

    def modulo(self):
        modulus = self.rng.choice([2, 3, self.rng.choice(self.ints) + 4])
        return self.model.add_modulo_equality(self.term(), self.term(), modulus)

    def boolean(self):
        kind = self.rng.choice(["bool_or", "bool_and", "bool_xor", "at_most_one", "exactly_one"])
        return getattr(self.model, f"add_{kind}")(self.literals(1, 3))

    def table(self):
        columns = self.terms(1, 3)
        every = product(range(-2, 4), repeat=len(columns))
        rows = [row for row in every if self.rng.random() < 0.4] or [(0,) * len(columns)]
        add = [self.model.add_allowed_assignments, self.model.add_forbidden_assignments]
        return self.rng.choice(add)(columns, rows)

    def automaton(self):
        pairs = self.rng.sample(list(product(range(3), range(-2, 4))), 12)
        moves = [(state, label, self.rng.randrange(3)) for state, label in pairs]
        return self.model.add_automaton(self.terms(1, 3), 0, self.rng.sample(range(3), 2), moves)

    def inverse(self):
        pool = self.ints + self.bools * 2
        return self.model.add_inverse(self.rng.sample(pool, 2), self.rng.sample(pool, 2))

    def interval(self):
        start, present = self.term(), self.rng.choice([True, *self.literals(1, 1)])
        if self.rng.random() < 0.7:
            size = self.rng.randint(0, 3)
            return self.model.new_optional_fixed_size_interval_var(start, size, present, "")
        size = self.bools[0] + self.rng.randint(0, 1)
        return self.model.new_optional_interval_var(start, size, self.term(), present, "")

    def no_overlap(self):
        return self.model.add_no_overlap([self.interval() for _ in range(self.rng.randint(2, 3))])

    def circuit(self):
        arcs = [(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)]
        literals = [self.rng.choice([True, *self.literals(3, 3)]) for _ in arcs]
        return self.model.add_circuit([(*arc, b) for arc, b in zip(arcs, literals, strict=True)])

    def cumulative(self):
        return self.model.add_cumulative([self.interval(), self.interval()], [1, 2], 2)


def random_model(seed):
    """A valid one: which models are depends on the version."""
    for attempt in range(100):
        model = Builder(100 * seed + attempt).model
        if not model.validate():
            return model
    raise AssertionError("no valid model")


def holds(proto, constraint, values):
    def true(literal):
        return values[literal] == 1 if literal >= 0 else values[~literal] == 0

    def value(e):
        pairs = zip(e.vars, e.coeffs, strict=True)
        return getattr(e, "offset", 0) + sum(values[v] * c for v, c in pairs)

    def spans(indices):
        tasks = [proto.constraints[i] for i in indices]
        return [
            (value(t.interval.start), value(t.interval.end), k)
            for k, t in enumerate(tasks)
            if all(map(true, t.enforcement_literal))
        ]

    if not all(map(true, constraint.enforcement_literal)):
        return True
    kind = constraint.WhichOneof("constraint")
    c = getattr(constraint, kind)
    args = list(map(value, getattr(c, "exprs", ())))
    bits = list(map(true, getattr(c, "literals", ())))
    match kind:
        case "linear":
            ends = list(c.domain)
            return any(a <= value(c) <= b for a, b in zip(ends[::2], ends[1::2], strict=True))
        case "bool_or":
            return any(bits)
        case "bool_and":
            return all(bits)
        case "bool_xor":
            return sum(bits) % 2 == 1
        case "at_most_one":
            return sum(bits) <= 1
        case "exactly_one":
            return sum(bits) == 1
        case "all_diff":
            return len(set(args)) == len(args)
        case "lin_max":
            return value(c.target) == max(args)
        case "int_prod":
            return value(c.target) == math.prod(args)
        case "int_div":
            return args[1] != 0 and value(c.target) == int(args[0] / args[1])
        case "int_mod":
            return value(c.target) == math.fmod(*args)
        case "element":
            index = value(c.linear_index)
            return 0 <= index < len(args) and args[index] == value(c.linear_target)
        case "table":
            cells = list(c.values)
            rows = [cells[i : i + len(args)] for i in range(0, len(cells), len(args))]
            return (args in rows) != c.negated
        case "automaton":
            keys = zip(c.transition_tail, c.transition_label, strict=True)
            moves, state = dict(zip(keys, c.transition_head, strict=True)), c.starting_state
            for label in args:
                state = moves.get((state, label))
            return state is not None and state in c.final_states
        case "inverse":
            forth, back = ([values[v] for v in side] for side in (c.f_direct, c.f_inverse))
            return all(0 <= j < len(back) and back[j] == i for i, j in enumerate(forth))
        case "interval":
            return value(c.size) >= 0 and value(c.start) + value(c.size) == value(c.end)
        case "no_overlap":
            return all(a[1] <= b[0] or b[1] <= a[0] for a, b in combinations(spans(c.intervals), 2))
        case "cumulative":
            tasks = spans(c.intervals)
            loads = (sum(value(c.demands[k]) for a, b, k in tasks if a <= t[0] < b) for t in tasks)
            return all(load <= value(c.capacity) for load in loads)
        case "circuit":  # on three nodes, the degrees decide
            arcs = [(t, h) for t, h, bit in zip(c.tails, c.heads, bits, strict=True) if bit]
            return sorted(t for t, _ in arcs) == sorted(h for _, h in arcs) == [0, 1, 2]
    raise AssertionError(kind)


def domains_of(model):
    ends = [list(variable.domain) for variable in snapshot(model).variables]
    return [
        [v for a, b in zip(e[::2], e[1::2], strict=True) for v in range(a, b + 1)] for e in ends
    ]


def brute_force(model):
    proto = snapshot(model)
    constraints = list(proto.constraints)
    return {v for v in product(*domains_of(model)) if all(holds(proto, c, v) for c in constraints)}


def enumerated(model):
    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            found.append([self.value(variable) for variable in variables])

    found = []
    variables = list(map(model.get_int_var_from_proto_index, range(len(model.proto.variables))))
    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.cp_model_presolve = False
    solver.parameters.num_workers = 1
    assert solver.solve(model, Collector()) in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return found


if __name__ == "__main__":
    for seed in sys.argv[1:]:
        model = random_model(int(seed))
        model.clear_objective()
        before = enumerated(model)
        cpsat.preprocess(model)
        print(json.dumps([before, enumerated(model)]), flush=True)
