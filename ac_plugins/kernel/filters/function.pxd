from ac_plugins.kernel cimport bits
from ac_plugins.kernel.bits cimport Int, Ints
from ac_plugins.kernel.expression cimport Expression
from ac_plugins.kernel.filters.base cimport Filter
from ac_plugins.kernel.numbers cimport Numbers
from ac_plugins.kernel.odometer cimport Odometer

cdef Int MOST_TUPLES

cdef class Function(Filter):
    cdef Numbers numbers
    cdef Expression target
    cdef list arguments
    cdef Odometer odometer
    cdef Int output
    cdef Ints operand

    cdef Expression argument(self, Int i)
    cdef bint narrow(self) except -1
    cdef Int apply(self) except? -1
    cdef bint run(self) except -1
    cdef bint is_worth_trying(self, Int tuples) except -1
    cdef bint is_solid(self) except -1
    cdef bint has_wide(self) noexcept
    cdef bint try_tuples(self) except -1
    cdef Int result(self) except? -1
    cdef Int mark(self, Int result) except -1
    cdef tuple span(self, Expression expression)
    cdef bint confine(self, Expression expression, object lower, object upper) except -1

cdef class Equality(Function):
    cdef bint is_worth_trying(self, Int tuples) except -1
    cdef bint narrow(self) except -1
    cdef Int apply(self) except? -1
