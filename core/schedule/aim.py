"""The model as the search sees it: hedged against scatter, steered, and held to the last plan."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from ..shop.timeline import DAY, Timeline
from .carrying import carried
from .dispatching import dispatched
from .evaluation import timed
from .kept_plan import KeptPlan
from .model import Anchor, Hedge, Job, Model, Solution
from .problem import DEFAULT_LATE_COST_PER_DAY, Problem
from .timetable import Slot

URGENT = 30
"""Times the usual price of lateness."""
MISS_DAYS = 5.0
"""Missing a date at all costs as much as so many days late."""
_LEEWAY_MIN, _LEEWAY_SHARE = 2000.0, 1.4
"""Times the scatter: working minutes, and a share of those until the date."""
NEAR_DAYS = 2
UNMOVED_MIN = 15.0
LINK_SHARE = 1 / 3
"""Of the price of a move, for a step behind another than before. One move changes three."""
MISS_MOVES = 10
"""An order that was on time and becomes late counts as so many moves."""
_ANY_LATENESS_MIN = 1000 * DAY
_TIE_BREAK = 1e-6
"""Of a machine's rate, for lateness that has no price. Of two plans the less late then wins."""


def aim_of(problem: Problem) -> Model:
    steering, model = problem.rules.steering, problem.model
    least = _TIE_BREAK * max((each.rate for each in model.machines), default=1.0)
    pairs = zip(problem.order_keys, model.jobs, strict=True)
    jobs = tuple(_steered(problem, key, job, least) for key, job in pairs)
    if jobs != model.jobs:
        model = replace(model, jobs=jobs, usual_late_price=model.usual_late_price or least)
    return _linked(_held(problem, model)) if steering.last or problem.pinned else model


def usual_late_price(model: Model) -> float:
    return model.usual_late_price or DEFAULT_LATE_COST_PER_DAY / DAY


def near_until(timeline: Timeline, days: int = NEAR_DAYS) -> float:
    """The clock time at which so many working days are over."""
    return timeline.clock_at(days * timeline.minutes_a_day)


def under_way(problem: Problem) -> list[int]:
    """Begun steps that were on their machines, or have got on since the last plan."""
    last, found = problem.rules.steering.last, []
    for number, mode in problem.stands_on.items():
        operation, source = problem.model.operations[number], problem.sources[number]
        assert last
        old = last.steps[source.key]
        got_on = old.state != "begun" or source.step.quantity < old.left
        pin = problem.pinned.get(number, (mode,))
        if got_on and pin[0] == mode and not operation.arcs and operation.release <= 0:
            found.append((old.turn, number))
    return [number for _, number in sorted(found)]


def _steered(problem: Problem, key: str, job: Job, least: float) -> Job:
    steering, timeline = problem.rules.steering, problem.clock.timeline
    usual = usual_late_price(problem.model)
    if problem.policy == "fewest" and not problem.is_exact:
        job = replace(job, miss_price=_ANY_LATENESS_MIN * usual)
    if key in steering.rushed:
        return replace(job, due=0.0, late_price=job.late_price + URGENT * usual)
    if 0 < job.due < 3650 * DAY:
        until = timeline.work_by(job.due)
        if steering.margin_min:
            job = replace(job, due=timeline.clock_at(max(until - steering.margin_min, 0)))
        if problem.rules.scatter and problem.policy == "price" and job.late_price:
            leeway = _scatter_of(problem, job) * (_LEEWAY_MIN + _LEEWAY_SHARE * until)
            job = replace(job, hedge=Hedge(leeway, timeline, MISS_DAYS * DAY * job.late_price))
    return job if job.late_price or job.due == math.inf else replace(job, late_price=least)


def _scatter_of(problem: Problem, job: Job) -> float:
    """The mean over its steps."""
    model, usual = problem.model, problem.rules.scatter
    machines = (model.machines[model.operations[n].modes[0].machine] for n in job.operations)
    return fmean([each.scatter or usual for each in machines] or [usual])


