cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int, Ints
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.filters.enforced cimport Condition

cdef class Task:
    cdef Expression start, size, end
    cdef Condition presence
    cdef readonly Int earliest_start
    cdef Int latest_start, earliest_end, latest_end, shortest, undecided

    cdef Done measure(self) except -1

cdef class NoOverlap(Filter):
    cdef list tasks
    cdef Ints reach

    cdef Task task(self, Int i)
    cdef bint run(self) except -1
    cdef bint clear_around(self, Int i) except -1
    @cython.locals(may_precede=bint)
    cdef bint separate(self, Task first, Task second) except -1
