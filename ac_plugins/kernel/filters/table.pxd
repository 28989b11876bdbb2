cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int, Ints, Shorts
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.owner cimport Owner

cdef class Rows(Owner):
    cdef Int count, words, labels
    cdef Ints first_label, start, end, mask
    cdef Shorts word

    @cython.locals(a=Int)
    cdef Done index(self, list rows, Int columns, Meter meter) except -1

cdef class Table(Filter):
    cdef Rows rows
    cdef bint allowed
    cdef Int live, sizes
    cdef Ints residue, kept

    cdef bint run(self) except -1
    cdef Int tuples_without(self, Int spared) noexcept
    cdef Done update(self, Int i) except -1
    cdef Int live_rows(self, Int entry) noexcept
    cdef bint has_support(self, Int label) noexcept
    cdef bint keep_supported(self) except -1
    cdef bint remove_forbidden(self, Int live) except -1
