"""What the rest of the sequence must cost, given the minutes used so far.

For any price p of a minute, cost-to-go(t) >= intercept[p] + p t. Going backwards, an item adds
min(cost + p minutes) to each intercept, and a limit L lets a higher price borrow from a lower one:
intercept[p] >= intercept[q] - (p - q) L for q <= p. With the relaxation's prices among the
lines, the bound at the start is the relaxation's.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .problem import Problem
from .relaxation import relax

_MOST_LINES = 192


@dataclass(frozen=True, eq=False)
class Outlook:
    prices: Floats
    latest: Floats
    """The latest each item may end, with all later ones at their fastest."""
    intercepts: Floats

    def cost_to_go(self, item: int, ends: Floats) -> Floats:
        intercepts = self.intercepts[item]
        crossings = (intercepts[:-1] - intercepts[1:]) / (self.prices[1:] - self.prices[:-1])
        line = crossings.searchsorted(ends)
        return intercepts[line] + self.prices[line] * ends


def look_ahead(problem: Problem) -> Outlook:
    earliest = np.cumsum(problem.fastest)
    latest = earliest + np.minimum.accumulate((problem.limits - earliest)[::-1])[::-1]
    prices = line_prices(problem, relax(problem).prices, _MOST_LINES)
    intercepts = np.empty((len(latest), len(prices)))
    ahead = np.where(prices == 0, 0.0, -np.inf)
    for item in reversed(range(len(latest))):
        menu, at_limit = problem.menus[item], prices * latest[item]
        intercepts[item] = np.maximum.accumulate(ahead + at_limit) - at_limit
        ahead = intercepts[item] + (menu.cost[:, None] + menu.minutes[:, None] * prices).min(axis=0)
    return Outlook(prices, latest, intercepts)


def line_prices(problem: Problem, duals: Floats, count: int) -> Floats:
    """About `count` of the menus' own prices: all over their range, and dense near the duals."""
    offered = np.unique([price for menu in problem.menus for price, _ in menu.hull_steps])
    duals = np.unique(duals)
    if len(offered) > count:
        spread = np.linspace(0, len(offered) - 1, count // 2).astype(int)
        reach = np.unique(np.geomspace(1, count, 1 + count // (4 * len(duals))).astype(int))
        near = offered.searchsorted(duals)[:, None] + np.concatenate([-reach, reach])
        offered = offered[np.clip(np.append(spread, near), 0, len(offered) - 1)]
    prices = np.unique(np.concatenate([[0.0], offered, duals]))
    # Steeper lines would lose the bound's digits, and near-parallel ones their crossings.
    prices = prices[prices * problem.slowest.sum() <= 1e4 * problem.cheapest.sum()]
    return prices[np.diff(prices, prepend=-np.inf) > 1e-9 * prices]
