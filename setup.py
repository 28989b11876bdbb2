"""Compiles the kernel. Without a working C compiler the package installs uncompiled."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

KERNEL = Path("ac_plugins/kernel")
# Check every array index, for hunting faults: see docs/development.md.
CHECKED = bool(os.environ.get("AC_PLUGINS_CHECKED"))


def kernel_extensions() -> list[Extension]:
    sources = [path.with_suffix(".py") for path in sorted(KERNEL.rglob("*.pxd"))]
    extensions = [
        Extension(
            ".".join(source.with_suffix("").parts),
            [source.as_posix()],
            include_dirs=[KERNEL.as_posix()],
            extra_compile_args=[] if CHECKED or sys.platform == "win32" else ["-O2", "-g0"],
        )
        for source in sources
        if source.stem != "bits"
    ]
    views = "checked" if CHECKED else "pointers"
    return cythonize(
        extensions,
        build_dir=f"build/{views}",
        include_path=[".", str(KERNEL / "views" / views)],
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,
            "infer_types": True,
            "auto_pickle": False,
            "boundscheck": CHECKED,
            "wraparound": False,
        },
    )


class BuildAllOrNothing(build_ext):
    """Compiled modules cannot work with uncompiled ones, so one failure drops them all."""

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"the kernel will run uncompiled: {error}")
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []


setup(ext_modules=kernel_extensions(), cmdclass={"build_ext": BuildAllOrNothing})
