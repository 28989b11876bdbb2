from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Done, Int, Ints
from ac_plugins.kernel.owner cimport Owner

cdef class Graph(Owner):
    cdef Int variables, arcs
    cdef Ints start, source, target, side, reverse, edge

    cdef Done connect(self, Ints ends, Ints tables) except -1
