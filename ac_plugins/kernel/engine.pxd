cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.agenda cimport Agenda
from ac_plugins.kernel.algorithms.base cimport Algorithm
from ac_plugins.kernel.bits cimport Done, Int, Ints
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.graph cimport Graph
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

@cython.final
cdef class Engine(Owner):
    cdef readonly Algorithm algorithm
    cdef readonly Store store
    cdef list filters
    cdef Graph graph
    cdef Meter meter
    cdef Int seen
    cdef Agenda cheap, costly
    cdef Ints retired, is_costly, watch_start, fix_start, watchers, weight

    @cython.locals(filter_=Filter)
    cdef Done index_filters(self) except -1
    cdef Done schedule_all(self) except -1
    cdef void schedule(self, Int job) noexcept
    cpdef bint propagate(self) except -1
    @cython.locals(filter_=Filter)
    cdef bint run(self, Int job) except -1
    cdef void wake(self, Int spared) noexcept
    cdef void blame(self, Int x) noexcept
    cpdef bint assign(self, Int x, Int a) except -1
    cpdef bint remove(self, Int x, Int a) except -1
    cpdef Done push(self) except -1
    cpdef void commit(self) noexcept
    cpdef Done pop(self) except -1
    @cython.locals(filter_=Filter)
    cdef bint is_free(self, Int x) except -1
    cdef bint is_entailed(self, Int arc) noexcept
