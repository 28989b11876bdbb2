cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter

cdef class Element(Filter):
    cdef Expression target, index
    cdef list options

    @cython.locals(option=Expression)
    cdef bint run(self) except -1
    cdef bint meets_target(self, Expression option, set values) except -1
    cdef bint follow_target(self, Expression option) except -1
