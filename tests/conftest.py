import os
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest


@pytest.fixture
def celar_folder():
    folder = Path(os.environ.get("CELAR", Path(__file__).parents[2] / "shared" / "data" / "celar"))
    if not folder.is_dir():
        pytest.skip("the CELAR instances are not here: set CELAR to their folder")
    return folder


@pytest.fixture
def ctrl_c():
    """A context in which a real SIGINT arrives, and must come out as KeyboardInterrupt."""
    if os.name == "nt":
        pytest.skip("needs POSIX signals")

    @contextmanager
    def interrupted(after=0.1):
        handler = signal.signal(signal.SIGINT, signal.default_int_handler)
        timer = threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT))
        try:
            with pytest.raises(KeyboardInterrupt):
                timer.start()
                yield
        finally:
            timer.cancel()
            signal.signal(signal.SIGINT, handler)

    return interrupted


@pytest.fixture
def python(tmp_path):
    """Runs Python in a scratch folder, with this checkout importable."""

    def call(*arguments, **options):
        env = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[1]), "TERM": "xterm"}
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=env, text=True, **streams
        )

    return call
