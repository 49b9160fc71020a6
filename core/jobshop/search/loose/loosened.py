"""A plan whose steps may overlap, and one round of work on it."""

from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Arrays
from .arrays import Queues
from .cells import shake_together
from .fines import LAST_CALL, Fines, between, early_tasks
from .turns import turns_for

_UPKEEP_A_TASK = 15
_HEAT = 0.069, 0.012
_WARMTH, _WARM_UNTIL, _TAPER = 0.5, (0.55, 0.88), 0.85
"""A set-up on a bottleneck delays many orders, so its queue would freeze long before the rest.
A task gets that share more heat for its push, raised to this power. It fades between these shares
of the stage."""
_EVEN_SHARE, _EVEN_UNTIL = 0.65, (0.2, 0.55)
"""Lateness jumps with each night and weekend, which pins orders to the ends of shifts. That share
of it is at first spread over the working minutes, and fades between these shares of the stage."""
_NEWS = 0.15
"""The weight of the last round in the outlook, and in the pushes."""


class Prices(NamedTuple):
    unit: float
    """Of heat: one task's delay to one order."""
    usual: float
    """Of a minute's lateness."""
    orders: Array


class Loosened:
    def __init__(self, queues: Queues, fines: Fines, plan: Array, prices: Prices) -> None:
        self.queues, self._fines, self.plan, self._prices = queues, fines, plan, prices
        self.outlook = 0.0
        """What it has lately cost, fines included, which foretells how it will end."""
        self._pushes = np.zeros(plan.shape[1])
        """What a minute of each task has lately cost its queue, in usual prices of lateness."""

    @property
    def cost(self) -> float:
        return float(self._bars["cost"].sum())

    @property
    def _bars(self) -> Array:
        return self.queues.bars[: self.plan.shape[1]]

    def shake(self, pool: Executor, arrays: list[Arrays], share: float, work: float) -> None:
        """At that share of the stage, on a thread for each of the arrays."""
        from .kernel import survey

        queues, bars, size = self.queues, self._bars, self.plan.shape[1]
        even = float(np.interp(share, _EVEN_UNTIL, (_EVEN_SHARE, 0)))
        orders = self._prices.orders.copy()
        orders["price"] *= 1 - even
        self._fines.levy(queues, share, even)
        early = early_tasks(queues, size) if share >= LAST_CALL else np.arange(0)
        work -= _UPKEEP_A_TASK * size
        pushes = queues.slopes["push"][bars["place"]].clip(0) / bars["stretch"] / self._prices.usual
        self._pushes += _NEWS * (pushes - self._pushes)
        warmth = np.interp(share, _WARM_UNTIL, (_WARMTH, 0)) * self._pushes**_TAPER
        bars["heat"] = self._prices.unit * between(_HEAT, share) * (1 + warmth)
        cells, turns = turns_for(queues, self.plan[0], pushes, early, work)
        teams, starts = [each._replace(orders=orders) for each in arrays], np.zeros(size)
        shake_together(pool, teams, queues, cells, turns, work)
        survey(arrays[0], queues, starts)
        self.plan[:] = np.argsort(starts, kind="stable"), bars["mode"], bars["way"]
        fined = bars["early_fine"] * bars["stretch"] * (bars["ready"] - bars["start"]).clip(0)
        self.outlook += _NEWS * (self.cost + fined.sum() - self.outlook)
