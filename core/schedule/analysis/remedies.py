"""What would help the late orders, each priced by planning again."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import time
from typing import Literal

from ...shop.calendar import Period, span_of
from ...shop.timeline import DAY, Timeline
from ...speeds.costing import LARGEST_MAX_CHANGE
from ..aim import aim_of, usual_late_price
from ..carrying import carried
from ..evaluation import Timing, timed
from ..keeping import kept
from ..model import Model, Solution
from ..plan import Plan
from ..problem import Problem
from ..search.parameters import Effort
from ..search.search import Search
from .outlook import EXACT_TIMES
from .punctuality import punctuality_of
from .reasons import reasons
from .replay import Scatter, ends_under

EXTRA_MIN = {"overtime": 120, "shift": 480}
WIDER_BY = 0.1
_MOST_CENTRES = 2
_LEAST_SAVING = 1e-4
_WORTH_SHOWING = 0.998
_NEARBY, _FURTHER = Effort(seconds=0.5), Effort(seconds=1.0)
"""A hot search finds the large gains, and a cool one the small."""
_ANY_LATENESS_MIN = 1000 * DAY

Kind = Literal["overtime", "shift", "speeds", "stock", "none"]


@dataclass(frozen=True)
class Remedy:
    kind: Kind
    centre: str
    late_count: int
    late_days: float
    saving: float
    """Before any premium on the extra hours."""
    extra_hours: float
    to_buy: tuple[tuple[str, int], ...] = ()


def remedies(plan: Plan, scatter: Scatter = EXACT_TIMES) -> list[Remedy]:
    """Measured against the same extra search with nothing changed, which also finds savings.

    The figures are those to expect under that scatter, without what is overdue.
    """
    problem, model = plan.problem, plan.problem.model
    if not model.operations:
        return []

    def judged(solution: Solution, timing: Timing) -> tuple[float, int, float]:
        """Its total, and its late orders and days."""
        ends = ends_under(timing.model, solution, scatter)
        ahead = punctuality_of(plan, ends).ahead
        return timing.cost + ahead.cost, round(ahead.orders), ahead.days

    (unchanged, count, days), found = judged(*_planned_again(problem, model, plan.solution)), []

    def tried(kind: Kind, centre: str, other: Problem, hours: Model) -> tuple[Remedy, Solution]:
        start = plan.solution if other is problem else carried(kept(plan), other)
        solution, timing = _planned_again(other, hours, start)
        total, count, days = judged(solution, timing)
        saving, extra_hours = max(unchanged - total, 0), _extra_minutes(model, timing) / 60
        return Remedy(kind, centre, count, days, saving, extra_hours), solution

    for centre in _centres_to_relieve(plan):
        for kind in ("overtime", "shift"):
            relieved = _with_longer_days(problem, centre, EXTRA_MIN[kind])
            if (relieved.machines, relieved.people) != (model.machines, model.people):
                found.append(tried(kind, centre, problem, relieved)[0])
    costing = problem.rules.costing
    if costing.max_change is not None and any(source.step.cuts for source in problem.sources):
        costing = replace(
            costing, max_change=min(costing.max_change + WIDER_BY, LARGEST_MAX_CHANGE)
        )
        wider = Problem(problem.book, replace(problem.rules, costing=costing))
        found.append(tried("speeds", "", wider, wider.model)[0])
    if problem.rations:
        free = problem.unrationed
        remedy, solution = tried("stock", "", free, free.model)
        if to_buy := Plan(free, free.model, solution).edges_beyond(problem.book.stock):
            found.append(replace(remedy, to_buy=to_buy))
    least = max(_LEAST_SAVING * unchanged, 1)
    helping = sorted(
        (each for each in found if each.saving >= least), key=lambda each: -each.saving
    )
    may_show = helping and not problem.is_exact
    if may_show and unchanged < _WORTH_SHOWING * judged(plan.solution, plan.timing)[0]:
        helping.append(Remedy("none", "", count, days, 0.0, 0.0))
    return helping


def _planned_again(problem: Problem, hours: Model, start: Solution) -> tuple[Solution, Timing]:
    """In that model's hours. Pins hold, but moving a step is free."""
    aim = replace(aim_of(problem).unanchored(), machines=hours.machines, people=hours.people)
    if problem.policy == "fewest":
        miss = _ANY_LATENESS_MIN * usual_late_price(aim)
        aim = replace(aim, jobs=tuple(replace(job, miss_price=miss) for job in aim.jobs))
    nearby = Search(aim, aim.conforming(start), _NEARBY, warm=True).run().best
    solution = Search(aim, nearby, _FURTHER).run().best
    return solution, timed(hours, solution, books=True)


def _centres_to_relieve(plan: Plan) -> list[str]:
    """Where the late orders spend most time, in the queue or at work."""
    days, machines = Counter[str](), plan.problem.machines
    for reason in reasons(plan):
        if reason.machine is not None and reason.cause != "down":
            days[machines[reason.machine].centre] += round(DAY * reason.waiting_days)
        for step in reason.held_up.steps:
            if step.machine:
                days[step.machine.centre] += round(step.minutes)
    return [centre for centre, _ in days.most_common(_MOST_CENTRES)]


def _with_longer_days(problem: Problem, centre: str, minutes: int) -> Model:
    """For the centre's machines, and for all who set them up or run them."""
    machines, people = [*problem.model.machines], [*problem.model.people]
    for number, each in enumerate(problem.model.machines):
        if problem.machines[number].centre == centre:
            machines[number] = replace(each, timeline=longer(each.timeline, minutes))
            for person in (*each.setters, *each.runners):
                people[person] = longer(problem.model.people[person], minutes)
    return replace(problem.model, machines=tuple(machines), people=tuple(people))


def longer(timeline: Timeline, minutes: int) -> Timeline:
    """Each working day's last shift goes on, but not into the next day's first."""

    def lengthened(shifts: tuple[Period, ...]) -> Iterator[Period]:
        ordered = sorted(shifts, key=span_of)
        yield from ordered[:-1]
        for start, end in map(span_of, ordered[-1:]):
            end = max(end, min(end + minutes, span_of(ordered[0])[0] + DAY))
            yield time(*divmod(start, 60)), time(*divmod(end % DAY, 60))

    return replace(timeline, week=tuple(tuple(lengthened(day)) for day in timeline.week))


def _extra_minutes(usual: Model, timing: Timing) -> float:
    """Those worked in the machines' new hours."""
    t, total = timing.timetable, 0.0
    for each in t.bookings[: t.tally[0].bookings]:
        for model, sign in ((timing.model, 1), (usual, -1)):
            timeline = model.machines[t.slots[each.operation].machine].timeline
            total += sign * (timeline.work_by(each.end) - timeline.work_by(each.start))
    return max(total, 0)
