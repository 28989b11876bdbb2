"""direct[i] = j exactly when inverse[j] = i."""

from __future__ import annotations

from ac_plugins.kernel.expression import Expression
from ac_plugins.kernel.filters.base import Filter
from ac_plugins.kernel.store import Store


class Inverse(Filter):
    def __init__(
        self, store: Store, scope: list[int], direct: list[Expression], inverse: list[Expression]
    ) -> None:
        Filter.__init__(self, store, scope)
        self.direct = direct
        self.inverse = inverse
        self.costly = True

    def run(self) -> bool:
        return self.channel(self.direct, self.inverse) and self.channel(self.inverse, self.direct)

    def channel(self, forth: list[Expression], back: list[Expression]) -> bool:
        for i in range(len(forth)):
            self.meter.tick(4 * len(back))
            image = forth[i]
            if not image.confine(0, len(back) - 1):
                return False
            for j in range(len(back)):
                origin = back[j]
                if not origin.can_be(i) and not image.exclude(j):
                    return False
        return True
