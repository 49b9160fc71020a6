"""What a task pays for starting early. It rises with time, most for tasks that keep doing so.

With v the clock minutes by which it is early, it pays

    fine · max(v, 0) + (max(force + stiffness · v, 0)² - force²) / (2 · stiffness)

The second term is a spring (an augmented Lagrangian). Its force learns what waiting costs the
order and the queues behind it, so an order can move as a whole. The fine ends the last overlaps.
"""

import math

import numpy as np

from ..arrays import FAR, Array
from .arrays import Queues

_STIFFNESS = 0.028, 3.2
"""At the start of a cycle and at its end, in usual prices of lateness for each usual bar."""
_STIFFER = 0.5, 2
_LEARNING = 1.0
_LEVEL = 0.007, 1.6
"""Of the fines, likewise, in usual prices of lateness."""
LAST_CALL, _LAST_RISE = 0.62, 8
"""From that share of the cycle on, the level climbs so many times again, and less is forgiven."""
_GROWTH, _DECAY = 0.15, 0.055
_USUAL_STEP, _MOST_HASTE = 1 / 450, 3.0
"""Of the share, from round to round. In a cycle of fewer rounds the fines change faster."""
_FULLY_EARLY = 0.55
"""In usual bars."""
_LAST_STRICTNESS = 1e-3
"""By the end, so small a share of that counts in full. A few minutes can push a step past the end
of a shift, and in a full shop that delay grows from machine to machine."""
_EARLY_MIN = 1e-6


class Fines:
    def __init__(self, usual_price: float, prices: Array) -> None:
        """With the price of lateness of each task's order. A dear one has stiffer springs."""
        self._usual_price, self._prices = usual_price, prices
        self._springs = usual_price * np.sqrt(prices / (prices.mean() or 1)).clip(*_STIFFER)
        self._weights, self._forces = np.ones(len(prices)), np.zeros(len(prices))
        self._share = 0.0

    def levy(self, q: Queues, share: float, even: float) -> None:
        """For the next round, at that share of the cycle.

        An order's last task is fined the `even` share of the price of lateness.
        """
        bars = q.bars[: len(self._weights)]
        follows, early = bars["first"] == 0, bars["ready"] - bars["start"]
        self._set_springs(bars, follows, early, q.usual_minutes, share)
        called = max(share - LAST_CALL, 0) / (1 - LAST_CALL)
        fully = _FULLY_EARLY * q.usual_minutes * _LAST_STRICTNESS**called
        haste = min(math.sqrt(max((share - self._share) / _USUAL_STEP, 1)), _MOST_HASTE)
        growth, self._share = haste * _GROWTH * np.clip(early / fully, 0, 1), share
        grown = np.minimum(self._weights * np.exp(growth), 1e9)
        self._weights = 1 + (grown - 1) * math.exp(-haste * _DECAY * max(1 - called, 0))
        level = self._usual_price * between(_LEVEL, share) * (1 + _LAST_RISE * called**3)
        bars["early_fine"] = fines = level * self._weights * follows
        bars["late_fine"] = np.where(bars["last"], even * self._prices, np.roll(fines, -1))

    def _set_springs(
        self, bars: Array, follows: Array, early: Array, usual_minutes: float, share: float
    ) -> None:
        stretch = bars["stretch"]
        stiffness = self._springs * between(_STIFFNESS, share) / usual_minutes / stretch.mean()
        self._forces = np.maximum(self._forces + _LEARNING * stiffness * stretch * early, 0)
        bars["early_gap"] = gaps = np.where(follows, self._forces / stiffness, -FAR * FAR)
        bars["late_gap"], bars["stiffness"] = np.roll(gaps, -1), stiffness


def between(ends: tuple[float, float], share: float) -> float:
    return float(ends[0] * (ends[1] / ends[0]) ** share)


def early_tasks(q: Queues, size: int) -> Array:
    return np.flatnonzero(q.bars["ready"][:size] - q.bars["start"][:size] > _EARLY_MIN)
