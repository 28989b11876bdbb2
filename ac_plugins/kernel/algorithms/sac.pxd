from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Words
from ac_plugins.kernel.engine cimport Engine
from ac_plugins.kernel.owner cimport Owner
from ac_plugins.kernel.store cimport Store

cdef class SingletonConsistency(Owner):
    cdef Engine engine
    cdef Store store
    cdef Words survivors

    cpdef bint enforce(self) except -1
    cdef bint test_values(self, Int x) except -1
    cdef bint survives(self, Int x, Int a) except -1
