"""The python-mip models that pick one option per operation."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from ..arrays import Floats, Ints
from ..cbc import new_model, optimize
from ..errors import SolverError
from ..knapsack.formulation import unit_for
from ..proof import status_of
from ..workers import in_worker
from . import stock_table
from .stock_problem import StockProblem, constructed

if TYPE_CHECKING:
    import mip

_FIRST_CHOICES = 10
"""Options per tool type, beyond each operation's best, in the first attempt."""
_MOST_RELAXED = 12_000
_LEAST_SECONDS = 0.3
_CBC_SHARE = 0.85
_GRACE = 1.5
"""Enough for a worker to start and load CBC."""

Result = TypeVar("Result")


def least_cost(problem: StockProblem, seconds: float) -> tuple[Ints, float] | None:
    """The picks and a bound, or None if no plan was found.

    The relaxation prices each tool type. No plan cheaper than bound + reach uses an option whose
    reduced cost is above `reach`, so CBC gets only the others, and more if that proves too few.
    CBC keeps to no limit in a relaxation and overruns it elsewhere, so each is a call of its own.
    """
    if stock_table.is_small(problem):
        best = stock_table.least_picks(problem)
        return None if best is None else (best, math.fsum(problem.cost[best]))
    stop_at = time.monotonic() + seconds
    best, prices = _opening(problem, stop_at)
    priced, relaxed = problem.priced(prices), problem.bound(prices)
    excess = priced - priced[problem.least(priced)][problem.operation]
    cost, bound = np.inf if best is None else problem.cost[best].sum(), relaxed
    ranked = np.sort(excess)
    reach = ranked[min(len(excess) - 1, problem.operation[-1] + 1 + _FIRST_CHOICES * len(prices))]
    while best is None or status_of(cost, bound) != "optimal":
        offered = excess <= reach + 1e-9 * abs(relaxed)
        offered[[] if best is None else best] = True
        kept = np.flatnonzero(offered)
        start = None if best is None else kept.searchsorted(best)
        if not (answer := _on_cbc(stop_at, _cheapest, problem.take(kept), start)):
            break
        if answer[0] is not None:
            picks = kept[answer[0]]
            if problem.holds(picks) and problem.cost[picks].sum() < cost:
                best, cost = picks, problem.cost[picks].sum()
            bound = max(bound, min(answer[1], relaxed + excess[~offered].min(initial=np.inf)))
        wider = ranked[min(len(excess) - 1, 2 * len(kept))] if best is None else cost - relaxed
        if offered.all() or (best is not None and wider <= reach):
            break
        reach = wider
    best = constructed(problem, stop_at + _LEAST_SECONDS)[0] if best is None else best
    return None if best is None else (best, float(min(bound, problem.cost[best].sum())))


def _opening(problem: StockProblem, stop_at: float) -> tuple[Ints | None, Floats]:
    """A large relaxation gets only the options that a first plan's prices favour."""
    if len(problem.cost) <= _MOST_RELAXED and (prices := _on_cbc(stop_at, _prices, problem)):
        return None, np.array(prices)
    now = time.monotonic()
    best, rough = constructed(problem, now + max((stop_at - now) / 3, _LEAST_SECONDS))
    if best is not None and len(problem.cost) > _MOST_RELAXED:
        priced = problem.priced(rough)
        excess = priced - priced[problem.least(priced)][problem.operation]
        kept = np.union1d(best, np.argpartition(excess, _MOST_RELAXED)[:_MOST_RELAXED])
        if prices := _on_cbc((time.monotonic() + stop_at) / 2, _prices, problem.take(kept)):
            return best, max(rough, np.array(prices), key=problem.bound)
    return best, rough


def _on_cbc(stop_at: float, solve: Callable[..., Result], *arguments: object) -> Result | None:
    """None if it fails or is out of time. `solve` gets its seconds last."""
    if (seconds := stop_at - time.monotonic()) > 0:
        with suppress(SolverError):
            return in_worker(solve, *arguments, _CBC_SHARE * seconds, seconds=seconds, grace=_GRACE)
    return None


def _prices(problem: StockProblem, _: float) -> list[float] | None:
    return _Model(problem).prices()


def _cheapest(
    problem: StockProblem, start: Ints | None, seconds: float
) -> tuple[Ints | None, float]:
    stop_at, model = time.monotonic() + seconds, _Model(problem)
    bound = model.solve(start, stop_at)
    return (None, 0.0) if bound is None else (model.picks(), bound)


def least_purchase(
    problem: StockProblem, prices: Floats, seconds: float
) -> tuple[Ints, bool] | None:
    """The picks that need the cheapest purchase, and whether that is proved."""
    # A free tool still gets a small price, so that no more are bought than needed.
    prices = np.maximum(prices, 1e-4 * (prices.max() or 1))
    model = _Model(problem, purchase_prices=prices)
    bound = model.solve(
        problem.least(problem.tools_used * prices[problem.tool]), time.monotonic() + seconds
    )
    if bound is None:
        return None
    spent = (problem.used(model.picks()) - problem.stock).clip(0) @ prices
    return model.picks(), spent == 0 or status_of(spent, bound) == "optimal"


class _Model:
    def __init__(self, problem: StockProblem, purchase_prices: Floats | None = None) -> None:
        self.problem, self.model = problem, new_model()
        costs = problem.cost if purchase_prices is None else np.zeros(len(problem.cost))
        self.unit = unit_for((costs if purchase_prices is None else purchase_prices).tolist())
        self.chosen = [
            self.model.add_var(var_type="B", obj=c) for c in (costs / self.unit).tolist()
        ]
        self._one_option_per_operation()
        self.rows = self._within_stock(purchase_prices)

    def _one_option_per_operation(self) -> None:
        import mip

        starts = np.flatnonzero(np.diff(self.problem.operation, prepend=-1)).tolist()
        for first, end in zip(starts, [*starts[1:], len(self.chosen)], strict=True):
            self.model.add_constr(mip.xsum(self.chosen[first:end]) == 1)

    def _within_stock(self, purchase_prices: Floats | None) -> dict[int, "mip.Constr"]:
        import mip

        rows = {}
        for tool in np.unique(self.problem.tool).tolist():
            options = np.flatnonzero(self.problem.tool == tool)
            counts = self.problem.tools_used[options].tolist()
            used = mip.LinExpr([self.chosen[option] for option in options.tolist()], counts)
            if purchase_prices is not None:
                used -= self.model.add_var(var_type="I", obj=purchase_prices[tool] / self.unit)
            rows[tool] = self.model.add_constr(used <= int(self.problem.stock[tool]))
        return rows

    def prices(self) -> list[float] | None:
        import mip

        if self.model.optimize(relax=True) != mip.OptimizationStatus.OPTIMAL:
            return None
        prices = np.zeros(len(self.problem.stock))
        prices[list(self.rows)] = [max(0.0, -row.pi) * self.unit for row in self.rows.values()]
        return prices.tolist()

    def solve(self, start: Ints | None, stop_at: float) -> float | None:
        if start is not None:
            self.model.start = [(self.chosen[option], 1.0) for option in start.tolist()]
        bound = optimize(self.model, stop_at - time.monotonic())
        return None if bound is None else bound * self.unit

    def picks(self) -> Ints:
        return self.problem.least(-np.array([option.x for option in self.chosen]))
