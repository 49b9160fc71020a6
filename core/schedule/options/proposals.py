"""The options that fit a shop's bottleneck."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from ..analysis.insights import load_of
from ..plan import Plan
from ..sources import ways_as_fast_as
from ..timetable import NONE, SETUP
from .option import Change, Option, Work

_FREE_DAY_H, _EVENING_H, _SHIFT_H, _NIGHT_H, _OUTSIDE_DAYS = 5, 2, 8, 8, 5
_NEARLY_AS_BUSY = 0.7
_MOST_CENTRES = 3
_SPEED_STEPS = 4


def proposals(plan: Plan) -> list[Option]:
    if not plan.problem.model.operations:
        return []
    load = load_of(plan)
    weeks = zip(load.centres[:_MOST_CENTRES], load.weeks_of_work, strict=False)
    busy = tuple(centre for centre, own in weeks if own >= _NEARLY_AS_BUSY * load.weeks_of_work[0])
    changes = [*_overtime(plan, busy), *_outside(plan, busy[0]), *_speeds(plan)]
    changes += [Change("tools")] * bool(plan.problem.rations)
    if any(job.due for job in plan.jobs):
        machine = next(each for each in plan.problem.machines if each.centre == busy[0])
        changes += [*_people(plan), Change("machine", busy[:1])]
        if _hours_a_day(plan, busy[0]) + _SHIFT_H <= 24:
            changes.append(Change("shift", busy[:1], _SHIFT_H))
            # A machine that needs all of somebody is not one to leave alone.
            alone = not machine.unattended_min and (
                machine.attended < 1 or not plan.problem.book.people
            )
            changes += [Change("lights_out", busy[:1], _NIGHT_H)] * alone
    return [Option((each,)) for each in dict.fromkeys(changes)]


def _hours_a_day(plan: Plan, centre: str) -> float:
    pairs = zip(plan.problem.machines, plan.problem.model.machines, strict=True)
    return next(own.timeline.minutes_a_day / 60 for each, own in pairs if each.centre == centre)


def _overtime(plan: Plan, centres: tuple[str, ...]) -> Iterator[Change]:
    week, start = plan.problem.clock.timeline.week, plan.calendar.start.date()
    days: list[date] = [start + timedelta(each) for each in range(7)]
    days = [day for day in days if day not in plan.calendar.holidays]
    if free := [day for day in days if not week[day.weekday()]]:
        yield Change("overtime", centres, _FREE_DAY_H, (free[0],))
    worked = tuple(day for day in days if week[day.weekday()])
    if worked and _hours_a_day(plan, centres[0]) + _EVENING_H <= 24:
        yield Change("overtime", centres, _EVENING_H, worked)


def _outside(plan: Plan, centre: str) -> Iterator[Change]:
    """The longest step there whose order can spare the days."""
    spare = timedelta(_OUTSIDE_DAYS * 7 / 5)
    steps = [
        step
        for job in plan.jobs
        for step in job.steps
        if step.machine and step.machine.centre == centre and not step.step.begun
        if job.run.order.steps and not job.parent
        if not job.due or job.due - plan.calendar.start > spare
    ]
    if longest := max(steps, key=lambda each: each.minutes, default=None):
        assert longest.operation is not None
        key = plan.problem.sources[longest.operation].key
        yield Change("outside", amount=_OUTSIDE_DAYS, step=key)


def _speeds(plan: Plan) -> Iterator[Change]:
    """Up to the largest change, leaving out those that the cheapest speeds reach anyway."""
    problem, most = plan.problem, plan.problem.rules.costing.max_change
    modes = [
        (candidate, mode)
        for source, operation in zip(problem.sources, problem.model.operations, strict=True)
        for candidate, mode in zip(source.candidates, operation.modes, strict=True)
    ]
    ways = sum(len(mode.minutes) for _, mode in modes)
    for step in range(1, _SPEED_STEPS + 1):
        percent = round(100 * (0.2 if most is None else most) * step / _SPEED_STEPS)
        left = sum(ways_as_fast_as(1 + percent / 100, *each) for each in modes)
        if percent and left < ways:
            ways = left
            yield Change("speeds", amount=percent)


def _people(plan: Plan) -> Iterator[Change]:
    """Another like the busiest setter and the busiest operator, and a pupil for the busier."""
    t, problem = plan.timing.timetable, plan.problem
    weeks = defaultdict[tuple[int, Work, str], float](float)
    a_week = [each.minutes_a_week for each in problem.model.people]
    for each in t.booked:
        if each.segment != NONE:
            slot, person = t.slots[each.operation], t.segments[each.segment].person
            does: Work = "set-up" if each.kind == SETUP else "run"
            minutes = (each.end - each.start) * (1 if each.kind == SETUP else slot.attended)
            weeks[person, does, problem.machines[slot.machine].centre] += minutes / a_week[person]
    load = [sum(n for (own, _, _), n in weeks.items() if own == p) for p in range(len(a_week))]
    hires = list[tuple[float, Change]]()
    for does in ("set-up", "run"):
        own = [sum(n for key, n in weeks.items() if key[:2] == (p, does)) for p in range(len(load))]
        if any(own):
            person = own.index(max(own))
            centres = (
                c
                for p, d, c in sorted(weeks, key=lambda key: -weeks[key])
                if (p, d) == (person, does)
            )
            hires.append((load[person], Change("person", (*centres,), does=does)))
    yield from (change for _, change in hires)
    for _, hire in sorted(hires, key=lambda each: -each[0])[:1]:
        pairs = zip(problem.machines, problem.model.machines, strict=True)
        crew = next(own for each, own in pairs if each.centre == hire.centres[0])
        able, near = (
            (crew.runners, crew.setters) if hire.does == "run" else (crew.setters, crew.runners)
        )
        # Those who know the machine learn it soonest.
        pupils = [p for p in near if p not in able] or [
            p for p in range(len(load)) if p not in able
        ]
        if pupils:
            name = problem.book.people[min(pupils, key=load.__getitem__)].name
            yield Change("training", hire.centres[:1], does=hire.does, person=name)
