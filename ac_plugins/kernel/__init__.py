"""Integers and bits only. Private: nothing here is promised to users.

Each module but `bits` is plain Python that Cython compiles with the `.pxd` beside it.
"""

from ac_plugins._startup import kernel_path

__path__ = kernel_path()
