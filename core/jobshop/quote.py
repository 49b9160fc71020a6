"""When a new order can be promised with its whole routing, and what a date adds to the cost."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import Any

from ..machines.timeline import DAY
from ..milling.book import Order
from .carrying import carried
from .check import check_plan
from .plan import RoutedJob, ShopPlan
from .problem import DEFAULT_LATE_COST_PER_DAY, Problem
from .search.annealer import Annealer, Effort
from .shop import Chain, Sequence
from .timing import timed

_EFFORT = Effort(seconds=1.5)
_URGENT, _BINDING = 30, 1e6
"""Times the usual price of lateness."""


@dataclass(frozen=True)
class Offer:
    job: RoutedJob
    added_cost: float
    """Machines, edges and the lateness of the other orders."""
    made_later: tuple[str, ...]
    """Orders that end past their date, and later than they did."""


@dataclass(frozen=True)
class Quote:
    earliest: Offer
    """No other order is late, or later, for it."""
    requested: Offer | None

    @property
    def promise(self) -> datetime:
        """Rounded up, because pages show whole minutes and a promise must hold."""
        return (self.earliest.job.end + timedelta(seconds=59)).replace(second=0)


def like(order: Order, quantity: int) -> Order:
    """A new order of the same part, with all its steps still to do."""
    steps = tuple(replace(step, quantity=quantity, begun=False) for step in order.steps)
    blank: dict[str, Any] = dict.fromkeys(("due", "due_min", "release", "late_cost_per_day"))
    return replace(order, name="New order", quantity=quantity, steps=steps, customer="", **blank)


def quote_order(plan: ShopPlan, order: Order, requested: date | None = None) -> Quote:
    """Tools for the new order come on top of the stock."""
    old = plan.problem
    book = replace(
        old.book,
        orders=(*old.book.orders, replace(order, due=requested, late_cost_per_day=0.0)),
        stock=(),
    )
    problem = Problem(book, old.rules, old.rations)
    *chains, new = problem.shop.chains
    usual = float(old.shop.late_prices.mean()) or DEFAULT_LATE_COST_PER_DAY / DAY
    held = [
        replace(chain, due=max(chain.due, end), late_price=_BINDING * usual)
        for chain, end in zip(chains, plan.timing.order_ends.tolist(), strict=True)
    ]

    def searched(start: Sequence, *priced: Chain) -> Sequence:
        shop = replace(problem.shop, chains=priced, usual_late_price=usual)
        return Annealer(shop, start, _EFFORT, warm=True).run().best if shop.tasks else start

    urgent = replace(new, due=0, late_price=_URGENT * usual)
    earliest = searched(carried(old, plan.sequence, problem), *held, urgent)
    first = _offer(plan, problem, earliest)
    if requested is None:
        return Quote(first, None)
    in_time = timed(problem.shop, earliest).order_ends[-1] <= new.due
    binding = replace(new, late_price=_BINDING * usual)
    return Quote(
        first, _offer(plan, problem, searched(earliest, *(held if in_time else chains), binding))
    )


def _offer(plan: ShopPlan, problem: Problem, sequence: Sequence) -> Offer:
    joined, count = check_plan(ShopPlan(problem, sequence, 0)), len(plan.problem.book.orders)
    job = next(job for job in joined.jobs if job.position == count)
    later = joined.timing.late_min[:count] > plan.timing.late_min + 1
    names = tuple(
        order.name for order, is_later in zip(problem.book.orders, later, strict=False) if is_later
    )
    # More searching can find savings that are nothing to do with the new order.
    return Offer(job, max(joined.timing.total - plan.timing.total, job.run.cost), names)
