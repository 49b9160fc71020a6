"""The next two working days as the floor meets them: where each step's parts come from and go."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import count, islice, takewhile

from ...shop.calendar import last_moment
from ...shop.machine import Machine
from ...shop.steps import Step
from ...shop.timeline import DAY, Timeline
from ..clock import after
from ..plan import Plan, PlannedOrder, PlannedStep
from ..precedence import step_needing

DAYS_HANDED_OUT = 2


@dataclass(frozen=True)
class Handover:
    step: PlannedStep
    job: PlannedOrder
    before: PlannedStep | Step | None
    """In its own order. A step that is finished is not planned."""
    sub_jobs: tuple[PlannedOrder, ...]
    """Those that it needs."""
    material_due: date | None
    """Unless the material is in."""
    arrives: datetime | None
    """When it has all that it needs. None if that is so already."""
    then: PlannedStep | None
    """The next step, which after a sub-job's last is its assembly's."""

    @property
    def may_not_arrive(self) -> bool:
        """Parts that only stay on their machine do."""
        before = self.before
        if isinstance(before, PlannedStep) and before.machine is self.step.machine:
            return bool(self.sub_jobs or any(before.step.waits))
        return self.arrives is not None


@dataclass(frozen=True)
class Queue:
    """All of one machine's work, in its order."""

    machine: Machine
    steps: tuple[Handover, ...]
    until: datetime
    """The end of the days that are handed out."""

    @property
    def soon(self) -> list[Handover]:
        return [each for each in self.steps if each.step.start < self.until]

    def instead_of(self, place: int) -> Handover | None:
        """The first later step of another order whose parts should be there by then."""
        missing = self.steps[place].step
        others = (e for e in self.steps[place + 1 :] if e.step.order.name != missing.order.name)
        return next((e for e in others if not e.arrives or e.arrives <= missing.start), None)


def working_days(plan: Plan) -> list[date]:
    """The shop's, and any with overtime until then. Today counts until its last shift is over."""
    start, timeline = plan.calendar.start, plan.problem.clock.timeline
    days = (start.date() + timedelta(number) for number in count())
    worked = (
        day
        for day in days
        if day not in timeline.holidays and (end := _end_of(day, timeline)) and end > start
    )
    usual = [*islice(worked, DAYS_HANDED_OUT)]
    extra = (begins.date() for each in plan.problem.machines for begins, _ in each.overtime)
    return sorted({*usual, *(day for day in extra if day < usual[-1])})


def queues_of(plan: Plan) -> Iterator[Queue]:
    """By machine, in the order of the problem's."""
    jobs, last = {job.position: job for job in plan.jobs}, working_days(plan)[-1]
    found = {
        step.operation: _handover(plan, jobs, job, place)
        for job in plan.jobs
        for place, step in enumerate(job.steps)
        if step.machine
    }
    midnight = datetime.combine(last, time()) + timedelta(minutes=DAY)
    for machine, resource in zip(plan.problem.machines, plan.problem.model.machines, strict=True):
        # A night shift belongs to the day on which it starts.
        until = max(midnight, _end_of(last, resource.timeline) or midnight)
        until = max([until, *(end for begins, end in machine.overtime if begins <= until)])
        yield Queue(machine, tuple(found[step.operation] for step in plan.on(machine)), until)


def _end_of(day: date, timeline: Timeline) -> datetime | None:
    ends = [end for _, end in timeline.shifts_on(day.weekday())]
    return datetime.combine(day, time()) + timedelta(minutes=max(ends)) if ends else None


def _handover(plan: Plan, jobs: dict[int, PlannedOrder], job: PlannedOrder, place: int) -> Handover:
    problem, step = plan.problem, job.steps[place]
    order, (release, arcs) = step.order, problem.inflows[job.position][place]
    clock = max([release, *(after(e.waits, plan.timing.slots[e.before].hands_on) for e in arcs)])
    finished = [*takewhile(lambda each: not each.quantity, order.steps)]
    children = (jobs[each] for each in problem.children[job.position])
    then = job.steps[place + 1] if job.steps[place + 1 :] else None
    if job.parent and not then:
        lots = (jobs[n] for n, own in problem.children.items() if job.position in own)
        needing = (each.steps[step_needing(each.run.order, order)] for each in lots)
        then = min(needing, key=lambda each: each.start)
    # Material that is due today may well come after the sheets are printed.
    awaited = order.release and last_moment(order.release) > plan.calendar.start
    touched = any(each.begun or each.done or not each.quantity for each in order.steps)
    material_due = (
        order.release if awaited and (problem.clock.release_of(order) or not touched) else None
    )
    return Handover(
        step,
        job,
        job.steps[place - 1] if place else finished[-1] if finished else None,
        tuple(each for each in children if step_needing(order, each.run.order) == place),
        material_due,
        problem.clock.moment(clock) if clock > 0 or material_due else None,
        then,
    )
