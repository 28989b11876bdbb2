"""`ac-plugins run`: start a script as `python` would, with the hosts patched as it imports them."""

from __future__ import annotations

import builtins
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from ._patches import Patches
from ._terminal import fail, say


def run(options: Namespace) -> int:
    arguments = options.script[1:] if options.script[0] == "--" else options.script
    path = os.path.abspath(arguments[0])
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        return fail(f"{arguments[0]}: {error.strerror}")
    patches = Patches(options.algorithm, options.time_limit, bars=not options.quiet)
    sys.meta_path.insert(0, _AfterImport(patches.by_module()))
    sys.argv = arguments
    try:
        return _execute(source, path)
    finally:
        for line in () if options.quiet else patches.summary():
            say(line)


def _execute(source: bytes, path: str) -> int:
    """Not by runpy, which takes `__main__` away before the script's threads and atexit are done."""
    if not sys.flags.safe_path:
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    module = sys.modules["__main__"] = ModuleType("__main__")
    loader = SourceFileLoader("__main__", path)
    vars(module).update(__file__=path, __cached__=None, __loader__=loader, __builtins__=builtins)
    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except Exception as error:
        frames = error.__traceback__ and error.__traceback__.tb_next  # the script's own
        sys.excepthook(type(error), error.with_traceback(frames), frames)
        return 1
    return 0


class _AfterImport:
    """An import finder that calls a patch once its module is loaded. No host is loaded in vain."""

    def __init__(self, patches: dict[str, Callable[[Any], None]]) -> None:
        self._patches = patches

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._patches:
            return None
        patch = self._patches.pop(name)  # so that the ordinary search does not come back here
        try:
            spec = find_spec(name)
        finally:
            self._patches[name] = patch
        if spec is not None and isinstance(spec.loader, SourceFileLoader):
            load = spec.loader.exec_module

            def load_and_patch(module: ModuleType) -> None:
                load(module)
                patch(module)

            spec.loader.exec_module = load_and_patch  # type: ignore[method-assign]
        return spec
