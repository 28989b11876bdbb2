"""Measures every figure in the docs."""

from __future__ import annotations

import argparse
from functools import cache
from pathlib import Path

import ac_plugins
from benchmarks import papers, report, tasks
from benchmarks.harness import Measure, Trial, measure

TABLES = [*tasks.TABLES, "peers", *papers.TABLES]
LIMIT_SECONDS = 20.0


@cache
def _measured(trial: Trial, limit: float = LIMIT_SECONDS) -> Measure:
    return measure(trial, limit)


def _outcome(row: tasks.Row) -> report.Outcome:
    ours = _measured(row.ours)
    # A rival that times out must have had long enough to show whether the target is met.
    factor = row.target if isinstance(row.target, int | float) else 15
    limit = max(LIMIT_SECONDS, round(1.5 * factor * ours.seconds))
    return report.Outcome(row, ours, row.theirs and _measured(row.theirs, limit))


def _peers(folder: Path | None) -> list[list[str]]:
    table = tasks.against_peers(folder)
    rows = [
        [task, *[report.seconds_text(trial and _measured(trial)) for trial in trials.values()]]
        for task, trials in table.items()
    ]
    return [["task", *next(iter(table.values()))], *rows]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; by default all")
    parser.add_argument("--celar", type=Path, help="the folder of scen-01.json and the others")
    parser.add_argument("--write", action="store_true", help="put the tables into the docs")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"unknown tables: {', '.join(sorted(unknown))}")
    if not ac_plugins.COMPILED:
        parser.error("the kernel is not compiled")
    folder = options.celar if options.celar and options.celar.is_dir() else None
    write = options.write and folder is not None
    if folder is None:
        print("No CELAR folder: its rows are left out, and the docs are not rewritten.")

    report.publish("machine", report.machine(), write)
    outcomes = {}
    for name in options.tables or TABLES:
        if name in tasks.TABLES:
            outcomes[name] = list(map(_outcome, tasks.TABLES[name](folder)))
            table = (report.growth if name == "scaling" else report.comparison)(outcomes[name])
        else:
            table = _peers(folder) if name == "peers" else list(papers.TABLES[name](folder))
        report.publish(name, table, write)
    if write and "search" in outcomes and "easy" in outcomes:
        report.publish("headline", report.headline(outcomes["search"]), write)
        report.plot(outcomes["search"] + outcomes["easy"])


if __name__ == "__main__":
    main()
