"""What one more tool of each type would save. Each figure is a new solve."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Ints
from ..errors import NoPlanError, SolverError
from .allocation import Allocation, stock_of, within_stock

_SECONDS_PER_SOLVE = 1.0


@dataclass(frozen=True)
class Outcome:
    cost: float | None
    """None where there is no plan."""
    proved: bool = True


def one_more_of_each(allocation: Allocation) -> list[Outcome]:
    stock = stock_of(allocation.ways.cuts.shop)
    return [_with_stock(allocation, stock + extra) for extra in np.eye(len(stock), dtype=np.intp)]


def _with_stock(allocation: Allocation, stock: Ints) -> Outcome:
    try:
        other = within_stock(allocation.ways, stock, _SECONDS_PER_SOLVE)
    except NoPlanError:
        return Outcome(None)
    except SolverError:
        return Outcome(None, proved=False)
    return Outcome(other.cost, other.status == "optimal")
