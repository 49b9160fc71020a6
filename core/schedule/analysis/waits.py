"""What the steps of a plan wait for, and how long."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from functools import cache, cached_property
from typing import Literal, NamedTuple

from ...errors import some_of
from ...shop.timeline import Span, Timeline
from ..bounds import alone
from ..plan import Plan, PlannedOrder, PlannedStep
from ..precedence import step_needing
from ..timetable import NONE, Slot
from ..timing import arrival, ready_at

Cause = Literal[
    "overdue", "length", "release", "queue", "setter", "operator", "down", "stock", "sub-job"
]
_LEAST_WAIT_MIN = 0.5


class Leg(NamedTuple):
    job: PlannedOrder
    step: PlannedStep


class Wait(NamedTuple):
    days: float
    cause: Cause
    machine: int
    job: PlannedOrder


class Waits:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._problem, self._slots = plan, plan.problem, [*_own_slots(plan)]
        self._jobs = {job.position: job for job in plan.jobs}
        end = max(job.end for job in plan.jobs)
        self._timelines = [_back_by(end, each.timeline) for each in plan.problem.model.machines]
        self._never_down = [
            replace(each, down=()) if each.down else each for each in self._timelines
        ]
        self._unstaffed = cache(self._times_unstaffed)

    def of_step(self, job: PlannedOrder, position: int) -> str:
        """In words: where its parts come from, and what holds it up longest once they are there."""
        step, said = job.steps[position], self._parts_for(job, position)
        if step.operation is None or not (wait := longest(self.along([Leg(job, step)]))):
            return f"Waits for {said}" if said else "Waits for nothing"
        words, before = self.in_words(wait), self._slots[step.operation].before
        if wait.cause == "queue" and before != NONE:
            words += (
                f", behind {self._problem.book.orders[self._problem.sources[before].order].name}"
            )
        return f"Waits for {said}, then {words}" if said else words[0].upper() + words[1:]

    def ready(self, step: PlannedStep) -> float:
        """The clock time at which its parts are there."""
        if step.operation is None:
            return self._problem.clock.minutes_to(step.start)
        return self._slots[step.operation].ready

    def path(self, job: PlannedOrder) -> Iterator[Leg]:
        """Back from its last step, and into whichever sub-job a step had to wait for."""
        position = len(job.steps)
        while position:
            yield Leg(job, job.steps[position := position - 1])
            if child := self._sub_job_awaited(job, position):
                job, position = child, len(child.steps)

    def _sub_job_awaited(self, job: PlannedOrder, position: int) -> PlannedOrder | None:
        children = map(self._jobs.__getitem__, self._problem.children[job.position])
        needed = (e for e in children if step_needing(job.run.order, e.run.order) == position)
        child = max(needed, key=lambda each: each.end, default=None)
        if child and child.end >= self._problem.clock.moment(self.ready(job.steps[position])):
            return child
        return None

    def _parts_for(self, job: PlannedOrder, position: int) -> str:
        """Whatever comes last. Nothing if they are there from the start."""
        if self.ready(job.steps[position]) <= 0:
            return ""
        if child := self._sub_job_awaited(job, position):
            return f"sub-job {child.run.order.name}"
        if not position:
            day = job.run.order.release
            return f"material until {day:%a} {day.day} {day:%b}" if day else ""
        earlier = job.steps[position - 1].step
        if not earlier.places:
            return f"the parts from {earlier.vendor or 'outside'}"
        return f"step {earlier.label}" + " and the wait after it" * any(earlier.waits)

    def in_words(self, wait: Wait) -> str:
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
        return words[wait.cause] + self._absences(wait)

    def _absences(self, wait: Wait) -> str:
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

    def along(self, path: list[Leg]) -> list[Wait]:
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
            Wait(minutes / self._timelines[machine].minutes_a_day, cause, machine, self._jobs[job])
            for (cause, machine, job), minutes in found.items()
            if minutes >= _LEAST_WAIT_MIN
        ]

    def _spans_that_count(self, path: list[Leg]) -> Iterator[tuple[PlannedOrder, int, Span]]:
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
            could_gain = max(worked(turn) - worked(alone(self._problem.model).ready[number]), 0)
            backlogs[machine], lost[number] = backlog + own, min(backlog, could_gain) + own
        return lost

    def _down_between(self, machine: int, start: float, end: float) -> float:
        """Working minutes."""
        if not self._timelines[machine].down:
            return 0.0
        would, does = self._never_down[machine].work_by, self._timelines[machine].work_by
        return would(end) - would(start) - (does(end) - does(start))

    def _times_unstaffed(self, machine: int) -> dict[Cause, list[Span]]:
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
        return found


def _own_slots(plan: Plan) -> Iterator[Slot]:
    """A lot is ready when its own parts are. Behind an earlier lot, it queues."""
    for slot, source in zip(plan.timing.slots, plan.problem.sources, strict=True):
        arcs = plan.problem.inflows[source.order][source.position].arcs
        if (end_arc := slot.first_arc + len(arcs)) < slot.end_arc:
            slot = replace(slot, end_arc=end_arc)
            slot.ready = ready_at(plan.timing.timetable, slot)
        yield slot


def _back_by(end: datetime, timeline: Timeline) -> Timeline:
    """A machine that is down for good has no next shift, which counting its hours needs."""
    down = tuple((first, min(last, end)) for first, last in timeline.down if first < end)
    return timeline if down == timeline.down else replace(timeline, down=down)


def longest(waits: list[Wait]) -> Wait | None:
    """Of the cause that takes longest in all."""
    totals = defaultdict[Cause, float](float)
    for each in waits:
        totals[each.cause] += each.days
    return max(waits, key=lambda each: (totals[each.cause], each.days), default=None)


def _within(spans: list[Span], start: float, end: float) -> float:
    """They are in order, and do not overlap."""
    near = spans[max(bisect(spans, (start,)) - 1, 0) : bisect(spans, (end,))]
    return sum(max(min(last, end) - max(first, start), 0.0) for first, last in near)
