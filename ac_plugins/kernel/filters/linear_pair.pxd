cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.numbers cimport Numbers
from ac_plugins.kernel.ranges cimport Ranges

cdef class LinearPair(Filter):
    cdef Numbers numbers
    cdef Ints factor
    cdef list allowed

    cdef bint run(self) except -1
    cdef bint revise(self, Int i) except -1
    @cython.locals(allowed=Ranges)
    cdef bint bounds_suffice(self, Int i) except -1
    @cython.locals(allowed=Ranges)
    cdef bint has_support(self, Int i, Int value) except -1
