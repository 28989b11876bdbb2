cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

@cython.final
cdef class Odometer(Owner):
    cdef Store store
    cdef Int length, pinned, spared
    cdef Ints scope, at

    cdef Int tuples(self) except *
    cdef void start(self) noexcept
    cdef void start_with(self, Int i, Int a, Int spared) noexcept
    cdef Int advance(self) noexcept
