"""The first expression is a function of the others."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import TYPE_CHECKING

from ac_plugins._rules.base import Assignment
from ac_plugins._rules.linear import IntegerRule, function_filter
from ac_plugins.kernel.filters import division, element, maximum, product

if TYPE_CHECKING:
    from ac_plugins._compile.layout import Layout
    from ac_plugins.kernel.filters.base import Filter
    from ac_plugins.kernel.filters.function import Function


class FunctionRule(IntegerRule):
    __slots__ = ()

    def apply(self, arguments: Sequence[int]) -> int | None:
        raise NotImplementedError

    def kind(self) -> type[Function]:
        raise NotImplementedError

    def holds(self, assignment: Assignment) -> bool:
        target, *arguments = self.evaluated(assignment)
        return target == self.apply(arguments)

    def filters(self, layout: Layout) -> list[Filter]:
        return [function_filter(self.kind(), layout, self.scope, self.expressions)]


class Maximum(FunctionRule):
    __slots__ = ()

    def apply(self, arguments: Sequence[int]) -> int:
        return max(arguments)

    def kind(self) -> type[Function]:
        return maximum.Maximum


class Product(FunctionRule):
    __slots__ = ()

    def apply(self, arguments: Sequence[int]) -> int:
        return prod(arguments)

    def kind(self) -> type[Function]:
        is_square = len(self.expressions) == 3 and self.expressions[1] == self.expressions[2]
        return product.Square if is_square else product.Product


class Quotient(FunctionRule):
    """Truncated toward zero."""

    __slots__ = ()

    def apply(self, arguments: Sequence[int]) -> int | None:
        return division.truncated(*arguments) if arguments[1] else None

    def kind(self) -> type[Function]:
        return division.Quotient


class Remainder(FunctionRule):
    """With the sign of the numerator."""

    __slots__ = ()

    def apply(self, arguments: Sequence[int]) -> int | None:
        numerator, divisor = arguments
        return numerator - divisor * division.truncated(numerator, divisor) if divisor else None

    def kind(self) -> type[Function]:
        return division.Remainder


class Element(IntegerRule):
    """The expressions are the target, the index, then the options."""

    __slots__ = ()

    def holds(self, assignment: Assignment) -> bool:
        target, index, *options = self.evaluated(assignment)
        return 0 <= index < len(options) and options[index] == target

    def filters(self, layout: Layout) -> list[Filter]:
        target, index, *options = self.compiled(layout)
        return [element.Element(layout.store, layout.slots(self.scope), target, index, options)]
