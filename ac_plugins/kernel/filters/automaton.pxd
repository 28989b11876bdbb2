cimport cython

from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter

cdef class Automaton(Filter):
    cdef list letters
    cdef object start, finals
    cdef dict moves

    @cython.locals(letter=Expression)
    cdef bint run(self) except -1
