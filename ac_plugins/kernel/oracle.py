"""The one place where the kernel calls the user's predicates."""

from __future__ import annotations

from collections.abc import Callable

from ac_plugins.kernel.meter import Meter


class Oracle:
    """The conjunction of the predicates over one scope.

    `orders[i]` lists the places in the scope that predicate i takes, or is None for the scope's
    own order. A predicate that raises has no say: its first error is kept in `errors`, and the
    oracle enters itself in `doubtful`.
    """

    def __init__(
        self,
        predicates: list[Callable[..., object]],
        orders: list[tuple[int, ...] | None],
        meter: Meter,
        doubtful: list[Oracle],
    ) -> None:
        self.predicates = predicates
        self.orders = orders
        self.meter = meter
        self.doubtful = doubtful
        self.errors: dict[int, Exception] = {}
        self.only = predicates[0] if orders == [None] else None

    def accepts(self, values: tuple[object, ...]) -> bool:
        self.meter.after_user_code()
        for part in range(len(self.predicates)):
            order = self.orders[part]
            arguments = values if order is None else tuple([values[place] for place in order])
            try:
                if not self.predicates[part](*arguments):
                    return False
            except Exception as error:
                self.doubt(part, error)
        return True

    def accepts_pair(self, first: object, second: object) -> bool:
        """The same, without building a tuple in the common case."""
        if self.only is None:
            return self.accepts((first, second))
        self.meter.after_user_code()
        try:
            if not self.only(first, second):
                return False
        except Exception as error:
            self.doubt(0, error)
        return True

    def doubt(self, part: int, error: Exception) -> None:
        if isinstance(error, (MemoryError, TimeoutError)):
            raise error  # these speak of the machine or of an alarm, not of the tuple
        if not self.errors:
            self.doubtful.append(self)
        self.errors.setdefault(part, error)
