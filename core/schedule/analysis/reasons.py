"""Why each late order is late."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, NamedTuple

import numpy as np

from ...arrays import Floats
from ...errors import some_of
from ...shop.timeline import DAY, Span
from ..bounds import alone
from ..evaluation import Timing
from ..plan import Plan, PlannedOrder, PlannedStep
from ..precedence import step_needing
from ..timetable import NONE, Slot
from ..timing import arrival, ready_at

Cause = Literal[
    "overdue", "length", "release", "queue", "setter", "operator", "down", "stock", "sub-job"
]
_LEAST_WAIT_MIN = 0.5


@dataclass(frozen=True)
class Reason:
    job: PlannedOrder
    cause: Cause
    words: str
    unavoidable_days: float
    """It would be this late with the shop to itself."""
    machine: int | None
    waiting_days: float
    """Where it waits longest, in that machine's working days."""
    held_up: PlannedOrder
    """Itself, or the sub-job on which the cause acts."""


class _Leg(NamedTuple):
    job: PlannedOrder
    step: PlannedStep


class _Wait(NamedTuple):
    days: float
    cause: Cause
    machine: int
    job: PlannedOrder


def reasons(plan: Plan) -> list[Reason]:
    """The latest first. The cause is whichever makes up at least half of the lateness."""
    late = sorted((job for job in plan.jobs if job.late), key=lambda job: -job.late_days)
    return [*map(_Inquiry(plan).reason, late)]


