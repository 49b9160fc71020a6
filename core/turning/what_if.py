"""How an allocation's cost moves with the stock. Each figure is a new solve."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Ints
from ..errors import NoPlanError, SolverError
from .allocation import Allocation, stock_of, within_stock

_SECONDS_PER_SOLVE = 1.0
_MOST_STOCK_LEVELS = 15


@dataclass(frozen=True)
class Outcome:
    cost: float | None
    """None where there is no plan."""
    proved: bool = True


def one_more_of_each(allocation: Allocation) -> list[Outcome]:
    stock = stock_of(allocation.ways.cuts.shop)
    return [_with_stock(allocation, stock + extra) for extra in np.eye(len(stock), dtype=np.intp)]


def cost_against_stock(allocation: Allocation, tool: int) -> dict[int, Outcome]:
    """From none to as many as the plan would take if this type alone were unlimited."""
    stock = stock_of(allocation.ways.cuts.shop)
    is_picked = np.arange(len(stock)) == tool
    plenty = np.where(is_picked, allocation.ways.useful.tools_used.sum(), stock)
    enough = within_stock(allocation.ways, plenty, _SECONDS_PER_SOLVE).used[tool]
    top = max(enough + 1, min(stock[tool], 2 * enough), 3)
    own = allocation.ways.cuts.shop.tools[tool].stock or 0
    levels = np.union1d(np.linspace(0, top, _MOST_STOCK_LEVELS).round(), own).astype(int)
    return {n: _with_stock(allocation, np.where(is_picked, n, stock)) for n in levels.tolist()}


def _with_stock(allocation: Allocation, stock: Ints) -> Outcome:
    try:
        other = within_stock(allocation.ways, stock, _SECONDS_PER_SOLVE)
    except NoPlanError:
        return Outcome(None)
    except SolverError:
        return Outcome(None, proved=False)
    return Outcome(other.cost, other.status == "optimal")
