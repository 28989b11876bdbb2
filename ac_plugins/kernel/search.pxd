cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int, Ints
from ac_plugins.kernel.engine cimport Engine
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.odometer cimport Odometer
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.selector cimport Selector
from ac_plugins.kernel.store cimport Store

cdef Int FIRST_RESTART, CALLS_PER_FAILURE

@cython.final
cdef class Search(Owner):
    cdef Engine engine
    cdef Store store
    cdef Meter meter
    cdef Selector selector
    cdef Odometer free
    cdef list names, values
    cdef dict solution
    cdef bint last_value_first, started
    cdef Int failures, patience
    cdef Ints branch_variable, branch_value, free_before, shown

    cpdef dict next_solution(self)
    cdef Done show(self, Int x, Int a) except -1
    cdef bint next_leaf(self) except -1
    cdef Int choose(self) except *
    cdef bint branch(self, Int x) except -1
    cdef bint refute(self) except -1
    cdef bint counted(self, bint consistent) except -1
    cdef Done backtrack(self) except -1
    cdef bint restart(self) except -1
