"""What a plan says: what it gains, why orders are late, and where the load lies."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..machines.calendar import start_of_week
from ..machines.timeline import DAY
from .bounds import end_alone
from .dispatching import dispatched
from .plan import RoutedJob, ShopPlan
from .problem import Problem
from .timing import ON_TIME_MIN, Timing, timed

MOST_WEEKS = 52


def todays_way(problem: Problem) -> Timing:
    """Due-date dispatching at today's speeds."""
    return timed(problem.shop, dispatched(problem.shop, today=True), today=True)


def gain_from_speeds(plan: ShopPlan) -> float:
    """The mean of what its speeds gain in its own sequence, and in today's.

    Its own alone would flatter them, as it leaves no time to spare for other speeds.
    """
    shop, own = plan.problem.shop, plan.sequence
    usual = dispatched(shop, today=True)
    for index, task in enumerate(shop.tasks):
        minutes = task.modes[own.modes[index]].minutes[own.ways[index]]
        usual.ways[index] = np.abs(
            np.array(task.modes[usual.modes[index]].minutes) - minutes
        ).argmin()
    return sum(timed(shop, s, today=True).total - timed(shop, s).total for s in (own, usual)) / 2


@dataclass(frozen=True)
class Reason:
    job: RoutedJob
    cause: Literal["overdue", "length", "release", "queue"]
    unavoidable_days: float
    """It would be this late with the shop to itself."""
    machine: int | None
    """Where it queues longest."""
    queue_days: float


def reasons(plan: ShopPlan) -> list[Reason]:
    """The latest first. The cause is whichever makes up at least half of the lateness."""
    late = sorted((job for job in plan.jobs if job.late), key=lambda job: -job.late_days)
    return [_reason(plan, job) for job in late]


def _reason(plan: ShopPlan, job: RoutedJob) -> Reason:
    shop, timing, queues = plan.problem.shop, plan.timing, Counter[int]()
    chain = shop.chains[job.position]
    for index in chain.tasks:
        machine = shop.tasks[index].modes[plan.sequence.modes[index]].machine
        timeline = shop.timelines[machine]
        could = timeline.clock_at(timeline.work_by(timing.ready[index]), resuming=True)
        queues[machine] += round(timing.starts[index] - could)
    worst, minutes = next(iter((+queues).most_common(1)), (None, 0))
    unreleased = chain.ready - plan.problem.release_of(job.run.order)
    own, released = (
        max(end_alone(shop, chain, at) - chain.due, 0) for at in (unreleased, chain.ready)
    )
    released, half = min(released, job.late_days * DAY), job.late_days * DAY / 2
    cause: Literal["overdue", "length", "release", "queue"] = "length"
    if worst is not None and released < half:
        cause = "queue"
    elif released > 2 * own + ON_TIME_MIN:
        cause = "release"
    elif chain.due <= 0:
        cause = "overdue"
    return Reason(job, cause, released / DAY, worst, minutes / DAY)


@dataclass(frozen=True, eq=False)
class Load:
    centres: list[str]
    """The busiest first."""
    mondays: list[date]
    planned: Floats
    available: Floats
    """Both in minutes, by centre and week."""
    weeks_of_work: list[float]


def load_of(plan: ShopPlan) -> Load:
    problem, timing, start = plan.problem, plan.timing, plan.calendar.start
    monday = start_of_week(start)
    first = (monday - start).total_seconds() / 60
    weeks = min(int((max(timing.ends, default=0) - first) // (7 * DAY)) + 1, MOST_WEEKS)
    edges = [max(first + week * 7 * DAY, 0) for week in range(weeks + 1)]
    timelines = problem.shop.timelines
    worked = np.array([[timeline.work_by(edge) for edge in edges] for timeline in timelines])
    busy, totals = np.zeros_like(worked), np.zeros(len(timelines))
    for index, task in enumerate(problem.shop.tasks):
        machine = task.modes[plan.sequence.modes[index]].machine
        begun, done = (
            timelines[machine].work_by(each[index]) for each in (timing.starts, timing.ends)
        )
        busy[machine] += np.clip(worked[machine], begun, done)
        totals[machine] += done - begun
    members: dict[str, list[int]] = defaultdict(list)
    for number, each in enumerate(problem.machines):
        members[each.centre].append(number)
    backlog = {
        centre: float(totals[own].sum()) / sum(timelines[m].minutes_a_week for m in own)
        for centre, own in members.items()
    }
    centres = sorted(backlog, key=lambda centre: -backlog[centre])
    planned, available = (
        np.array([np.diff(each[members[centre]]).sum(axis=0) for centre in centres])
        for each in (busy, worked)
    )
    mondays = [monday.date() + timedelta(weeks=week) for week in range(weeks)]
    return Load(centres, mondays, planned, available, [backlog[centre] for centre in centres])
