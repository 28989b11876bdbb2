"""What is measured against what."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import constraint
from ac_plugins.adapters import cpsat
from ac_plugins.adapters.python_constraint import MACSolver, PreprocessingSolver, preprocess
from ortools.sat.python import cp_model

from ac_plugins import Propagator, propagate
from benchmarks import cpsat_models, peers, plain, problems, puzzles
from benchmarks.harness import Trial
from benchmarks.problems import Spec, celar
from benchmarks.puzzles import Puzzle

HOST = "python-constraint"
UNSOLVABLE = ("scen-08", "scen-11 f8", "scen-11 f6")


class Row(NamedTuple):
    """`target` is the least ratio that is aimed at, or "easy": twice the rival plus 0.1 s."""

    task: str
    ours: Trial
    rival: str = ""
    theirs: Trial | None = None
    target: float | str | None = None


class Search(NamedTuple):
    """With a `count`, all solutions are wanted; else one, which `puzzle` must accept."""

    task: str
    problem: Callable[..., Any]
    puzzle: Puzzle | None = None
    count: int | None = None

    def check(self, answer: Any) -> bool:
        if self.count is not None:
            return bool((answer if isinstance(answer, int) else len(answer)) == self.count)
        if self.task in UNSOLVABLE:
            return answer is None
        return self.puzzle is not None and self.puzzle.is_solution(answer)

    def trial(self, solver: Callable[[], Any]) -> Trial:
        method = "getSolution" if self.count is None else "getSolutions"
        return Trial(lambda: self.problem(solver()), lambda p: getattr(p, method)(), self.check)

    def against_host(self, target: float | str | None) -> Row:
        return Row(self.task, self.trial(MACSolver), HOST, self.trial(lambda: None), target)


def _frequencies(folder: Path, name: str) -> Search:
    links = celar(folder, name)
    return Search(name, links.spec().problem, Puzzle(links.domains, distances=links.distances))


def _queens(n: int, count: int | None = None) -> Search:
    task = f"{n} queens, " + ("all" if count else "first")
    return Search(task, problems.queens(n).problem, puzzles.queens_puzzle(n), count)


def _puzzle(task: str, puzzle: Puzzle, count: int | None = None) -> Search:
    return Search(task, puzzle.problem, puzzle, count)


def _satisfies(spec: Spec, values: Any) -> bool:
    return all(test(*[values[name] for name in scope]) for scope, test in spec.constraints)


def _first(spec: Spec, solver: Callable[[], Any]) -> Trial:
    return Trial(
        lambda: spec.problem(solver()), lambda p: p.getSolution(), partial(_satisfies, spec)
    )


def _count_by_hand(state: Propagator) -> int:
    variable = state.select_variable()
    if variable is None:
        return 1
    count = 0
    for value in state.domain(variable):
        with state.trying(variable, value) as ok:
            count += _count_by_hand(state) if ok else 0
    return count


MAGIC = _puzzle("4x4 magic squares, all", puzzles.magic_square(4), 7040)
LATIN = _puzzle("20x20 Latin square, 190 holes", puzzles.latin_square(20, 190))


def search(folder: Path | None) -> Iterator[Row]:
    if folder:
        for name in ("scen-11", "scen-11 f8"):
            task = _frequencies(folder, name)
            ours = task.trial(MACSolver)
            for style in cpsat_models.STYLES[1:]:
                theirs = peers.cpsat(task.puzzle or Puzzle([]), False, task.check, style)
                yield Row(name, ours, f"CP-SAT, {style} style", theirs, 15)
        for number in ("01", "03", "04", "05", "08"):
            yield _frequencies(folder, f"scen-{number}").against_host(30)
    lambdas = partial(puzzles.magic_square(4).problem, lambda_sums=True)
    by_lambdas = MAGIC._replace(task="magic squares, sums as lambdas", problem=lambdas)
    for task in (MAGIC, by_lambdas, _queens(30), LATIN):
        yield task.against_host(30)
    yield _queens(12, 14_200).against_host(60)
    yield Search("SEND+MORE as one lambda, all", puzzles.send_more_money, count=1).against_host(3)
    space = problems.tuning_space().problem
    yield Search("tuning space, all 213,690", space, count=213_690).against_host(3)
    ten = _queens(10, 724)
    by_hand = Trial(problems.queens(10).network, lambda n: _count_by_hand(Propagator(n)), ten.check)
    yield ten.against_host(5)._replace(task="10 queens, all, loop over `Propagator`", ours=by_hand)


def easy(folder: Path | None) -> Iterator[Row]:
    yield _puzzle("3x3 magic squares, all", puzzles.magic_square(3), 8).against_host("easy")
    if folder:
        yield _frequencies(folder, "scen-02").against_host("easy")
    wide = problems.at_least(100_000)
    trials = _first(wide, MACSolver), HOST, _first(wide, lambda: None)
    yield Row("`a >= b`, 100,000 values each", *trials, "easy")
    yield _queens(4, 2).against_host(None)
    eight = _queens(8, 92)
    pruned = eight.trial(PreprocessingSolver)
    yield eight.against_host(None)._replace(
        task="8 queens, all, `PreprocessingSolver`", ours=pruned
    )


def _values(domains: Any) -> int:
    return sum(map(len, domains.values())) if domains else 0


def _pruning(
    task: str, spec: Spec, left: int, target: float | None, algorithm: str = "auto"
) -> Row:
    ours = Trial(
        spec.problem, partial(preprocess, algorithm=algorithm), lambda r: _values(r.domains) == left
    )
    rival, close = {
        "auto": ("plain AC-3", plain.ac3),
        "sac": ("plain singleton tests", plain.singleton_consistency),
        "pc": ("plain path consistency", lambda spec: (plain.path_consistency(spec) or [None])[0]),
    }[algorithm]
    return Row(task, ours, rival, Trial(lambda: spec, close, lambda d: _values(d) == left), target)


def pruning(folder: Path | None) -> Iterator[Row]:
    if folder:
        yield _pruning("scen-05", celar(folder, "scen-05").spec(), 3722, 3)
        yield _pruning("scen-11", celar(folder, "scen-11").spec(), 26_856, 5)
    yield _pruning("DOMINO(50, 100)", problems.domino(50, 100), 50, 100)
    yield _pruning("10,000 different lambdas", problems.sparse_network(10_000), 40_000, None)
    yield _pruning(
        "`pc`, 15 variables of 10 values", problems.random_binary(15, 10, 50, 42, 1), 149, 100, "pc"
    )
    if folder:
        yield _pruning("`sac`, scen-05", celar(folder, "scen-05").spec(), 1954, 100, "sac")


def alone(folder: Path | None) -> Iterator[Row]:
    dense = problems.random_binary(50, 25, 300, 300, 1)
    paths = Trial(
        dense.network, lambda n: propagate(n, "pc"), lambda r: r.complete and r.consistent
    )
    yield Row("`pc`, 50 variables of 25 values", paths)
    cut_short = Trial(
        problems.at_least(100_000).problem, preprocess, lambda r: r.skipped and not r.complete
    )
    yield Row("`preprocess`, `a >= b`, 100,000 values each", cut_short)
    overrun = Trial(
        partial(cpsat_models.mixed, 200_000),
        partial(cpsat.preprocess, time_limit=0.001),
        lambda r: not r.complete,
    )
    yield Row("`cpsat.preprocess`, 200,000 constraints, `time_limit=0.001`", overrun)
    if folder:
        network = celar(folder, "scen-08").spec().network
        yield Row(
            "`conflict()`, scen-08",
            Trial(lambda: propagate(network()), lambda r: r.conflict(), len),
        )
    for title, code in (
        ("start Python", "pass"),
        ("start Python, `import ac_plugins`", "import ac_plugins"),
    ):
        yield Row(
            title,
            Trial(
                lambda code=code: [sys.executable, "-c", code], subprocess.call, lambda s: s == 0
            ),
        )


def scaling(folder: Path | None) -> Iterator[Row]:
    def sparse(size: int) -> Trial:
        return Trial(
            lambda: problems.sparse_network(size).problem(), preprocess, lambda r: r.complete
        )

    def control(size: int) -> Trial:
        return Trial(partial(problems.sparse_network, size), plain.ac3, bool)

    def mixed(size: int) -> Trial:
        return Trial(partial(cpsat_models.mixed, size), cpsat.preprocess, lambda r: r.complete)

    def chain(size: int) -> Trial:
        return _first(problems.chain(size), MACSolver)

    for task, trial, size in (
        ("`preprocess`, binary lambdas over 20 values", sparse, 10_000),
        ("plain AC-3 on the same", control, 10_000),
        ("`MACSolver`, variables in a chain", chain, 5_000),
        ("`cpsat.preprocess`, mixed constraints", mixed, 20_000),
    ):
        yield Row(f"{task}: {size:,}", trial(size), theirs=trial(10 * size))


def _solving(build: Callable[[], Any], **pruning: Any) -> Trial:
    def run(model: Any) -> Any:
        if pruning:
            cpsat.preprocess(model, **pruning)
        return peers.one_worker().solve(model)

    return Trial(build, run, lambda status: status == cp_model.OPTIMAL)


def cp_sat(folder: Path | None) -> Iterator[Row]:
    def pruned(build: Callable[[], Any]) -> Trial:
        return Trial(build, cpsat.preprocess, lambda result: result.consistent and result.complete)

    presolve = peers.one_worker(stop_after_presolve=True).solve
    for style in cpsat_models.STYLES if folder else ():
        links = celar(folder or Path(), "scen-05")
        build = partial(lambda *given: cpsat_models.frequencies(*given)[0], links, style)
        theirs = Trial(build, presolve, lambda status: status != cp_model.MODEL_INVALID)
        yield Row(f"scen-05, {style} style: prune", pruned(build), "presolve", theirs, 4)
        if style != "domain":  # CP-SAT's presolve wrongly finds that one infeasible
            both = _solving(build, algorithm="auto")
            yield Row(f"scen-05, {style} style: prune, solve", both, "solve", _solving(build), 1.5)
    for task, build in (
        ("job shop 10x10", partial(cpsat_models.job_shop, 10, 10)),
        ("roster, 30 nurses, 28 days", partial(cpsat_models.nurse_roster, 30, 28)),
    ):
        yield Row(f"{task}: prune", pruned(build), "solve", _solving(build))


def pairs(folder: Path | None) -> Iterator[Row]:
    for task, spec in (
        ("sparse", problems.random_binary(25, 10, 60, 56, 1)),
        ("dense", problems.random_binary(20, 10, 95, 36, 2)),
    ):
        solvers = [partial(PreprocessingSolver, None, "pc", write_pairs=w) for w in (True, False)]
        for host, written, unwritten, plain_solve in (
            (HOST, *[_first(spec, solver) for solver in (*solvers, lambda: None)]),
            ("CP-SAT", *[_solving(partial(cpsat_models.tables, spec), **o) for o in _PAIR_OPTIONS]),
        ):
            yield Row(f"{host}, {task}", written, "`pc` without pairs", unwritten)
            yield Row(f"{host}, {task}", written, "no pruning", plain_solve)


_PAIR_OPTIONS = [{"algorithm": "pc", "write_pairs": True}, {"algorithm": "pc"}, {}]


def against_peers(folder: Path | None) -> dict[str, dict[str, Trial | None]]:
    names = ("scen-02", "scen-05", "scen-11", "scen-11 f6") if folder else ()
    searches = [_frequencies(folder or Path(), name) for name in names]
    table = {}
    for task in (*searches, _queens(12, 14_200), MAGIC, LATIN):
        given = (task.puzzle or Puzzle([]), task.count is not None, task.check)
        table[task.task] = {
            "`MACSolver`": task.trial(MACSolver),
            "`BacktrackingSolver`": task.trial(constraint.BacktrackingSolver),
            "`RecursiveBacktrackingSolver`": task.trial(constraint.RecursiveBacktrackingSolver),
            "CP-SAT": peers.cpsat(*given),
            "NuCS": peers.nucs(*given),
            "ACE": peers.ace(*given),
        }
    return table


TABLES: dict[str, Callable[[Path | None], Iterator[Row]]] = {
    "search": search,
    "easy": easy,
    "pruning": pruning,
    "alone": alone,
    "scaling": scaling,
    "cpsat": cp_sat,
    "pairs": pairs,
}
