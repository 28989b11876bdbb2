"""target = f(arguments), over linear expressions."""

from __future__ import annotations

from ac_plugins.kernel import bits
from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.numbers import Numbers
from ac_plugins.kernel.odometer import Odometer

MOST_TUPLES = 4096


class Function(Filter):
    """Bounds reasoning by `narrow`; once the arguments have few tuples, all are tried.

    `inputs` are the variables to count through: the scope, less the target's if it has only one
    and no argument has it.
    """

    def __init__(
        self,
        numbers: Numbers,
        scope: list[int],
        inputs: list[int],
        target: Expression,
        arguments: list[Expression],
    ) -> None:
        Filter.__init__(self, numbers.store, scope)
        self.numbers = numbers
        self.target = target
        self.arguments = arguments
        self.odometer = Odometer(self.store, inputs)
        self.output = self.target.variable[0] if len(inputs) < len(scope) else bits.NONE
        self.operand = self.new_ints(len(arguments))
        self.costly = True

    def argument(self, i: int) -> Expression:
        return self.arguments[i]

    def narrow(self) -> bool:
        raise NotImplementedError

    def apply(self) -> int:
        """f(operand), or BIG if it has no value that fits."""
        raise NotImplementedError

    def run(self) -> bool:
        if not self.narrow():
            return False
        if not self.is_worth_trying(self.odometer.tuples()):
            return True
        return self.try_tuples() and (self.unfixed() > 1 or self.has_wide() or self.retire())

    def is_worth_trying(self, tuples: int) -> bool:
        return tuples <= MOST_TUPLES or (tuples < bits.BIG and self.odometer.length == 1)

    def is_solid(self) -> bool:
        for i in range(len(self.arguments)):
            if not self.argument(i).is_solid():
                return False
        return self.target.is_solid()

    def has_wide(self) -> bool:
        return self.output != bits.NONE and self.numbers.is_wide(self.output)

    def try_tuples(self) -> bool:
        odometer = self.odometer
        unmarked = 0
        for i in range(self.arity):
            self.store.clear_marks(self.scope[i])
            unmarked += self.store.size[self.scope[i]]
        lowest = bits.BIG
        highest = -bits.BIG
        odometer.start()
        while True:
            self.meter.checks += 1
            self.meter.tick(4 * self.arity)
            result = self.result()
            if result != bits.BIG:
                lowest = min(lowest, result)
                highest = max(highest, result)
                unmarked -= self.mark(result)
                if unmarked == 0:
                    return True
            if odometer.advance() == bits.NONE:
                break
        if lowest == bits.BIG:
            return False
        for i in range(odometer.length):
            if not self.store.keep_marked(odometer.scope[i]):
                return False
        if self.has_wide():
            return self.target.confine(lowest, highest)
        return self.output == bits.NONE or self.store.keep_marked(self.output)

    def result(self) -> int:
        """f at the odometer's tuple if the target can equal it, else BIG."""
        odometer = self.odometer
        for i in range(odometer.length):
            x = odometer.scope[i]
            self.numbers.trial[x] = self.numbers.value(x, odometer.at[i])
        for i in range(len(self.arguments)):
            self.operand[i] = self.argument(i).trial_value()
        result = self.apply()
        if self.output == bits.NONE:
            return result if result == self.target.trial_value() else bits.BIG
        return result if self.target.can_be(result) else bits.BIG

    def mark(self, result: int) -> int:
        """Mark the values of the tuple. Returns how many were not yet marked."""
        fresh = 0
        for i in range(self.odometer.length):
            fresh += self.store.mark(self.odometer.scope[i], self.odometer.at[i])
        if self.output != bits.NONE and not self.has_wide():
            value = (result - self.target.offset) // self.target.coefficient[0]
            fresh += self.store.mark(self.output, self.numbers.position(self.output, value))
        return fresh

    def span(self, expression: Expression) -> tuple[int, int]:
        """Its bounds as Python's integers, which cannot overflow."""
        expression.measure()
        return expression.low, expression.high

    def confine(self, expression: Expression, lower: int, upper: int) -> bool:
        """For bounds of any size."""
        return expression.confine(
            max(-bits.BIG, min(lower, bits.BIG)), max(-bits.BIG, min(upper, bits.BIG))
        )


class Equality(Function):
    """target = argument: finds the holes that a `Linear` filter of three variables misses."""

    def is_worth_trying(self, tuples: int) -> bool:
        return Function.is_worth_trying(self, tuples) and (tuples == 1 or not self.is_solid())

    def narrow(self) -> bool:
        return True

    def apply(self) -> int:
        return self.operand[0]
