from ac_plugins.kernel.meter cimport Meter

cdef class Oracle:
    cdef list predicates, orders, doubtful
    cdef Meter meter
    cdef readonly dict errors

    cpdef bint accepts(self, tuple values) except -1
