"""The speed-selection methods of Ma et al. 2023, section 4.

The three models get the undominated speeds only, which makes them faster than in the paper.
"""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...errors import SolverError
from ...knapsack.formulation import MenuModel
from ...knapsack.problem import Menu, fits, with_allowance
from ...knapsack.search import Choice
from ...shop.book import PaperOrder
from ...shop.machine import Machine
from ...workers import in_worker
from ..costing import Costing, Run
from .options import whole_curve


def greedy(order: PaperOrder, costing: Costing, machine: Machine) -> Run:
    """Algorithm 1: price every candidate speed of the order and take the cheapest."""
    curve = whole_curve(order, costing, machine)
    return curve.run(order, int(curve.cost.argmin()))


def solve_model(
    method: str, menus: Sequence[Menu], makespan_min: float | None, seconds: float
) -> Choice:
    """M1 picks one speed per order, M1-LP relaxes it, and M2 adds the makespan limit."""
    with suppress(SolverError):
        if choice := in_worker(_solve, method, menus, makespan_min, seconds, seconds=seconds):
            return choice
    cheapest = [len(menu.cost) - 1 for menu in menus]
    in_time = makespan_min is None or fits(sum(menu.minutes[-1] for menu in menus), makespan_min)
    # Without an answer from CBC, the cheapest speeds stand, or else the fastest.
    return Choice(np.array(cheapest) * in_time, sum(float(menu.cost[-1]) for menu in menus))


def _solve(
    method: str, menus: Sequence[Menu], makespan_min: float | None, seconds: float
) -> Choice | None:
    speeds = MenuModel(menus, relaxed=method == "m1-lp")
    if makespan_min is not None:
        _limit_makespan(speeds, makespan_min)
    return speeds.solve(seconds)


def _limit_makespan(speeds: MenuModel, makespan_min: float) -> None:
    """Eq. 22."""
    import mip

    limit = float(with_allowance(makespan_min)) / speeds.minute_unit
    speeds.model.add_constr(mip.xsum(speeds.durations) <= limit)
