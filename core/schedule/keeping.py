"""From a plan to a kept one, and back."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any

import numpy as np

from ..shop.book import Order
from ..shop.calendar import last_moment
from ..shop.fleet import steps_of
from .aim import under_way
from .carrying import carried
from .checking.plan import check_plan
from .clock import Clock
from .digests import digest_of
from .kept_plan import KeptOrder, KeptPlan, KeptStep
from .memo import memoised
from .plan import Plan


@memoised
def kept(plan: Plan) -> KeptPlan:
    problem, solution, timing = plan.problem, plan.solution, plan.timing
    turns, running = np.argsort(solution.sequence).tolist(), set(under_way(problem))

    def step(number: int) -> KeptStep:
        source, slot, choice = problem.sources[number], timing.slots[number], solution.modes[number]
        left, names = source.step.quantity, problem.machines_for(number)
        haste = slot.run_min / left if plan.is_sped_up(number) else None
        state: Any = "running" if number in running else "begun" if source.step.begun else "open"
        stands_on = problem.stands_on.get(number, choice)
        start, moved_from = (
            problem.clock.moment(slot.start),
            names[stands_on] * bool(stands_on != choice),
        )
        place = source.key[1], names[choice], turns[number], start
        return KeptStep(*place, haste, left, state, moved_from, number in solution.yielding)

    def order(number: int) -> KeptOrder:
        own, job = problem.book.orders[number], problem.model.jobs[number]
        end, steps = problem.clock.moment(ends[number]), tuple(map(step, job.operations))
        due = last_moment(own.due).date() if own.due and number not in problem.parents else None
        work = sum(timing.slots[n].setup_min + timing.slots[n].run_min for n in job.operations)
        facts = problem.aways.get(number), own.quantity, due, _soonest(own, work, problem.clock)
        release = last_moment(own.release).date() if own.release else date.min
        return KeptOrder(problem.order_keys[number], end, lates[number] > 0, steps, *facts, release)

    ends, lates = timing.job_ends.tolist(), timing.late_min.tolist()
    orders = map(order, range(len(ends)))
    return KeptPlan(digest_of(problem), plan.calendar.start, timing.total, tuple(orders))


def _soonest(order: Order, work_min: float, clock: Clock) -> datetime:
    """A vendor may take half its days, and any day's work may be done before the next export."""
    day = clock.timeline.minutes_a_day
    work_min += day * sum(step.wait_days for step in steps_of(order)[1:]) / 2
    return clock.moment(clock.timeline.clock_at(work_min) if work_min > day else 0)


def restored(old: KeptPlan, like: Plan) -> Plan | None:
    """None unless it was made for that plan's problem, and timing it again gives what it says."""
    problem = like.problem
    if old.inputs != digest_of(problem):
        return None
    again = replace(like, solution=carried(old, problem))
    modes = again.solution.modes
    pins_hold = all(modes[number] == mode for number, (mode, _) in problem.pinned.items())
    return check_plan(again) if pins_hold and kept(again).dates == old.dates else None
