"""Measurements as Markdown tables and one plot, written into the docs."""

from __future__ import annotations

import os
import platform
import re
from collections.abc import Iterable
from importlib.metadata import distributions
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness import Measure
from benchmarks.tasks import Row

ROOT = Path(__file__).parents[1]
PACKAGES = ("python-constraint2", "ortools", "nucs", "pycsp3")


class Outcome(NamedTuple):
    row: Row
    ours: Measure
    theirs: Measure | None

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds if self.theirs else 1

    def ratio_text(self) -> str:
        bound = "over " if self.theirs and self.theirs.timed_out else ""
        return bound + (f"{self.ratio:,.0f}" if self.ratio >= 20 else f"{self.ratio:.1f}")

    def verdict(self) -> str:
        target = self.row.target
        if target is None or self.theirs is None:
            return ""
        if isinstance(target, str):
            return "met" if self.ours.seconds <= 2 * self.theirs.seconds + 0.1 else "**missed**"
        return f"{target:g}: " + ("met" if self.ratio >= target else "**missed**")


def seconds_text(measure: Measure | None) -> str:
    if measure is None:
        return "not installed"
    if measure.timed_out:
        return f"over {measure.seconds:.0f} s"
    return f"{measure.seconds:.2f} s" if measure.seconds >= 1 else f"{measure.seconds * 1e3:.3g} ms"


def _megabytes_text(measures: Iterable[Measure | None]) -> str:
    known = [None if measure is None else measure.megabytes for measure in measures]
    return " / ".join("?" if megabytes is None else f"{megabytes:.0f}" for megabytes in known)


def comparison(outcomes: list[Outcome]) -> list[list[str]]:
    if not any(outcome.theirs for outcome in outcomes):
        rows = [[o.row.task, seconds_text(o.ours), _megabytes_text([o.ours])] for o in outcomes]
        return [["task", "time", "MB"], *rows]
    table = [["task", "time", "against", "its time", "ratio", "MB", "target"]]
    for o in outcomes:
        times = [seconds_text(o.ours), o.row.rival, seconds_text(o.theirs), o.ratio_text()]
        table.append([o.row.task, *times, _megabytes_text([o.ours, o.theirs]), o.verdict()])
    return table if any(outcome.row.target for outcome in outcomes) else [r[:-1] for r in table]


def growth(outcomes: list[Outcome]) -> list[list[str]]:
    table = [["task and size", "time", "at ten times the size", "ratio", "MB"]]
    for o in outcomes:
        both = o.ours, o.theirs
        table.append([o.row.task, *map(seconds_text, both), o.ratio_text(), _megabytes_text(both)])
    return table


def headline(outcomes: list[Outcome]) -> list[list[str]]:
    wanted = ("scen-05", "4x4 magic", "12 queens", "SEND+MORE", "tuning")
    rows = [
        [o.row.task, seconds_text(o.theirs), seconds_text(o.ours), o.ratio_text()]
        for o in outcomes
        if o.row.task.startswith(wanted)
    ]
    return [["problem", "python-constraint", "with `MACSolver`", "times faster"], *rows]


def machine() -> list[list[str]]:
    cpuinfo = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    processor = f"{found[1] if found else platform.machine()}, {os.cpu_count()} cores"
    versions = {each.name.lower(): each.version for each in distributions()}
    packages = [name for name in PACKAGES if name in versions]
    return [
        ["machine", "Python", *packages],
        [
            f"{processor}, {platform.system()}",
            platform.python_version(),
            *map(versions.get, packages),
        ],
    ]


def publish(name: str, table: list[list[str]], write: bool) -> None:
    """Print it, and with `write` put it between its two markers in the docs."""
    heading, *rows = table
    text = "".join(f"| {' | '.join(row)} |\n" for row in [heading, ["---"] * len(heading), *rows])
    print(f"\n{name}\n{text}", flush=True)
    markers = re.compile(rf"(<!-- table: {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")] if write else ():
        page.write_text(markers.sub(lambda found: found[1] + text + found[2], page.read_text()))


def plot(outcomes: list[Outcome]) -> None:
    from matplotlib.figure import Figure

    outcomes = sorted(outcomes, key=lambda outcome: outcome.ratio)
    figure = Figure(figsize=(9, 0.3 * len(outcomes) + 1), layout="constrained")
    axes = figure.subplots()
    labels = [f"{o.row.task.replace('`', '')}  vs {o.row.rival}" for o in outcomes]
    colours = ["#2b7bba" if outcome.ratio >= 1 else "#d9622b" for outcome in outcomes]
    bars = axes.barh(labels, [outcome.ratio - 1 for outcome in outcomes], left=1, color=colours)
    axes.bar_label(bars, [outcome.ratio_text() for outcome in outcomes], padding=3, fontsize=8)
    axes.set(xscale="log", xlabel="times faster", xlim=(0.1, 8 * outcomes[-1].ratio))
    axes.margins(y=0.01)
    axes.tick_params(axis="y", labelsize=8)
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(ROOT / "docs" / "speedups.png", dpi=100)
