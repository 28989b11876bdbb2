cimport cython

from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter

cdef class Inverse(Filter):
    cdef list direct, inverse

    cdef bint run(self) except -1
    @cython.locals(image=Expression, origin=Expression)
    cdef bint channel(self, list forth, list back) except -1
