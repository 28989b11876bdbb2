from ac_plugins.kernel cimport bits
from ac_plugins.kernel.algorithms.base cimport Algorithm
from ac_plugins.kernel.bits cimport Int

cdef class AC3(Algorithm):
    cdef bint has_support(self, Int arc, Int a) except -1
