cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.filters.enforced cimport Condition

cdef class NoOverlap(Filter):
    cdef Int tasks
    cdef list starts, ends, presences
    cdef Ints latest_start, earliest_end, undecided

    cdef Expression start(self, Int task)
    cdef Expression end(self, Int task)
    cdef Condition presence(self, Int task)
    @cython.locals(ordered=bint)
    cdef bint run(self) except -1
    cdef bint precede(self, Int first, Int second) except -1
