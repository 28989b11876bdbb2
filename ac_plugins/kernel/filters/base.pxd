from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

cdef class Filter(Owner):
    cdef Store store
    cdef Meter meter
    cdef Int arity, retired
    cdef Ints scope
    cdef bint costly, wakes_on_fix, idempotent, redundant
    cdef readonly bint waiting

    cdef bint run(self) except -1
    cdef bint retire(self) except -1
    cpdef bint is_retired(self) noexcept
    cdef Int unfixed(self) noexcept
