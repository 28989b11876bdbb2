from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.owner cimport Owner

cdef class Trail(Owner):
    cdef bint recording
    cdef Int used, room, top, log_room
    cdef Ints cells, log

    cdef Int reserve(self, Int count) except -1
    cdef void put(self, Int cell, Int value) except *
    cdef void undo(self, Int top) noexcept
