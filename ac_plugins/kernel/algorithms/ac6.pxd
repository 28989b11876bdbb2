from ac_plugins.kernel cimport bits
from ac_plugins.kernel.algorithms.base cimport ValueAlgorithm
from ac_plugins.kernel.bits cimport Int, Ints, Shorts

cdef class AC6(ValueAlgorithm):
    cdef Ints node, head
    cdef Shorts arc_of

    cdef bint has_support(self, Int arc, Int a) except -1
    cdef bint attach(self, Int arc, Int a, Int b) except -1
    cdef bint follow(self, Int y, Int b) except -1
