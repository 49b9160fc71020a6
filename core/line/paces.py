"""The cheapest cycle for an output, with all stations at it or the less reliable ones ahead."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from .buffers import Buffers
from .tries import Cycles, Tries

_GRID = 9
_REFINEMENTS = 3
_SHORTEST_SHARE = 0.5
"""Of the steady cycle: unless the output asks for it, no shorter one can pay."""


@dataclass(frozen=True, eq=False)
class Paces:
    """Each station takes the line's cycle times its availability to the power of `lead`.

    At 0 all are alike, which is best without buffers. At 1 all make the same over a long time.
    """

    tries: Tries
    check: Tries
    """The runs that say whether the output is met."""
    lead: float

    def at(self, cycle: float) -> Cycles:
        up = np.array([each.availability for each in self.tries.line.stations])
        own = cycle * (up / up.max()) ** self.lead
        return tuple(np.maximum(own, self.tries.curves.shortest).tolist())

    @property
    def shortest(self) -> float:
        """With a lead, the others may also go on past a station that can go no faster."""
        own = self.tries.curves.shortest
        return float(own.min() if self.lead else own.max())

    @property
    def grid(self) -> list[float]:
        low = max(self.shortest, _SHORTEST_SHARE * self.tries.steady)
        return [low, *map(self._round, np.geomspace(low, self.tries.longest, _GRID)[1:])]

    def best_cycle(self, buffers: Buffers) -> float:
        """The shortest, if none gives the output."""

        def cost(cycle: float) -> float:
            return self.tries.cost(self.at(cycle), buffers)

        if not self._is_enough(self.shortest, buffers):
            return self.shortest
        longest = self._longest_enough(buffers)
        cycles = sorted({longest, *(each for each in self.grid if each < longest)})
        for _ in range(_REFINEMENTS):
            place = cycles.index(min(cycles, key=cost))
            near = cycles[max(place - 1, 0) : place + 2]
            cycles = sorted({*near, *(self._between(*pair) for pair in itertools.pairwise(near))})
        enough = (each for each in (self.tries.steady, *cycles) if self._is_enough(each, buffers))
        return min(enough, key=cost, default=longest)

    def _is_enough(self, cycle: float, buffers: Buffers) -> bool:
        return self.check.is_enough(self.at(cycle), buffers)

    def _longest_enough(self, buffers: Buffers) -> float:
        low, high = self.shortest, self.grid[-1]
        if self._is_enough(high, buffers):
            return high
        while low < (middle := self._between(low, high, 4)) < high and high > 1.001 * low:
            low, high = (middle, high) if self._is_enough(middle, buffers) else (low, middle)
        return low

    def _between(self, low: float, high: float, digits: int = 3) -> float:
        return min(max(self._round(math.sqrt(low * high), digits), low), high)

    def _round(self, cycle: float, digits: int = 3) -> float:
        return max(float(f"{cycle:.{digits}g}"), self.shortest)
