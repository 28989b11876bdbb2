from ac_plugins.kernel.bits cimport Done, Int, Ints, Shorts
from ac_plugins.kernel.meter cimport Meter
from ac_plugins.kernel.owner cimport Owner

cdef class Occurrences(Owner):
    cdef Int count
    cdef bint repeats
    cdef Ints row, start
    cdef Shorts identity, term, position

    cdef Done index(self, list identities, Meter meter) except -1
