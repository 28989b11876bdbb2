cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int

@cython.final
cdef class Meter:
    cdef object watch
    cdef bint timed
    cdef double due
    cdef Int countdown
    cdef public Int checks, support_tests, revisions, done, total, allowance

    cdef Done tick(self, Int work) except -1
    cdef Done poll(self) except -1
    cdef Done after_user_code(self) except -1
