"""How much of a plan one new order moves, and how long its replays take."""

import math
import statistics
from dataclasses import replace
from datetime import datetime, timedelta

from core.scenario.settings import Settings
from core.schedule.aim import UNMOVED_MIN, near_until
from core.schedule.analysis.replay import DEFAULT_SCATTER, replayed, replays_for
from core.schedule.evaluation import timed
from core.schedule.keeping import kept
from core.schedule.plan import Plan, PlannedStep
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.solve import solve
from core.schedule.steering import Steering
from core.shop.book import Book
from core.shop.calendar import Calendar
from core.shop.steps import Step

from .measure import SECONDS, print_table, time_each
from .shop_books import START
from .shops import dispatched_shop

_STEPS, _SEEDS, _NEW_A_DAY = 1000, 3, 5
_DUE_IN_DAYS = 7, 14, 28


def searched(problem: Problem) -> Plan:
    return solve(problem, Effort(work=SECONDS * Parameters.work_a_second))


def share_moved(before: Plan, now: Plan) -> float:
    """Of the steps that were to start in the next two working days."""
    old, new, clock = kept(before).steps, kept(now).steps, before.problem.clock
    until = clock.moment(near_until(clock.timeline))
    near = [key for key, step in old.items() if step.start < until]
    leeway = timedelta(minutes=UNMOVED_MIN)
    return statistics.mean(
        old[key].machine != new[key].machine or abs(old[key].start - new[key].start) > leeway
        for key in near
    )


def with_new_order(seed: int) -> list[str]:
    exact = dispatched_shop(_STEPS, seed)[0].problem
    problem = Problem(exact.book, replace(exact.rules, scatter=DEFAULT_SCATTER.spread))
    before, book, moved, dearer = searched(problem), problem.book, [], []
    steering = Settings().steering(kept(before))
    for model, days in zip(book.orders, _DUE_IN_DAYS, strict=False):
        order = replace(model, name="New", due=START.date() + timedelta(days), release=None)
        now, afresh = both_ways(
            replace(book, orders=(*book.orders, order)), problem.rules, steering
        )
        moved.append((share_moved(before, now), share_moved(before, afresh)))
        dearer.append(_over(now, afresh))
    shares = (", ".join(f"{each:.0%}" for each in own) for own in zip(*moved, strict=True))
    now, afresh = both_ways(*a_day_later(before, _NEW_A_DAY), steering)
    ratios = statistics.mean(dearer), _over(now, afresh)
    return [str(seed), str(len(book.orders)), *shares, *(f"{each:.3f}" for each in ratios)]


def _over(steady: Plan, afresh: Plan) -> float:
    """In expected cost."""
    return timed(afresh.aim, steady.solution).score / afresh.score


def both_ways(book: Book, rules: Rules, steering: Steering) -> tuple[Plan, Plan]:
    return searched(Problem(book, replace(rules, steering=steering))), searched(
        Problem(book, rules)
    )


def a_day_later(before: Plan, new_orders: int) -> tuple[Book, Rules]:
    """The shop has kept to the plan, and as much work has come in as has gone out."""
    now, orders = START + timedelta(days=1), []
    for job in sorted(before.jobs, key=lambda job: job.position):
        steps = tuple(_what_is_left(each, now) for each in job.steps)
        orders += [replace(job.run.order, steps=steps)] * any(step.quantity for step in steps)
    orders += (
        replace(model, name=f"New {n}", due=now.date() + timedelta(10 + 6 * n), release=None)
        for n, model in enumerate(before.problem.book.orders[:new_orders])
    )
    rules = replace(before.problem.rules, calendar=Calendar(now))
    return replace(before.problem.book, orders=tuple(orders)), rules


def _what_is_left(each: PlannedStep, now: datetime) -> Step:
    if each.start >= now:
        return each.step
    share = max((each.end - now) / (each.end - each.start), 0)
    return replace(each.step, quantity=math.ceil(share * each.step.quantity), begun=True)


def replaying(steps: int) -> list[str]:
    plan = dispatched_shop(steps, 0)[0]
    model, solution = plan.problem.model, plan.solution
    seeds = range(replays_for(model))
    ours = time_each([lambda: replayed(model, solution, DEFAULT_SCATTER, seeds)] * 3)
    plain = time_each([lambda: [timed(model, solution).total for _ in seeds]] * 3)
    return [f"{steps:,}", str(len(seeds)), ours.summary, f"{ours.median / plain.median:.1f}×"]


def main() -> None:
    headings = [
        "seed",
        "orders",
        "moved",
        "moved if planned afresh",
        "cost over afresh",
        "the same, a day later",
    ]
    print_table("One new order", headings, with_new_order, [(seed,) for seed in range(_SEEDS)])
    headings = ["steps", "replays", "s", "against laying the plan out as often"]
    print_table("Replays", headings, replaying, [(200,), (1000,), (5000,)])
