"""Least cost against total minutes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .problem import Menu, on_exact_grid, undominated

_MOST_POINTS = 20_000
_MOST_WORK = 3_000_000


@dataclass(frozen=True, eq=False)
class Frontier:
    """Plans that no other beats in both minutes and cost, fastest first."""

    minutes: Floats
    cost: Floats
    complete: bool
    """False where there are too many to list, and only the convex hull's corners are given."""


def frontier(menus: Sequence[Menu]) -> Frontier:
    minutes, cost, work = np.zeros(1), np.zeros(1), 0
    for menu in on_exact_grid(menus)[0]:
        work += len(minutes) * len(menu.minutes)
        if len(minutes) > _MOST_POINTS or work > _MOST_WORK:
            return _corners(menus)
        minutes = (menu.minutes[:, None] + minutes).ravel()
        cost = (menu.cost[:, None] + cost).ravel()
        kept = undominated(minutes, cost)
        minutes, cost = minutes[kept], cost[kept]
    return Frontier(minutes, cost, complete=True)


def _corners(menus: Sequence[Menu]) -> Frontier:
    steps = [(0.0, 0.0), *sorted(step for menu in menus for step in menu.hull_steps)]
    price, saved = np.array(steps).T
    minutes = sum(menu.minutes[-1] for menu in menus) - np.cumsum(saved)
    cost = sum(menu.cost[-1] for menu in menus) + np.cumsum(price * saved)
    return Frontier(minutes[::-1], cost[::-1], complete=False)
