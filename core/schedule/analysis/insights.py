"""What a plan says: what it gains, where the load lies, and which dates cost money."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import chain

import numpy as np

from ...arrays import Floats
from ...knapsack.problem import with_allowance
from ...shop.calendar import start_of_week
from ...shop.timeline import DAY
from ..dispatching import dispatched
from ..evaluation import Timing, timed
from ..memo import memoised
from ..model import Model, Solution
from ..plan import Plan, PlannedOrder
from ..problem import Problem

MOST_WEEKS = 52


@memoised
def _today(problem: Problem) -> tuple[Solution, Timing]:
    return dispatched(problem.model, today=True)


def todays_way(problem: Problem) -> Timing:
    """Due-date dispatching at today's speeds."""
    return _today(problem)[1]


def todays_plan(problem: Problem) -> tuple[Model, Solution]:
    """Today's way for a replay."""
    return problem.model, _today(problem)[0]


def hedges(plan: Plan) -> bool:
    """It may cost more as planned, for a lower cost once times scatter."""
    return any(job.hedge for job in plan.aim.jobs)


@memoised
def gain_from_speeds(plan: Plan) -> float:
    """The mean of what its speeds gain in its own sequence, and in today's.

    Its own alone would flatter them, as it leaves no time to spare for other speeds.
    Lateness counts only if it has a price and times are exact.
    """
    model, own, usual = plan.problem.model, plan.solution, _today(plan.problem)[0]
    modes = [each.modes[n] for each, n in zip(model.operations, usual.modes.tolist(), strict=True)]
    ways = [m.way_nearest(slot.run_min) for m, slot in zip(modes, plan.timing.slots, strict=True)]
    both = own, replace(usual, ways=np.array(ways, np.intp))
    if plan.problem.is_exact or plan.problem.rules.scatter:
        chosen = (
            zip(model.operations, e.modes.tolist(), e.ways.tolist(), strict=True) for e in both
        )
        return math.fsum(e.modes[n].today[1] - e.modes[n].cost[w] for e, n, w in chain(*chosen)) / 2
    return sum(timed(model, e, today=True).total - timed(model, e).total for e in both) / 2


@dataclass(frozen=True, eq=False)
class Load:
    centres: list[str]
    """The busiest first."""
    mondays: list[date]
    planned: Floats
    available: Floats
    """Both in minutes, by centre and week."""
    weeks_of_work: list[float]


@memoised
def load_of(plan: Plan) -> Load:
    """Hours in which a machine runs on with nobody count as planned and as available."""
    problem, t, start = plan.problem, plan.timing.timetable, plan.calendar.start
    timelines = [each.timeline for each in problem.model.machines]
    opening = min((each.clock_at(0, resuming=True) for each in timelines), default=0)
    monday = start_of_week(problem.clock.moment(opening))
    first, last = (
        (monday - start).total_seconds() / 60,
        max((e.end for e in t.slots), default=opening),
    )
    weeks = min(int((last - first) // (7 * DAY)) + 1, MOST_WEEKS)
    edges = np.maximum(first + 7 * DAY * np.arange(weeks + 1), 0)
    worked = np.array([[timeline.work_by(edge) for edge in edges] for timeline in timelines])
    busy, totals = np.zeros_like(worked), np.zeros(len(timelines))
    for each in t.booked:
        machine, own = t.slots[each.operation].machine, edges.clip(each.start, each.end)
        busy[machine] += own
        if timelines[machine].work_by(each.end) - timelines[machine].work_by(each.start) < 1e-6:
            worked[machine] += own
        else:
            totals[machine] += each.end - each.start
    members: dict[str, list[int]] = defaultdict(list)
    for number, member in enumerate(problem.machines):
        members[member.centre].append(number)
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


@dataclass(frozen=True)
class PressingDate:
    """`job`'s date is the first that would be missed if one of `sped_up` ran a step slower."""

    job: PlannedOrder
    sped_up: tuple[PlannedOrder, ...]
    extra_cost: float


def pressing_dates(plan: Plan) -> list[PressingDate]:
    """The dearest first. Only in an exact plan does each date act on one machine's queue alone."""
    problem, found = plan.problem, []
    for machine in problem.machines if problem.is_exact else ():
        jobs = [job for job in plan.jobs if job.machine is machine]
        # In date order a late order may be no later. Otherwise it has no limit.
        limits = [
            np.inf
            if e.due_min is None or (e.late and problem.policy != "in-order")
            else max(e.due_min, e.end_min)
            for e in jobs
        ]
        slack = with_allowance(np.array(limits)) - [job.end_min for job in jobs]
        groups = defaultdict[int, list[tuple[PlannedOrder, float]]](list)
        for turn, job in enumerate(jobs):
            if (number := job.steps[0].operation) is not None and job.steps[0].sped_up:
                mode = problem.model.operations[number].modes[plan.solution.modes[number]]
                way = plan.solution.ways[number]
                if (missed := slack[turn:] < mode.minutes[way + 1] - mode.minutes[way]).any():
                    groups[turn + int(missed.argmax())].append(
                        (job, mode.cost[way] - mode.cost[-1])
                    )
        for turn, group in groups.items():
            sped_up, extra = zip(*group, strict=True)
            found.append(PressingDate(jobs[turn], sped_up, float(sum(extra))))
    return sorted(found, key=lambda each: -each.extra_cost)