class _Inquiry:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._problem, self._slots = plan, plan.problem, [*_own_slots(plan)]
        self._jobs = {job.position: job for job in plan.jobs}
        self._timelines = [each.timeline for each in plan.problem.model.machines]
        self._never_down = [
            replace(each, down=()) if each.down else each for each in self._timelines
        ]
        self._unstaffed = cache(self._times_unstaffed)

    def reason(self, job: PlannedOrder) -> Reason:
        late, path = job.late_days * DAY, [*self._path(job)]
        own, waits = min(float(self._alone.late_min[job.position]), late), self._waits(path)
        stop = _longest([each for each in waits if each.cause == "down"])
        wait = _longest([each for each in waits if each.cause != "down"])
        if stop and not (wait and wait.days > stop.days):
            wait = stop
        working_days = job.late_min / self._problem.clock.timeline.minutes_a_day
        # With the shop to itself it would still meet the stoppage.
        if wait and (2 * own < late or (wait is stop and 2 * wait.days >= working_days)):
            cause, held_up, words = wait.cause, wait.job, self._waiting_in_words(wait, job)
        else:
            cause, held_up, words = self._of_its_own(job, path, own)
        machine, days = (wait.machine, wait.days) if wait else (None, 0.0)
        return Reason(job, cause, words, own / DAY, machine, days, held_up)

    def _path(self, job: PlannedOrder) -> Iterator[_Leg]:
        """Back from its last step, and into whichever sub-job a step had to wait for."""
        position, order = len(job.steps), job.run.order
        while position:
            step = job.steps[position := position - 1]
            yield _Leg(job, step)
            children = map(self._jobs.__getitem__, self._problem.children[job.position])
            needed = (e for e in children if step_needing(order, e.run.order) == position)
            child = max(needed, key=lambda each: each.end, default=None)
            ready = step.start
            if step.operation is not None:
                ready = self._problem.clock.moment(self._slots[step.operation].ready)
            if child and child.end >= ready:
                job, position, order = child, len(child.steps), child.run.order

    def _of_its_own(
        self, job: PlannedOrder, path: list[_Leg], own: float
    ) -> tuple[Cause, PlannedOrder, str]:
        problem, late, first = self._problem, job.late_days * DAY, path[-1].job
        if 2 * problem.clock.release_of(first.run.order) > own:
            words = f"not released until {first.run.order.release:%d %b}"
            return "release", first, _said_of(first, job, words, "is ")
        if problem.model.jobs[job.position].due <= 0:
            return "overdue", job, "Overdue before the plan starts"
        if problem.rations and 2 * (own - self._late_in_stock[job.position]) >= late:
            return "stock", job, "Short tool stock slows its cuts"
        if legs := [each for each in path if each.job is not job]:
            child, step = max(legs, key=lambda each: each.step.end - each.step.start)
            if 2 * problem.clock.minutes_to(legs[0].job.end) >= late:
                return "sub-job", child, f"Waits for {child.run.order.name}, {_whereabouts(step)}"
        return "length", job, "Its own steps take too long"

    def _waiting_in_words(self, wait: _Wait, job: PlannedOrder) -> str:
        name, time = self._problem.machines[wait.machine].name, f"{wait.days:.1f} days"
        if wait.days < 1:
            minutes = wait.days * self._timelines[wait.machine].minutes_a_day
            time = f"{minutes / 60:.1f} h" if minutes >= 60 else f"{max(minutes, 1):.0f} min"
        words = {
            "queue": f"queues {time} at {name}",
            "setter": f"waits {time} for a setter at {name}",
            "operator": f"waits {time} for an operator at {name}",
            "down": f"loses {time} because {name} is down",
        }
        return _said_of(wait.job, job, words[wait.cause] + self._absences(wait))

    def _absences(self, wait: _Wait) -> str:
        """Of those who could have done the work while it waited."""
        problem, machine = self._problem, self._problem.model.machines[wait.machine]
        crew = {"setter": machine.setters, "operator": machine.runners}.get(wait.cause, ())
        slots = (self._slots[each] for each in problem.model.jobs[wait.job.position].operations)
        spans = [(e.ready, e.end) for e in slots if e.machine == wait.machine]
        names = [
            problem.book.people[person].name
            for person in crew
            if any(
                problem.clock.minutes_to(first) < end and problem.clock.minutes_to(last) > start
                for first, last in problem.model.people[person].down
                for start, end in spans
            )
        ]
        return f", with {some_of(names, 2)} away" if names else ""

    def _waits(self, path: list[_Leg]) -> list[_Wait]:
        """While a machine stands still, those in its queue wait for what it does.

        Earlier steps are in no hurry before a stoppage, so their queues count towards it.
        """
        found, excused = defaultdict[tuple[Cause, int, int], float](float), 0.0
        for job, operation, (since, until) in self._spans_that_count(path):
            slot, machine = self._slots[operation], self._slots[operation].machine
            stopped = self._down_between(machine, since, until)
            down = self._lost_to_stops[operation] - self._down_between(machine, until, slot.end)
            down = stopped if since > slot.ready else down
            clocks = since, max(self._turn_of(operation), since), until
            ready, turn, end = map(self._timelines[machine].work_by, clocks)
            queued = turn - ready - (down - stopped)
            for cause, spans in self._unstaffed(machine).items():
                found[cause, machine, job.position] += _within(spans, ready, end)
                queued -= _within(spans, ready, turn)
            found["queue", machine, job.position] += max(queued - excused, 0)
            excused = max(excused - queued, 0)
            found["down", machine, job.position] += down
        return [
            _Wait(minutes / self._timelines[machine].minutes_a_day, cause, machine, self._jobs[job])
            for (cause, machine, job), minutes in found.items()
            if minutes >= _LEAST_WAIT_MIN
        ]

    def _spans_that_count(self, path: list[_Leg]) -> Iterator[tuple[PlannedOrder, int, Span]]:
        """A step that waited for its last parts could have made up for any delay before them.

        If it did not, the step before it matters only until it has sent the first ones ahead.
        """
        starved = False
        for job, step in path:
            if step.operation is not None:
                slot, last_parts = self._slots[step.operation], self._starved_until(step)
                until = slot.hands_on if slot.head < 1 and not starved else slot.end
                starved = 0 < last_parts < until
                yield job, step.operation, (last_parts if starved else slot.ready, until)

    def _starved_until(self, step: PlannedStep) -> float:
        """When its last parts came, if it had done all that it could without them. Otherwise 0."""
        assert step.operation is not None
        slot, t = self._slots[step.operation], self._plan.timing.timetable
        if not slot.tail:
            return 0.0
        arcs, clock = range(slot.first_arc, slot.end_arc), self._problem.clock.minutes_to
        came = max(arrival(t, arc, t.slots[t.arcs[arc].before].end) for arc in arcs)
        after = sum(max(clock(e.end) - max(clock(e.start), came), 0) for e in step.work)
        return came if after < slot.tail * slot.run_min + _LEAST_WAIT_MIN else 0.0

    def _turn_of(self, operation: int) -> float:
        """When both its parts and its machine are there."""
        slot = self._slots[operation]
        return slot.ready if slot.before == NONE else max(slot.ready, self._slots[slot.before].end)

    @cached_property
    def _lost_to_stops(self) -> list[float]:
        """By operation, in working minutes. A stoppage leaves a backlog, which idle time ends."""
        backlogs, lost = [0.0] * len(self._timelines), [0.0] * len(self._slots)
        for number in self._plan.solution.sequence.tolist():
            slot, turn = self._slots[number], self._turn_of(number)
            if not (timeline := self._timelines[machine := slot.machine]).down:
                continue
            free = 0.0 if slot.before == NONE else self._slots[slot.before].end
            idle = timeline.work_by(turn) - timeline.work_by(free)
            backlog = backlogs[machine] + self._down_between(machine, free, turn) - idle
            backlog = max(backlog, self._down_between(machine, slot.ready, turn))
            worked, own = (
                self._never_down[machine].work_by,
                self._down_between(machine, turn, slot.end),
            )
            could_gain = max(worked(turn) - worked(self._alone.slots[number].ready), 0)
            backlogs[machine], lost[number] = backlog + own, min(backlog, could_gain) + own
        return lost

    def _down_between(self, machine: int, start: float, end: float) -> float:
        """Working minutes."""
        would, does = self._never_down[machine].work_by, self._timelines[machine].work_by
        return would(end) - would(start) - (does(end) - does(start))

    def _times_unstaffed(self, machine: int) -> dict[Cause, Floats]:
        """When it has work but nobody to do it, in its working minutes."""
        problem, worked = self._problem, self._timelines[machine].work_by
        found = defaultdict[Cause, list[Span]](list)
        for step in self._plan.on(problem.machines[machine]) if problem.book.people else ():
            assert step.operation is not None
            since, parts = worked(self._turn_of(step.operation)), worked(self._starved_until(step))
            for work in step.work:
                start, end = (worked(problem.clock.minutes_to(e)) for e in (work.start, work.end))
                since = max(since, parts) if start > parts - _LEAST_WAIT_MIN else since
                if start - since >= _LEAST_WAIT_MIN:
                    found["setter" if work.kind == "setup" else "operator"].append((since, start))
                since = end
        return {cause: np.array(spans) for cause, spans in found.items()}

    @cached_property
    def _alone(self) -> Timing:
        return alone(self._problem.model)

    @cached_property
    def _late_in_stock(self) -> Floats:
        return alone(self._problem.unrationed.model).late_min


