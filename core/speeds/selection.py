"""The cheapest speed for every cut, with or without limits on machine time and on stock."""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import (
    Fault,
    InputError,
    SolverError,
    quoted,
    require_between,
    require_one_of,
    some_of,
)
from ..knapsack.problem import fits
from ..knapsack.search import choose
from ..proof import DEFAULT_SECONDS
from ..shop.book import Book, PaperOrder
from ..shop.fleet import usual_rate, workable
from ..shop.machine import Machine
from ..shop.soundness import sound
from .costing import DEFAULT_WEAR_RISK, Costing, Options, costing_for
from .formulation import formulated, paper_baseline, paper_placement
from .limits import plan_within_limits, too_few_hours
from .per_order import published
from .plan import Runs, SpeedPlan
from .steps import steps_as_orders

METHODS = ("exact", "greedy", "m1", "m1-lp", "m2")
METHODS_WITH_LIMIT = ("exact", "m2")


def select_speeds(
    book: Book,
    *,
    rate_per_min: float | None = None,
    wear_risk: float = DEFAULT_WEAR_RISK,
    makespan_min: float | None = None,
    method: str = "exact",
    time_limit_s: float = DEFAULT_SECONDS,
    wear: str | None = None,
    max_change: float | None = None,
    max_rpm: float | None = None,
    power_kw: float | None = None,
    machines: Sequence[Machine] = (),
) -> SpeedPlan:
    """Raises InputError for a bad setting, and NoPlanError where no speeds would do."""
    book, machines = (book, machines or book.machines) if book.file else sound(book, machines)
    book, rate_per_min = workable(book, machines), usual_rate(book, machines, rate_per_min)
    if wear is None and method != "exact" and book.allows_per_order:
        # The paper's methods know no other wear.
        wear = "per-order"
    costing = costing_for(book, rate_per_min, wear_risk, wear, max_change, max_rpm, power_kw)
    _check_settings(method, makespan_min, time_limit_s)
    costing = costing.for_book(book, machines)
    book, machines = steps_as_orders(book, machines, costing)
    if not costing.shared:
        plan = _per_order(book, costing, machines, makespan_min, method, time_limit_s)
        used = plan.edges_per_cutter
        if all(used.get(name, 0) <= stock for name, stock in book.stock):
            return plan
    if method != "exact":
        what = "share wear between orders" if costing.shared else "keep to the cutters' stock"
        raise InputError([Fault(f"Method {method} cannot {what}.", "Use the method named exact.")])
    form = formulated(book, costing, machines)
    return plan_within_limits(book, costing, form, makespan_min or math.inf, time_limit_s)


def _per_order(
    book: Book,
    costing: Costing,
    machines: Sequence[Machine],
    makespan_min: float | None,
    method: str,
    seconds: float,
) -> SpeedPlan:
    placed, options = paper_placement(book, costing, machines)
    _require_lives(baseline := Runs(paper_baseline(book, costing)))
    fastest = math.fsum(each.menu.minutes[0] for each in options)
    if makespan_min is not None and not fits(fastest, makespan_min):
        raise too_few_hours(makespan_min, fastest)
    if method == "greedy":
        runs = Runs(
            tuple(
                published.greedy(order, costing, machine)
                if isinstance(order, PaperOrder)
                else each.run(order, -1)
                for order, machine, each in zip(book.orders, placed, options, strict=True)
            )
        )
        bound = runs.cost
    else:
        runs, bound = _optimise(book, options, makespan_min, method, seconds)
    hurried = runs.cost > math.fsum(each.menu.cost[-1] for each in options) * (1 + 1e-12)
    return SpeedPlan(
        runs.runs, min(bound, runs.cost), baseline, costing, tuple(placed), (), hurried
    )


def _require_lives(today: Runs) -> None:
    """The paper's model cannot do without a life, as shared wear can."""
    cuts = (
        each.cut for run in today.runs if isinstance(run.order, PaperOrder) for each in run.cuts
    )
    if names := sorted({quoted(cut.cutter.name) for cut in cuts if not cut.has_life}):
        cause = f"By the constants of {some_of(names)}, an edge would hardly last at today's speed."
        raise InputError([Fault(cause, "Check Taylor C and today's rpm.")])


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
