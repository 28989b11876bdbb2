cimport cython

from ac_plugins.kernel.bits cimport Done, Int, Ints
from ac_plugins.kernel.filters.base cimport Filter

cdef class Weighted(Filter):
    cdef list weights
    cdef object lower, upper
    cdef Ints start, rising

    cdef Int lightest(self, Int i) noexcept
    cdef Int heaviest(self, Int i) noexcept
    cdef bint trim(self, Int i) except -1
    cdef bint fits(self, object weight) except -1

cdef class WeightedSum(Weighted):
    cdef object least, most

    cdef bint run(self) except -1
    cdef bint fits(self, object weight) except -1

cdef class WeightedProduct(Weighted):
    cdef Int factors
    cdef double low, high, least, most

    cdef bint run(self) except -1
    cdef Done multiply_by(self, Int i) except -1
    cdef void multiply(self, double low, double high) noexcept
    @cython.locals(factor=double)
    cdef bint fits(self, object weight) except -1
