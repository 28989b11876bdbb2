"""A result as text and as HTML."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby
from math import log10, prod
from typing import TYPE_CHECKING, Any

from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Keys, Variable, abridged

if TYPE_CHECKING:
    from ac_plugins._result import Result

MOST_SKIPPED = 5
MOST_STRIPS = 2000
STRIP_CELLS = 48
# Up to this many variables and values, the values are written out.
MOST_ROWS = 40
MOST_CHIPS = 30

_STYLE = """<style>
.acp{font:13px/1.45 system-ui,sans-serif;--k:#2b7bba;--p:#a7c3d9;--r:#f0b79a}
.acp p{margin:2px 0}.acp table{border-collapse:collapse;margin-top:8px}
.acp td,.acp th{padding:2px 10px 2px 0;text-align:left;vertical-align:top}
.acp span,.acp s{display:inline-block;margin:1px;padding:0 5px;border-radius:3px}
.acp span{background:var(--k);color:#fff}.acp s{background:var(--r);color:#432}
.acp .grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(210px,1fr));gap:1px 14px;
margin-top:8px;max-height:560px;overflow:auto;font-size:11px}
.acp .grid div{display:grid;grid-template-columns:70px 1fr 48px;gap:4px;align-items:center}
.acp .grid b{font-weight:400;overflow:hidden;text-overflow:ellipsis;white-space:nowrap}
.acp .grid i{height:10px}
</style>"""


def values_text(values: Sequence[Any], most: int = 8) -> str:
    if isinstance(values, IntervalSet):
        parts = [str(low) if low == high else f"{low}..{high}" for low, high in values.ranges()]
        return abridged(parts, most)
    more = f", and {len(values) - most:,} more" if len(values) > most else ""
    return ", ".join(map(reprlib.repr, values[:most])) + more


def as_text(result: Result) -> str:
    return "\n".join(_summary(result))


def _summary(result: Result) -> list[str]:
    kept = {variable: result._kept(variable) for variable in result._closure.domains}
    before = [len(variable.keys) for variable in kept]
    after = list(map(len, kept.values()))
    verdict = "consistent" if result.consistent else "inconsistent: there is no solution"
    if not result.complete:
        verdict += " so far (incomplete: a limit stopped it short of the fixpoint)"
    lines = [
        f"{verdict}; {len(kept):,} variables, {result._algorithm}, {result.stats.seconds:.3g} s",
        f"values: {sum(before):,} -> {sum(after):,}",
        f"search space: {_product_text(before)} -> {_product_text(after)}",
    ]
    fixed = [v for v, keys in kept.items() if len(keys) == 1 and len(v.keys) > 1]
    if fixed:
        shown = [f"{v.label} = {values_text(v.listed(kept[v]))}" for v in fixed]
        lines.append(f"fixed ({len(fixed):,}): {abridged(shown)}")
    if result.skipped:
        lines.append(f"skipped ({len(result.skipped):,}):")
        lines += [f"  {skipped}" for skipped in result.skipped[:MOST_SKIPPED]]
    if len(result.skipped) > MOST_SKIPPED:
        lines.append(f"  and {len(result.skipped) - MOST_SKIPPED:,} more")
    return lines


def _product_text(sizes: list[int]) -> str:
    if 0 in sizes:
        return "0"
    exponent = sum(map(log10, sizes))
    return f"{prod(sizes):,}" if exponent < 12 else f"10^{exponent:.1f}"


def as_html(result: Result) -> str:
    kept = {variable: result._kept(variable) for variable in result._closure.domains}
    parts = [f"<p>{escape(line)}</p>" for line in _summary(result)]
    parts.append("<p><span>kept</span><s>removed</s></p>")
    if len(kept) <= MOST_ROWS and all(len(variable.keys) <= MOST_CHIPS for variable in kept):
        parts += ["<table>", *[_row(variable, keys) for variable, keys in kept.items()], "</table>"]
    else:
        shown = list(kept)
        if len(shown) > MOST_STRIPS:
            shown = sorted(shown, key=lambda v: len(kept[v]) == len(v.keys))[:MOST_STRIPS]
            parts.append(f"<p>Showing {MOST_STRIPS:,} variables, the pruned ones first.</p>")
        parts += ['<div class="grid">', *[_strip(v, kept[v]) for v in shown], "</div>"]
    return _STYLE + '<div class="acp">' + "\n".join(parts) + "</div>"


def _row(variable: Variable, kept: Keys) -> str:
    chips = []
    for key in variable.keys:
        tag = "span" if key in kept else "s"
        chips.append(f"<{tag}>{escape(reprlib.repr(variable.value(key)))}</{tag}>")
    return f"<tr><th>{escape(variable.label)}</th><td>{''.join(chips)}</td></tr>"


def _strip(variable: Variable, kept: Keys) -> str:
    colours = list(_cell_colours(IntervalSet.of(variable.keys), IntervalSet.of(kept)))
    stops = []
    cells = 0
    for colour, run in groupby(colours):
        cells += len(list(run))
        stops.append(f"var(--{colour}) 0 {100 * cells / len(colours):.3g}%")
    title = escape(f"{variable.label} keeps {values_text(variable.listed(kept)) or 'nothing'}")
    count = "/".join(f"{n:.0e}" if n > 9999 else str(n) for n in (len(kept), len(variable.keys)))
    return (
        f'<div title="{title}"><b>{escape(variable.label)}</b>'
        f'<i style="background:linear-gradient(90deg,{",".join(stops)})"></i><b>{count}</b></div>'
    )


def _cell_colours(given: IntervalSet, kept: IntervalSet) -> Iterable[str]:
    """For equal slices of the domain: all kept, partly kept, or removed."""
    if not kept or kept == given:
        yield "k" if kept else "r"
        return
    size = len(given)
    cells = min(size, STRIP_CELLS)
    for cell in range(cells):
        first, last = size * cell // cells, size * (cell + 1) // cells - 1
        count = len(kept & IntervalSet((given[first], given[last])))
        yield "r" if count == 0 else "k" if count > last - first else "p"
