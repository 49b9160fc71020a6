"""When a new order can be promised with its whole routing, and what a date adds to the cost."""

import math
from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime
from itertools import count

from ...shop.book import Order
from ...shop.calendar import last_moment, to_next_minute
from ...shop.enquiry import Enquiry, enquiry_for, free_name
from ...shop.timeline import DAY
from ..aim import URGENT, aim_of, usual_late_price
from ..carrying import carried
from ..checking.plan import check_plan
from ..evaluation import timed
from ..keeping import kept
from ..model import Job, Solution
from ..objective import cost_of
from ..plan import Plan, PlannedOrder
from ..problem import Problem
from ..search.parameters import Effort, Parameters
from ..search.search import Search
from .outlook import safe_date
from .replay import SAFE_SHARE, Risk

_EFFORT = Effort(work=1.5 * Parameters.work_a_second)
_STRICT = Parameters(relaxing=0)
"""Relaxed precedence would melt the plan that the others' dates rest on."""
_BINDING = 1e6
"""Times the usual price of lateness."""
_ANY_LATENESS_MIN = 1000 * DAY


@dataclass(frozen=True)
class Offer:
    job: PlannedOrder
    added_cost: float
    """Machines, edges and the lateness of the other orders."""
    made_later: tuple[str, ...]
    """Orders that end past their date, and later than they did."""
    plan: Plan
    """Of the whole shop, with the new order last in its book."""
    to_buy: tuple[tuple[str, int], ...]
    """Edges beyond the stock."""


@dataclass(frozen=True)
class Quote:
    earliest: Offer
    """No other order becomes late for it."""
    requested: Offer | None
    """Its order is late if the date cannot be met."""
    cautions: tuple[str, ...]

    @property
    def promise(self) -> datetime:
        return to_next_minute(self.earliest.job.end)


@dataclass(frozen=True)
class Terms:
    """A date that holds nine times in ten, and the offer that keeps it."""

    date: date
    offer: Offer


def safe_end(offer: Offer, risk: Risk) -> datetime:
    return safe_date(offer.plan.calendar.start, risk.safe_ends[offer.job.position], offer.job.end)


def terms_of(quote: Quote, risk_of: Callable[[Plan], Risk]) -> list[Terms]:
    """The date to promise, which makes no order late, and then any requested one that would."""
    first, wanted = quote.earliest, quote.requested
    safe = safe_end(first, risk_of(first.plan))
    if not (wanted and (asked := wanted.job.run.order.due)):
        return [Terms(safe.date(), first)]
    in_time = safe <= last_moment(asked)
    harmless = Terms(asked if in_time else safe.date(), first)
    if wanted.job.late or risk_of(wanted.plan).chances[wanted.job.position] < SAFE_SHARE:
        return [harmless]
    if in_time and (wanted.made_later or wanted.added_cost >= first.added_cost):
        return [harmless]
    return [harmless] * bool(wanted.made_later) + [Terms(asked, wanted)]


def quote_order(plan: Plan, order: Order | Enquiry, requested: date | None = None) -> Quote:
    """An assembly brings its sub-jobs. Tools for the new order come on top of the stock."""
    enquiry = order if isinstance(order, Enquiry) else enquiry_for(plan.problem.book, order)
    start = _joined(plan, enquiry.with_order(due=requested, late_cost_per_day=None))
    aim, usual = start.aim, usual_late_price(plan.problem.model)
    *others, new = aim.jobs

    def searched(jobs: list[Job], share: float, *starts: Solution) -> Solution:
        """With a `share` of 0, the best of the starts."""
        priced = replace(aim, jobs=tuple(jobs), usual_late_price=usual)
        best = min(starts, key=lambda each: timed(priced, each).score) if starts[1:] else starts[0]
        if not (aim.operations and share):
            return best
        return Search(priced, best, _EFFORT.share(share), warm=True, parameters=_STRICT).run().best

    held = _held(plan, others)
    # A policy meets a date at any cost, so there the earliest is worth far more.
    haste = usual * (URGENT**2 if plan.problem.is_exact else URGENT)
    urgent = replace(new, due=0, late_price=haste, hedge=None)
    ahead = aim.conforming(carried(kept(plan), start.problem, start.problem.order_keys[-1:]))
    # From behind, no single move gets past a long job. From in front, the others need time to
    # find their dates again before those bind.
    lenient = [replace(e, late_price=min(e.late_price, 2 * haste), miss_price=0.0) for e in held]
    strict, loose = [*held, urgent], searched([*lenient, urgent], 0.45, ahead)
    found = searched(strict, 0.35, start.solution), searched(strict, 0.2, loose)
    earliest = searched(strict, 0, *found)
    if requested is None:
        return Quote(_offer(plan, start, earliest), None, enquiry.cautions)
    give_way = timed(start.problem.model, earliest).late_min[-1] and not plan.problem.is_exact
    # A date that is only just met could not be promised.
    hedge = new.hedge and new.hedge._replace(risk_price=URGENT * new.hedge.risk_price)
    binding = replace(new, late_price=_BINDING * usual, hedge=hedge)
    wanted = searched([*(others if give_way else held), binding], 0.6, earliest, ahead)
    return Quote(_offer(plan, start, earliest), _offer(plan, start, wanted), enquiry.cautions)


