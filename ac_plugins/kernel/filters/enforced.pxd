cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.numbers cimport Numbers
from ac_plugins.kernel.owner cimport Owner

cdef Int PROBE_ROUNDS

cdef class Condition(Owner):
    cdef Numbers numbers
    cdef Ints literal
    cdef Int count, last_open

    cdef Int open_literals(self) noexcept
    cdef bint decide(self, bint truth) except -1

cdef class Enforced(Filter):
    cdef Condition condition
    cdef list filters

    cdef bint run(self) except -1
    @cython.locals(filter_=Filter)
    cdef bint run_filters(self) except -1
    cdef bint could_hold(self) except -1
