from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.oracle cimport Oracle

cdef class PartialCheck(Filter):
    cdef list values
    cdef Oracle oracle
    cdef object unassigned

    cdef bint run(self) except -1