def _held(plan: Plan, jobs: list[Job]) -> list[Job]:
    """Each to its date, or to its end if that is later. With the fewest late, those may wait."""
    problem, usual, held = plan.problem, usual_late_price(plan.problem.model), [*jobs]
    for number, (job, end) in enumerate(zip(jobs, plan.timing.job_ends.tolist(), strict=False)):
        if problem.is_exact and problem.policy == "fewest" and plan.timing.late_min[number]:
            held[number] = replace(job, late_price=usual / _BINDING)
        else:
            due, price = max(_safe_due(job), end), _BINDING * usual
            miss_price = price * _ANY_LATENESS_MIN
            held[number] = Job(job.operations, job.release, job.arcs, due, price, miss_price)
    return held


def _safe_due(job: Job) -> float:
    """A new order must not use up the slack that another needs."""
    if not job.hedge:
        return job.due
    leeway, timeline, _ = job.hedge
    return timeline.clock_at(max(timeline.work_by(job.due) - leeway / 2, 0))


def _joined(plan: Plan, enquiry: Enquiry) -> Plan:
    """With the new order behind all the others."""
    old, last = plan.problem, kept(plan)
    name = free_name(old.book, (enquiry.order.name + " (quoted)" * n for n in count()))
    orders = *old.book.orders, *enquiry.named(name).orders
    rules = replace(old.rules, steering=replace(old.rules.steering, last=last))
    problem = Problem(replace(old.book, orders=orders, stock=()), rules, old.rations)
    aim, solution = aim_of(problem).unanchored(), carried(last, problem)
    # A larger book may have fewer choices of speeds, and none of the others may run slower for it.
    for number, slot in enumerate(plan.timing.slots):
        minutes = aim.operations[number].modes[solution.modes[number]].minutes
        solution.ways[number] = max(bisect(minutes, slot.run_min + 1e-9) - 1, 0)
    return Plan(problem, aim, aim.conforming(solution))


def _offer(plan: Plan, start: Plan, solution: Solution) -> Offer:
    joined, orders = check_plan(replace(start, solution=solution)), plan.problem.book.orders
    new = [job for job in joined.jobs if job.position >= len(orders)]
    later = joined.timing.late_min[: len(orders)] > plan.timing.late_min + 1
    names = dict.fromkeys(each.name for each, slips in zip(orders, later, strict=True) if slips)
    old_slots = start.timing.slots[: len(plan.timing.slots)]
    before = math.fsum(cost_of(start.timing.timetable, slot) for slot in old_slots)
    own = joined.timing.late_min[-1] * joined.problem.model.jobs[-1].late_price
    late_cost = (
        0 if plan.problem.is_exact else joined.timing.late_cost - float(own) - plan.late_cost
    )
    # More searching can find savings that are nothing to do with the new order.
    added = max(joined.cost - before + late_cost, sum(job.run.cost for job in new))
    job, to_buy = max(new, key=lambda e: e.position), joined.edges_beyond(plan.problem.book.stock)
    return Offer(job, added, tuple(names), joined, to_buy)
