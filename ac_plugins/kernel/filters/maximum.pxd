from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int
from ac_plugins.kernel.filters.function cimport Function

cdef class Maximum(Function):
    cdef bint narrow(self) except -1
    cdef bint is_worth_trying(self, Int tuples) except -1
    cdef Int apply(self) except? -1