def _own_slots(plan: Plan) -> Iterator[Slot]:
    """A lot is ready when its own parts are. Behind an earlier lot, it queues."""
    for slot, source in zip(plan.timing.slots, plan.problem.sources, strict=True):
        arcs = plan.problem.inflows[source.order][source.position].arcs
        own = replace(slot, end_arc=slot.first_arc + len(arcs))
        yield replace(own, ready=ready_at(plan.timing.timetable, own))


def _longest(waits: list[_Wait]) -> _Wait | None:
    """Of the cause that takes longest in all."""
    totals = defaultdict[Cause, float](float)
    for each in waits:
        totals[each.cause] += each.days
    return max(waits, key=lambda each: (totals[each.cause], each.days), default=None)


def _within(spans: Floats, start: float, end: float) -> float:
    return float(np.diff(spans.clip(start, end)).sum())


def _said_of(held_up: PlannedOrder, job: PlannedOrder, words: str, verb: str = "") -> str:
    if held_up is job:
        return words[0].upper() + words[1:]
    return f"Waits for {held_up.run.order.name}, which {verb}{words}"


def _whereabouts(each: PlannedStep) -> str:
    if place := each.machine.name if each.machine else each.step.vendor:
        return f"at {place}"
    return f"{'at' if each.step.places else 'outside for'} step {each.step.title}"
