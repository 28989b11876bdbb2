from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.ranges cimport Ranges

cdef class Linear(Filter):
    cdef Expression total
    cdef Ranges allowed

    cdef bint run(self) except -1
    cdef bint remove_gaps(self, Int x) except -1
