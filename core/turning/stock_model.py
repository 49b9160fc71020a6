"""The python-mip models that pick one option per operation. They run in a CBC worker."""

import time
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, Ints
from ..cbc import new_model, optimize
from ..knapsack.formulation import unit_for
from ..proof import status_of

if TYPE_CHECKING:
    import mip

_FIRST_CHOICES = 10
"""Options per tool type, beyond each operation's best, in the first attempt."""


@dataclass(frozen=True, eq=False)
class StockProblem:
    """The first four are parallel, and sorted by operation."""

    operation: Ints
    tool: Ints
    tools_used: Ints
    cost: Floats
    stock: Ints

    def take(self, which: Ints) -> "StockProblem":
        operation, tool, used = self.operation[which], self.tool[which], self.tools_used[which]
        return StockProblem(operation, tool, used, self.cost[which], self.stock)

    def least(self, values: Floats) -> Ints:
        """For each operation, its option with the least value."""
        order = np.lexsort((values, self.operation))
        return order[np.diff(self.operation[order], prepend=-1) != 0]

    def used(self, picks: Ints) -> Ints:
        return np.bincount(self.tool[picks], self.tools_used[picks], len(self.stock)).astype(
            np.intp
        )


def least_cost(problem: StockProblem, seconds: float) -> tuple[Ints, float] | None:
    """The picks and a bound, or None if no plan was found.

    The relaxation prices each tool type. No plan cheaper than bound + reach uses an option whose
    reduced cost is above `reach`, so CBC gets only the others, and more if that proves too few.
    """
    stop_at = time.monotonic() + seconds
    prices = _Model(problem).prices()
    if prices is None:
        return None
    priced = problem.cost + prices[problem.tool] * problem.tools_used
    least = priced[problem.least(priced)]
    excess, relaxed = priced - least[problem.operation], least.sum() - prices @ problem.stock
    best, cost, bound = None, np.inf, relaxed
    reach = np.sort(excess)[min(len(excess) - 1, len(least) + _FIRST_CHOICES * len(prices))]
    while time.monotonic() < stop_at:
        kept = np.flatnonzero(excess <= reach + 1e-9 * relaxed)
        model = _Model(problem.take(kept))
        proved = model.solve(None if best is None else kept.searchsorted(best), stop_at)
        if proved is not None:
            picks = kept[model.picks()]
            if (problem.used(picks) <= problem.stock).all() and problem.cost[picks].sum() < cost:
                best, cost = picks, problem.cost[picks].sum()
            bound = max(bound, min(proved, relaxed + excess[excess > reach].min(initial=np.inf)))
        if len(kept) == len(excess) or (best is not None and status_of(cost, bound) == "optimal"):
            break
        reach = (
            np.sort(excess)[min(len(excess) - 1, 2 * len(kept))] if best is None else cost - relaxed
        )
    return None if best is None else (best, float(min(bound, cost)))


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

    def prices(self) -> Floats | None:
        import mip

        if self.model.optimize(relax=True) != mip.OptimizationStatus.OPTIMAL:
            return None
        prices = np.zeros(len(self.problem.stock))
        prices[list(self.rows)] = [max(0.0, -row.pi) * self.unit for row in self.rows.values()]
        return prices

    def solve(self, start: Ints | None, stop_at: float) -> float | None:
        if start is not None:
            self.model.start = [(self.chosen[option], 1.0) for option in start.tolist()]
        bound = optimize(self.model, stop_at - time.monotonic())
        return None if bound is None else bound * self.unit

    def picks(self) -> Ints:
        return self.problem.least(-np.array([option.x for option in self.chosen]))