def _held(problem: Problem, model: Model) -> Model:
    steering, last, pins = problem.rules.steering, problem.rules.steering.last, problem.pinned
    start, running = carried(last, problem) if last else dispatched(model)[0], under_way(problem)
    first = model.with_all_before([*running, *(n for n, (_, pin) in pins.items() if pin.next)])
    modes = {number: int(start.modes[number]) for number in first}
    behind = _pinned_behind(problem, running)
    modes |= dict(behind.values())
    modes |= {number: problem.stands_on[number] for number in running}
    modes |= {number: mode for number, (mode, _) in pins.items()}
    held, links = {n: (m, None) for n, m in modes.items()}, {n: a for n, (a, _) in behind.items()}
    model = replace(model, first=tuple(first), held=held, behind=links)
    if not last:
        return model
    start = model.conforming(start)
    slots, minutes = timed(model, start).slots, steering.frozen_min
    # By when they would start now, so that work which waits for a machine that is down is free.
    until = problem.clock.timeline.clock_at(minutes) if minutes else -math.inf
    known = (n for n in start.sequence.tolist() if problem.sources[n].key in last.steps)
    model = _fixed(model, start, [number for number in known if slots[number].start < until])
    return (
        _anchored(problem, model, last, slots)
        if steering.move_cost and not steering.afresh
        else model
    )


def _pinned_behind(problem: Problem, running: list[int]) -> dict[int, tuple[int, int]]:
    """By operation, the one that it is to follow, with that one's mode on their machine.

    That lapses if the other is gone, must run elsewhere, or has to wait for it.
    """
    followers = dict[int, tuple[int, int]]()
    for number, (_, pin) in problem.pinned.items():
        ahead = problem.numbers.get(pin.behind) if pin.behind else None
        if ahead is not None and (mode := problem.mode_on(ahead, pin.machine)) is not None:
            own = problem.stands_on[ahead] if ahead in running else mode
            stays = problem.pinned.get(ahead, (own,))[0] == mode
            if stays and number not in (*running, *problem.model.with_all_before([ahead])):
                followers[ahead] = number, mode
    found = dict[int, tuple[int, int]]()
    for ahead in sorted(followers.keys() - {number for number, _ in followers.values()}):
        while ahead in followers:
            number, mode = followers[ahead]
            found[number], ahead = (ahead, mode), number
    return found


def _linked(model: Model) -> Model:
    """The search may part two steps that are pinned together, but at a price that never pays."""
    if not model.behind:
        return model
    anchors = [*model.anchors] or [Anchor()] * len(model.operations)
    price = _ANY_LATENESS_MIN * URGENT * max(usual_late_price(model), 1.0)
    for number, ahead in model.behind.items():
        anchors[number] = replace(anchors[number], before=ahead, link_price=price)
    return replace(model, anchors=tuple(anchors))


def _fixed(model: Model, solution: Solution, operations: list[int]) -> Model:
    fixed = model.with_all_before(operations)
    held = {n: (int(solution.modes[n]), int(solution.ways[n])) for n in fixed}
    first = tuple(dict.fromkeys([*model.first, *fixed]))
    return replace(model, first=first, held={**model.held, **held})


def _anchored(problem: Problem, model: Model, last: KeptPlan, slots: Sequence[Slot]) -> Model:
    """A step may start anywhere between its old time and the one that today's facts give it.

    On a new day only that day's lists are out. Holding the rest would keep new orders from their
    places, morning after morning.
    """
    steering, is_new_day = (
        problem.rules.steering,
        last.start.date() < problem.clock.moment(0).date(),
    )
    until = near_until(problem.clock.timeline, NEAR_DAYS - is_new_day)
    price = steering.move_cost

    def anchor(number: int, slot: Slot) -> Anchor:
        old = last.steps.get(problem.sources[number].key)
        if not old or (is_new_day and slot.start >= until):
            return Anchor()
        earliest, latest, hours = -math.inf, math.inf, model.machines[slot.machine].timeline
        if slot.start < until:
            clocks = slot.start, min(max(problem.clock.minutes_to(old.start), 0), until)
            low, high = sorted(map(hours.work_by, clocks))
            earliest = hours.clock_at(low - UNMOVED_MIN) if low > UNMOVED_MIN else earliest
            latest = hours.clock_at(high + UNMOVED_MIN, resuming=True)
        return Anchor(slot.before, LINK_SHARE * price, slot.machine, earliest, latest, price)

    promised = {each.order for each in last.orders if not each.late} - {*steering.rushed}
    jobs = (
        replace(job, miss_price=job.miss_price or MISS_MOVES * price) if key in promised else job
        for key, job in zip(problem.order_keys, model.jobs, strict=True)
    )
    anchors = tuple(anchor(number, slot) for number, slot in enumerate(slots))
    anchored = any(each.move_price for each in anchors)
    return replace(model, jobs=tuple(jobs), anchors=anchors) if anchored else model
