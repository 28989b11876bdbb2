from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.ranges cimport Ranges

cdef Int MOST_MATCHED

cdef class Linear(Filter):
    cdef Expression total
    cdef Ranges allowed

    cdef bint run(self) except -1
    cdef bint match(self, Int i, Int j, Int wanted) except -1
    cdef bint has_partner(self, Int y, Int factor, Int product) except -1
    cdef bint remove_gaps(self, Int x) except -1
