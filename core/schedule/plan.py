"""A solution laid out on the calendar, order by order and step by step."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import datetime
from functools import cached_property
from typing import Literal

from ..proof import Status, status_of
from ..shop.book import Order
from ..shop.calendar import Calendar, last_moment
from ..shop.fleet import steps_of
from ..shop.machine import Machine
from ..shop.people import Person
from ..shop.steps import Step
from ..shop.timeline import DAY
from ..speeds.costing import Run, edges_by_cutter, run_of
from .bounds import alone, simple_bound
from .clock import after
from .evaluation import Timing, timed
from .model import Model, Solution
from .objective import cost_of
from .problem import Problem
from .timetable import NONE, SETUP

NO_MACHINE = Machine("", 0.0)
_TEN_YEARS_MIN = 3650 * DAY


@dataclass(frozen=True)
class Work:
    """An unbroken stretch of working time."""

    kind: Literal["setup", "run"]
    start: datetime
    end: datetime
    person: Person | None


@dataclass(frozen=True)
class PlannedStep:
    """Without a machine it is outside work, or takes no time. Its start and end are its wait's."""

    order: Order
    step: Step
    machine: Machine | None
    start: datetime
    end: datetime
    minutes: float = 0.0
    """With its set-up."""
    setup_min: float = 0.0
    cost: float = 0.0
    run: Run | None = None
    """Its cuts at their speeds, if it has any."""
    sped_up: bool = False
    """Beyond its cheapest speeds."""
    work: tuple[Work, ...] = ()
    operation: int | None = None
    """Its number in the model, if it takes a machine."""


@dataclass(frozen=True)
class PlannedOrder:
    """The `_min` times are working minutes of the shop, from the plan's start."""

    run: Run
    """The sum of its steps."""
    machine: Machine
    """That of its longest step."""
    start_min: float
    end_min: float
    due_min: float | None
    start: datetime
    end: datetime
    due: datetime | None
    position: int
    """In the book."""
    steps: tuple[PlannedStep, ...]
    late_days: float
    parent: Order | None
    """The order in the book that it goes into. It then has no due date of its own."""

    @property
    def late(self) -> bool:
        return self.late_days > 0

    @property
    def late_min(self) -> float:
        return self.end_min - self.due_min if self.late and self.due_min is not None else 0.0


