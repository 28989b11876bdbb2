cimport cython

from ac_plugins.kernel.bits cimport Done, Int
from ac_plugins.kernel.meter cimport Meter

@cython.final
cdef class Oracle:
    cdef list predicates, orders, doubtful
    cdef object only
    cdef Meter meter
    cdef readonly dict errors

    cpdef bint accepts(self, tuple values) except -1
    cdef bint accepts_pair(self, object first, object second) except -1
    cdef Done doubt(self, Int part, object error) except -1
