from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.filters.function cimport Function

cpdef Int truncated(Int numerator, Int divisor) except? -1

cdef class Quotient(Function):
    cdef bint narrow(self) except -1
    cdef Int apply(self) except? -1

cdef class Remainder(Function):
    cdef bint narrow(self) except -1
    cdef Int apply(self) except? -1
