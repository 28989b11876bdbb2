from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.filters.base cimport Filter

cdef class Aggregate(Filter):
    cdef list weights, rising
    cdef object lower, upper
    cdef bint multiplies
    cdef Int terms

    cdef tuple span(self, Int i)
    cdef tuple combine(self, tuple first, tuple second)
    cdef bint run(self) except -1
    cdef bint trim(self, Int i, tuple others, tuple wanted) except -1
