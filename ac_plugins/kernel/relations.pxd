cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int, Ints, Words
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.oracle cimport Oracle
from ac_plugins.kernel.owner cimport Owner

@cython.final
cdef class Relations(Owner):
    cdef list oracles, values
    cdef Meter meter
    cdef Ints height, width, offset, unknown, conflicts
    cdef Words known, allowed

    cdef Int row(self, Int side, Int a) noexcept
    cdef bint check(self, Int side, Int a, Int b) except -1
    @cython.locals(oracle=Oracle, firsts=list, seconds=list)
    cdef bint evaluate(self, Int side, Int a, Int b) except -1
    cdef void learn(self, Int side, Int a, Int b, bint accepted) noexcept
    cdef Done fill(self, Int side) except -1
    cdef void count_conflicts(self, Int side) noexcept
