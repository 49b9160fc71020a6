"""The linear relaxation, solved greedily: at each limit, buy the cheapest minutes so far."""

import heapq
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .problem import Problem


@dataclass(frozen=True, eq=False)
class Relaxation:
    bound: float
    prices: Floats
    """What a minute is worth at each item. It never rises along the sequence."""


def relax(problem: Problem) -> Relaxation:
    """Needs a problem whose fastest options meet every limit."""
    on_offer: list[tuple[float, float]] = []
    dearest_bought = np.zeros(len(problem.menus))
    load, bound = 0.0, float(problem.cheapest.sum())
    items = zip(problem.menus, problem.slowest.tolist(), problem.limits.tolist(), strict=True)
    for item, (menu, slowest, limit) in enumerate(items):
        for step in menu.hull_steps:
            heapq.heappush(on_offer, step)
        load += slowest
        while load > limit and on_offer:
            price, minutes = heapq.heappop(on_offer)
            if minutes > load - limit:
                heapq.heappush(on_offer, (price, minutes - (load - limit)))
                minutes = load - limit
            load = max(load - minutes, limit)
            bound += price * minutes
            dearest_bought[item] = price
    return Relaxation(bound, np.maximum.accumulate(dearest_bought[::-1])[::-1])