@dataclass(frozen=True, eq=False)
class Plan:
    """Whichever method has made it."""

    problem: Problem
    aim: Model
    """The problem's model with its steering. The figures come from the model itself."""
    solution: Solution
    proved_bound: float | None = None
    proved_late: int | None = None
    """What an exact method has shown of `total` and of the number of late orders."""

    def __getstate__(self) -> dict[str, object]:
        """Laying it out again is quicker than sending its many rows to another process."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def timing(self) -> Timing:
        return timed(self.problem.model, self.solution, books=True)

    @cached_property
    def score(self) -> float:
        """What the search minimises."""
        return timed(self.aim, self.solution).score

    @property
    def calendar(self) -> Calendar:
        return self.problem.rules.calendar

    @property
    def cost(self) -> float:
        return self.timing.cost

    @property
    def late_cost(self) -> float:
        """Nothing under a policy that puts no price on lateness."""
        return 0.0 if self.problem.is_exact else self.timing.late_cost

    @property
    def total(self) -> float:
        return self.cost + self.late_cost

    @property
    def bound(self) -> float:
        """No plan has a lower total."""
        return min(self._least, self.total)

    @cached_property
    def _least(self) -> float:
        known = self.proved_bound
        return simple_bound(self.problem.unrationed.model) if known is None else known

    @property
    def late_count(self) -> int:
        return self.timing.late_count

    @cached_property
    def late_bound(self) -> int:
        """No plan under the same policy has fewer late orders."""
        known = self.proved_late
        return (
            int(sum(alone(self.problem.model, sure=True).late_min > 0)) if known is None else known
        )

    @property
    def status(self) -> Status:
        too_many = self.problem.is_exact and self.late_count > self.late_bound
        return "feasible" if too_many else status_of(self.total, self.bound)

    @cached_property
    def is_final(self) -> bool:
        """No search could find a better one."""
        if self.problem.is_exact or not self.aim.operations:
            return True
        may_be = status_of(self.score, self._least) == "optimal"
        return may_be and self.status == "optimal" and self.score <= self.total * (1 + 1e-12)

    @property
    def cheapest_cost(self) -> float:
        """With the due dates ignored, and every set-up made."""
        model = self.problem.model
        return math.fsum(
            min(
                m.cost[-1] + model.machines[m.machine].rate * m.setup_min * (not m.begun)
                for m in e.modes
            )
            for e in model.operations
        )

    @property
    def makespan_min(self) -> float:
        return max(job.end_min for job in self.jobs)

    @cached_property
    def jobs(self) -> tuple[PlannedOrder, ...]:
        """In order of their start, and under an exact method then of their machines."""
        jobs = [*map(self._order, range(len(self.problem.book.orders)))]
        if self.problem.is_exact:
            jobs.sort(key=lambda job: self.timing.slots[job.position].machine)
        return tuple(sorted(jobs, key=lambda job: job.start))

    @cached_property
    def steps(self) -> tuple[PlannedStep, ...]:
        return tuple(step for job in self.jobs for step in job.steps)

    def on(self, machine: Machine) -> list[PlannedStep]:
        own = (step for step in self.steps if step.machine is machine)
        return sorted(own, key=lambda step: (step.start, step.end))

    def is_sped_up(self, operation: int) -> bool:
        mode = self.problem.model.operations[operation].modes[self.solution.modes[operation]]
        return bool(self.solution.ways[operation] < len(mode.minutes) - 1)

    def edges_beyond(self, stock: Iterable[tuple[str, float]]) -> tuple[tuple[str, int], ...]:
        used = edges_by_cutter(step.run for step in self.steps if step.run)
        short = ((name, used.get(name, 0) - edges - 1e-4) for name, edges in stock)
        return tuple((name, math.ceil(edges)) for name, edges in short if edges > 0)

    def _order(self, number: int) -> PlannedOrder:
        problem, timing, clock = self.problem, self.timing, self.problem.clock
        order, job, end = (
            problem.book.orders[number],
            problem.model.jobs[number],
            float(timing.job_ends[number]),
        )
        starts, steps = zip(*self._steps(number), strict=True)
        due = clock.moment(job.due) if job.due < math.inf else None
        if order.due and due and due >= last_moment(order.due):
            due = last_moment(order.due)
        return PlannedOrder(
            _summed(order, steps),
            max(steps, key=lambda step: step.minutes).machine or NO_MACHINE,
            clock.timeline.work_by(starts[0]),
            clock.timeline.work_by(end),
            self._due_min(order, job.due) if due else None,
            steps[0].start,
            clock.moment(end),
            due,
            number,
            steps,
            float(timing.late_min[number]) / DAY,
            problem.book.orders[problem.parents[number]] if number in problem.parents else None,
        )

    def _due_min(self, order: Order, due: float) -> float:
        if due < 0 and not order.due:
            return due
        if 0 <= due <= _TEN_YEARS_MIN:
            return self.problem.clock.timeline.work_by(due)
        return float(self.calendar.minutes_until([self.problem.clock.moment(due)])[0])

    def _steps(self, number: int) -> Iterator[tuple[float, PlannedStep]]:
        """Each with its start by the clock."""
        problem, slots, clock = self.problem, self.timing.slots, self.problem.clock
        order, operations = problem.book.orders[number], iter(problem.model.jobs[number].operations)
        for step, (release, arcs) in zip(steps_of(order), problem.inflows[number], strict=False):
            if step.takes_a_machine:
                yield slots[own := next(operations)].start, self._on_a_machine(order, own)
            else:
                start = max([release, *(after(arc.waits, slots[arc.before].end) for arc in arcs)])
                moments = map(clock.moment, (start, after(clock.waits_of(step), start)))
                yield start, PlannedStep(order, step, None, next(moments), next(moments))

    def _on_a_machine(self, order: Order, number: int) -> PlannedStep:
        slot, source = self.timing.slots[number], self.problem.sources[number]
        candidate, way = source.candidates[self.solution.modes[number]], self.solution.ways[number]
        cutting, options = candidate.cutting, candidate.options
        return PlannedStep(
            order,
            source.step,
            self.problem.machines[slot.machine],
            self.problem.clock.moment(slot.start),
            self.problem.clock.moment(slot.end),
            slot.set_up + slot.run_min,
            slot.set_up,
            cost_of(self.timing.timetable, slot),
            options.run(cutting, int(way)) if options and cutting else None,
            self.is_sped_up(number),
            tuple(self._work[number]),
            number,
        )

    @cached_property
    def _work(self) -> list[list[Work]]:
        """By operation."""
        t, people, moment = (
            self.timing.timetable,
            self.problem.book.people,
            self.problem.clock.moment,
        )
        found = [list[Work]() for _ in t.slots]
        for each in t.booked:
            person = None if each.segment == NONE else people[t.segments[each.segment].person]
            own, start = found[each.operation], moment(each.start)
            kind: Literal["setup", "run"] = "setup" if each.kind == SETUP else "run"
            if own and (own[-1].kind, own[-1].end) == (kind, start) and own[-1].person is person:
                start = own.pop().start
            own.append(Work(kind, start, moment(each.end), person))
        return found


def _summed(order: Order, steps: tuple[PlannedStep, ...]) -> Run:
    minutes, cost = sum(step.minutes for step in steps), sum(step.cost for step in steps)
    runs = [step.run for step in steps if step.run]
    if not runs:
        return Run(order, None, None, 0.0, minutes, cost, ())
    return run_of(order, tuple(cut for run in runs for cut in run.cuts), minutes, cost)
