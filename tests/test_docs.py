"""The code in the docs and the examples runs, and prints what they say."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

pytest.importorskip("constraint")
pytest.importorskip("ortools")

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
    assert {kind for kind, _ in fenced} <= {"python", "sh", "output"}
    return "".join(text for kind, text in fenced if kind == language)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_code_blocks(page, python, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    done = python("-c", blocks(page, "python"))
    assert (done.returncode, done.stdout) == (0, blocks(page, "output")), done.stderr
    for line in blocks(page, "sh").splitlines():
        command, *arguments = shlex.split(line, comments=True)
        if command == "make":
            assert f"\n{arguments[0]}:" in (ROOT / "Makefile").read_text()
        else:
            assert command == "ac-plugins"
            assert python("-m", "ac_plugins", *arguments).returncode == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        content = (page.parent / target).read_bytes()
        headings = re.findall(rb"^#+ (.*)", content.lower(), re.M)
        assert not anchor or anchor.encode() in [h.replace(b" ", b"-") for h in headings]


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("backtracker", "92 ways"),
        ("queens", "92 ways"),
        ("frequencies", "values: 1,680 -> 498"),
        ("timetable", "physics: Wed, lab"),
    ],
)
def test_examples(python, example, expected):
    assert expected in python(ROOT / "examples" / f"{example}.py").stdout


def test_the_sudoku_is_solved(python):
    path = ROOT / "examples" / "sudoku.py"
    rows = python(path).stdout.split()
    boxes = [
        [v for r in rows[i : i + 3] for v in r[j : j + 3]] for i in (0, 3, 6) for j in (0, 3, 6)
    ]
    assert all(set(unit) == set("123456789") for unit in [*rows, *zip(*rows, strict=True), *boxes])
    assert re.fullmatch("".join(re.findall(r'"([.\d]{9})"', path.read_text())), "".join(rows))
