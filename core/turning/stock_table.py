"""The exact plan where few tools can run short, by dynamic programming over their stock."""

import math
from typing import Any

import numpy as np

from ..arrays import Ints
from .stock_problem import StockProblem

_MOST_WORK = 5_000_000
"""Cells times options. Up to here, a table is filled before CBC has answered."""
_CELLS_A_CALL = 3000


def is_small(problem: StockProblem) -> bool:
    if _CELLS_A_CALL * len(problem.cost) > _MOST_WORK:
        return False
    cells = math.prod((problem.stock[_scarce(problem)] + 1).tolist())
    return (cells + _CELLS_A_CALL) * len(problem.cost) <= _MOST_WORK


def least_picks(problem: StockProblem) -> Ints | None:
    """None if the stock cannot cover the batch."""
    scarce = _scarce(problem)
    room = problem.stock[scarce]
    uses = problem.tools_used[:, None] * (problem.tool[:, None] == scarce)
    fits = problem.tools_used <= problem.stock[problem.tool]
    menus = [each[fits[each]] for each in np.split(np.arange(len(fits)), problem.starts[1:])]
    # The least cost of the operations so far, by the tools that they may take.
    tables = [np.zeros(room + 1)]
    for menu in menus:
        table = np.full(room + 1, np.inf)
        for use, cost in zip(uses[menu].tolist(), problem.cost[menu].tolist(), strict=True):
            # The dots keep it a view where no type is scarce.
            after: tuple[Any, ...] = (*(slice(count, None) for count in use), ...)
            before = tables[-1][tuple(slice(-count or None) for count in use)]
            np.minimum(table[after], before + cost, out=table[after])
        tables.append(table)
    if np.isinf(tables.pop()[tuple(room)]):
        return None
    picks = []
    for menu, table in zip(reversed(menus), reversed(tables), strict=True):
        left = menu[(uses[menu] <= room).all(axis=1)]
        picks.append(left[(table[tuple((room - uses[left]).T)] + problem.cost[left]).argmin()])
        room = room - uses[picks[-1]]
    return np.array(picks[::-1])


def _scarce(problem: StockProblem) -> Ints:
    """The types in stock of which some plan would take too many."""
    most = np.zeros((len(problem.starts), len(problem.stock)), np.intp)
    np.maximum.at(most, (problem.operation, problem.tool), problem.tools_used)
    return np.flatnonzero((most.sum(axis=0) > problem.stock) & (problem.stock > 0))
