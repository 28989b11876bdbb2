from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.filters.occurrences cimport Occurrences

cdef class Elimination(Filter):
    cdef Int terms, done
    cdef Ints order

    cdef bint run(self) except -1
    cdef bint is_fixed(self, Int term) except -1
    cdef bint eliminate(self, Int term) except -1

cdef class DistinctValues(Elimination):
    cdef Occurrences occurrences

    cdef bint is_fixed(self, Int term) except -1
    cdef bint eliminate(self, Int term) except -1

cdef class DistinctExpressions(Elimination):
    cdef list expressions

    cdef Expression expression(self, Int term)
    cdef bint is_fixed(self, Int term) except -1
    cdef bint eliminate(self, Int term) except -1
    cdef bint retire(self) except -1
