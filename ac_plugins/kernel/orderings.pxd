cimport cython

from ac_plugins.kernel cimport bits
from ac_plugins.kernel.agenda cimport Agenda
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.graph cimport Graph
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

cdef class Queue(Owner):
    cdef Int room, head, length
    cdef Ints ring, queued

    cdef void add(self, Int item) noexcept
    cdef Int take(self) noexcept

cdef class Ordering(Owner):
    cdef Graph graph
    cdef Store store

    cdef void add(self, Int arc) except *
    cdef Int take(self) except -2
    cdef void schedule(self, Int y, Int cause) except *
    cdef void schedule_all(self) except *
    cdef void clear(self) except *

cdef class VariableQueue(Ordering):
    cdef readonly Queue queue
    cdef Int arc, end

    cdef void schedule(self, Int y, Int cause) except *
    cdef Int take(self) except -2
    cdef void clear(self) except *

cdef class ArcQueue(Ordering):
    cdef Queue queue

    cdef void schedule_all(self) except *
    cdef void add(self, Int arc) except *
    cdef Int take(self) except -2

cdef class SmallestSupportFirst(Ordering):
    cdef list heap
    cdef Ints queued_size

    cdef void add(self, Int arc) except *
    @cython.locals(entry=Int)
    cdef Int take(self) except -2

cdef class TreeOrder(Ordering):
    cdef Agenda agenda
    cdef Ints rank, ranked

    cdef list downward_arcs(self)
    @cython.locals(arc=Int)
    cdef void rank_arcs(self, list downward) except *
    cdef void add(self, Int arc) except *
    cdef Int take(self) except -2
