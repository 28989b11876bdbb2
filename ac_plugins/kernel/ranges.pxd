cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.owner cimport Owner

@cython.final
cdef class Ranges(Owner):
    cdef Int count
    cdef Ints ends

    cdef Int locate(self, Int value) noexcept
    cdef Int ceiling(self, Int value) noexcept
    cdef Int floor(self, Int value) noexcept
    cdef Int missing(self, Int low, Int high) noexcept
    cdef Int widest_gap(self, Int low, Int high) noexcept
