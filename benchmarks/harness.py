"""Measures one trial: in a process of its own, checked before it is timed."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import statistics
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

SLOW_SECONDS = 1.0
RUNS, SLOW_RUNS = 7, 3


class Trial(NamedTuple):
    """Only `run` is timed. It gets what `build` made, anew each time; `check` gets its answer."""

    build: Callable[[], Any]
    run: Callable[[Any], Any]
    check: Callable[[Any], object]


class Measure(NamedTuple):
    seconds: float  # the median; or the limit, if that ran out
    megabytes: float | None = None  # growth of the peak resident memory in one run
    timed_out: bool = False


def measure(trial: Trial, limit: float) -> Measure:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_work, args=(trial, sender))
    child.start()
    assert child.pid
    sender.close()
    runs = []
    try:
        while receiver.recv() == "running":
            if not receiver.poll(limit):
                return Measure(limit, timed_out=True)
            runs.append(receiver.recv())
    except EOFError:
        raise RuntimeError("a trial failed or gave a wrong answer: see above") from None
    finally:
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)  # with any solver that it started
        child.join()
    return Measure(statistics.median(seconds for seconds, _ in runs[1:]), runs[0][1])


def _work(trial: Trial, sender: Connection) -> None:
    os.setsid()
    runs = RUNS
    done = 0
    while done <= runs:  # the first run warms up, and its time is dropped
        subject = trial.build()
        gc.collect()
        sender.send("running")
        with suppress(OSError):
            Path("/proc/self/clear_refs").write_text("5")  # resets the peak
        before = _peak_megabytes()
        started = perf_counter()
        answer = trial.run(subject)
        seconds = perf_counter() - started
        after = _peak_megabytes()
        sender.send((seconds, None if after is None or before is None else after - before))
        if not trial.check(answer):
            raise AssertionError(f"wrong answer: {str(answer)[:200]}")
        del subject, answer
        runs = SLOW_RUNS if seconds > SLOW_SECONDS else runs
        done += 1
    sender.send("done")


def _peak_megabytes() -> float | None:
    """On Linux only."""
    with suppress(OSError):
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    return None
