from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int

cdef class Meter:
    cdef object watch
    cdef bint timed
    cdef double due
    cdef Int countdown
    cdef public Int checks, support_tests, revisions, done, total, allowance

    cdef void tick(self, Int work) except *
    cdef void poll(self) except *
    cdef void after_user_code(self) except *
