cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.engine cimport Engine
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

@cython.final
cdef class Selector(Owner):
    cdef Engine engine
    cdef Store store
    cdef Ints excluded, winner
    cdef Int leaves

    cpdef Int select(self) noexcept
    cdef Int better(self, Int x, Int y) noexcept
    cdef void exclude(self, Int x, bint excluded) noexcept
