"""Finding the adapters and the compiled kernel, wherever Python was started."""

from __future__ import annotations

import os
import sys
import warnings
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, FileFinder, SourceFileLoader

_PACKAGE = os.path.dirname(__file__)
_KERNEL_FOLDERS = ("", "algorithms", "filters")
_FORCED_PURE = bool(os.environ.get("AC_PLUGINS_UNCOMPILED"))


def package_path() -> list[str]:
    """In a checkout, `adapters/` stands beside the package instead of inside it."""
    root = os.path.dirname(_PACKAGE)
    inside = os.path.isdir(os.path.join(_PACKAGE, "adapters"))
    return [_PACKAGE] if inside else [_PACKAGE, root]


def kernel_path() -> list[str]:
    """An unbuilt checkout hides the installed package. Borrow its kernel if it is the same one."""
    own = os.path.join(_PACKAGE, "kernel")
    if _FORCED_PURE:
        for folder in _KERNEL_FOLDERS:
            path = os.path.join(own, folder) if folder else own
            sys.path_importer_cache[path] = FileFinder(path, (SourceFileLoader, [".py"]))
    elif not _is_built(own):
        for entry in sys.path:
            other = os.path.join(entry, "ac_plugins", "kernel")
            if _is_built(other) and _sources(other) == _sources(own):
                return [other]
    return [own]


def _is_built(kernel: str) -> bool:
    return any(os.path.exists(os.path.join(kernel, "meter" + end)) for end in EXTENSION_SUFFIXES)


def _sources(kernel: str) -> dict[tuple[str, str], bytes]:
    sources = {}
    for folder in _KERNEL_FOLDERS:
        for name in os.listdir(os.path.join(kernel, folder)):
            if name.endswith(".py"):
                with open(os.path.join(kernel, folder, name), "rb") as file:
                    sources[folder, name] = file.read()
    return sources


@cache
def warn_if_uncompiled() -> None:
    from ac_plugins.kernel.meter import COMPILED  # the kernel's own import needs this module

    if not COMPILED and not _FORCED_PURE:
        warnings.warn(
            "ac_plugins is running uncompiled, which is many times slower; "
            "install a C compiler and reinstall it",
            RuntimeWarning,
            stacklevel=4,
        )
