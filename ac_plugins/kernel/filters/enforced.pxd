cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter

cdef Int PROBE_ROUNDS

cdef class Condition:
    cdef list literals
    cdef Int last_open

    @cython.locals(literal=Expression)
    cdef Int open_literals(self) except -2
    @cython.locals(literal=Expression)
    cdef bint decide(self, Int value) except -1

cdef class Enforced(Filter):
    cdef Condition condition
    cdef list filters

    cdef bint run(self) except -1
    @cython.locals(filter_=Filter)
    cdef bint run_filters(self) except -1
    cdef bint could_hold(self) except -1
