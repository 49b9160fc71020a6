"""The cheapest speed for every order, with or without a limit on total machine time."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..errors import Fault, InputError, NoPlanError, SolverError, require_between, require_one_of
from ..knapsack.frontier import Frontier, frontier
from ..knapsack.problem import fits
from ..knapsack.search import choose
from ..proof import DEFAULT_TIME_LIMIT_S, Status, status_of
from .book import Book
from .costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK, Costing, Run
from .per_order import published
from .per_order.baseline import baseline_run
from .per_order.options import Options, speed_options

METHODS = ("exact", "greedy", "m1", "m1-lp", "m2")
METHODS_WITH_LIMIT = ("exact", "m2")


@dataclass(frozen=True)
class Runs:
    """A run for every order, in the book's sequence, and their totals."""

    runs: tuple[Run, ...]

    @property
    def cost(self) -> float:
        return math.fsum(run.cost for run in self.runs)

    @property
    def makespan_min(self) -> float:
        return math.fsum(run.minutes for run in self.runs)

    @property
    def edges_per_cutter(self) -> Counter[str]:
        edges: Counter[str] = Counter()
        for run in self.runs:
            edges[run.order.cutter.name] += run.edges
        return edges


@dataclass(frozen=True)
class SpeedPlan(Runs):
    bound: float
    baseline: Runs

    @property
    def status(self) -> Status:
        return status_of(self.cost, self.bound)

    @property
    def baseline_cost(self) -> float:
        return self.baseline.cost

    @property
    def baseline_name(self) -> str:
        known = [run.order.current_rpm is not None for run in self.runs]
        if all(known):
            return "today's speeds"
        return "today's and textbook speeds" if any(known) else "the textbook speed"


def select_speeds(
    book: Book,
    *,
    rate_per_min: float = DEFAULT_RATE_PER_MIN,
    wear_risk: float = DEFAULT_WEAR_RISK,
    makespan_min: float | None = None,
    method: str = "exact",
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
) -> SpeedPlan:
    """Raises InputError for a bad setting, and NoPlanError where no speeds would do."""
    costing = Costing(rate_per_min, wear_risk)
    _check_settings(method, makespan_min, time_limit_s)
    options = speed_options(book.orders, costing)
    if makespan_min is not None:
        _check_reachable(options, makespan_min)
    if method == "greedy":
        runs = Runs(tuple(published.greedy(book.orders, costing)))
        bound = runs.cost
    else:
        runs, bound = _optimise(book, options, makespan_min, method, time_limit_s)
    baseline = Runs(tuple(baseline_run(order, costing) for order in book.orders))
    return SpeedPlan(runs.runs, min(bound, runs.cost), baseline)


def cost_frontier(book: Book, costing: Costing) -> Frontier:
    return frontier([options.menu for options in speed_options(book.orders, costing)])


def _optimise(
    book: Book, options: list[Options], makespan_min: float | None, method: str, seconds: float
) -> tuple[Runs, float]:
    menus = [each.menu for each in options]
    if method == "exact":
        choice = choose(menus, np.full(len(menus), makespan_min or math.inf), seconds)
    else:
        choice = published.solve_model(method, menus, makespan_min, seconds)
    chosen = zip(book.orders, options, choice.picks, strict=True)
    runs = Runs(tuple(each.run(order, pick) for order, each, pick in chosen))
    if makespan_min is not None and not fits(runs.makespan_min * (1 - 1e-9), makespan_min):
        raise SolverError("CBC's plan is just over the limit. Use the method named exact.")
    return runs, choice.bound


def _check_settings(method: str, makespan_min: float | None, time_limit_s: float) -> None:
    require_between("time limit", time_limit_s, 0, 1e6)
    require_one_of("method", method, METHODS)
    if makespan_min is not None:
        require_between("makespan limit", makespan_min, 0)
        if method not in METHODS_WITH_LIMIT:
            cause = f"Method {method} cannot keep to a makespan limit."
            raise InputError([Fault(cause, "Use exact or m2, or drop the limit.")])


def _check_reachable(options: list[Options], makespan_min: float) -> None:
    fastest = math.fsum(each.menu.minutes[0] for each in options)
    if not fits(fastest, makespan_min):
        enough = math.ceil(fastest * 100) / 100
        raise NoPlanError(
            f"The orders do not fit in {makespan_min:.10g} min, even at their fastest. "
            f"Allow at least {enough:.2f} min ({math.ceil(fastest / 0.6) / 100:.2f} h)."
        )
