"""What a task pays for starting early. It rises with time, most for tasks that keep doing so."""

import math

import numpy as np

from ..arrays import Array, Arrays
from .arrays import Queues

_LEVEL = 0.09, 1.2
"""At the start of a cycle and at its end, in usual prices of lateness."""
LAST_CALL, _LAST_RISE = 0.9, 20
"""From that share of the cycle on, the level climbs by so many times again."""
_OF_OWN_PRICE = 0.07
_FIRST_WEIGHT, _GROWTH, _DECAY = 5.0, 0.3, 0.07
_FULLY_EARLY = 0.4
"""In usual bars."""
_LAST_STRICTNESS = 1e-4
"""By the end, so small a share of that counts in full. A few minutes can push a step past the end
of a shift, and in a full shop that delay grows from machine to machine."""
_EARLY_MIN = 1e-6
_OF_ITS_ORDER = 0.5


class Fines:
    def __init__(self, usual_price: float, size: int) -> None:
        self._usual_price, self._weights = usual_price, np.full(size, _FIRST_WEIGHT)

    def levy(self, a: Arrays, q: Queues, share: float) -> None:
        """For the next round, at that share of the cycle."""
        bars, orders = q.bars[: len(a.listed)], a.nodes["order"][: len(a.listed)]
        called = max(share - LAST_CALL, 0) / (1 - LAST_CALL)
        fully = _FULLY_EARLY * q.usual_minutes * _LAST_STRICTNESS**called
        early = np.minimum(_minutes_early(bars) / fully, 1)
        early += _OF_ITS_ORDER * (np.bincount(orders, early) / np.bincount(orders))[orders]
        grown = np.minimum(self._weights * np.exp(_GROWTH * early), 1e9)
        self._weights = 1 + (grown - 1) * math.exp(-_DECAY)
        level = self._usual_price * _LEVEL[0] * (_LEVEL[1] / _LEVEL[0]) ** share
        level *= 1 + _LAST_RISE * called
        fines = _OF_OWN_PRICE * a.orders["price"][orders] + level * self._weights
        bars["early_fine"] = fines * (bars["first"] == 0)
        bars["late_fine"] = np.roll(bars["early_fine"], -1)


def cost_with_fines(q: Queues, size: int) -> float:
    bars = q.bars[:size]
    early = _minutes_early(bars) * bars["stretch"]
    return float(bars["cost"].sum() + (early * bars["early_fine"]).sum())


def early_tasks(q: Queues, size: int) -> Array:
    return np.flatnonzero(_minutes_early(q.bars[:size]) > _EARLY_MIN)


def _minutes_early(bars: Array) -> Array:
    early: Array = np.maximum(bars["ready"] - bars["start"], 0)
    return early
