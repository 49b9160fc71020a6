"""A plan as the board and its picture draw it. Times are whole minutes from the plan's start."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from itertools import chain, pairwise
from typing import Literal, NamedTuple

from core.schedule.analysis.assemblies import tops_of
from core.schedule.analysis.outlook import Prospect
from core.schedule.analysis.waits import Waits
from core.schedule.kept_plan import step_keys
from core.schedule.memo import memoised
from core.schedule.model import Resource
from core.schedule.plan import Plan, PlannedOrder, PlannedStep
from core.schedule.precedence import step_needing
from core.shop.timeline import DAY, Timeline

from .axis import FURTHEST_MIN, Axis, axis_for, open_spans, usual_hours

SETUP, RUN, UNATTENDED = range(3)
NOBODY = -1
State = Literal["on time", "at risk", "late", "no due date"]
COLOURS: dict[State, str] = {
    "on time": "#9CCBEC",
    "at risk": "#F6DF6B",
    "late": "#EE7D4F",
    "no due date": "#CDD2D8",
}
"""Okabe and Ito's hues, light enough for black labels. Late and at risk differ in lightness."""
_WEEK_DAYS = 5


class Lane(NamedTuple):
    name: str
    group: str
    hours: int | None
    """Its place among the layout's hours. Outside work has none."""
    down: list[tuple[int, int]]


class Stretch(NamedTuple):
    kind: int
    start: int
    end: int
    person: int


class Bar(NamedTuple):
    """A step. One that takes no time has no lane."""

    order: int
    key: str
    title: str
    quantity: int
    lane: int | None
    start: int
    end: int
    ready: int
    turn: int
    """Tells which of two that start in one minute is first."""
    work: list[Stretch]
    able: list[int]
    """The lanes that can take it."""
    marks: list[str]
    waits: str


class Job(NamedTuple):
    key: str
    name: str
    part: str
    description: str
    customer: str
    end: int
    due: int | None
    late_days: float
    top: int
    """The order whose date it serves."""
    parent: int | None
    needs: list[tuple[int, int]]
    """Each sub-job, and the place of the step that needs it. The lots of an order share them."""
    rushed: bool


class Outlook(NamedTuple):
    state: State
    safe_end: int | None
    chance: float | None


@dataclass(frozen=True)
class Layout:
    start: datetime
    axis: Axis
    hours: list[list[tuple[int, int]]]
    lanes: list[Lane]
    """The machines centre by centre, and then as many for each vendor as it has jobs at once."""
    people: list[Lane]
    jobs: list[Job]
    bars: list[Bar]

    @property
    def whole(self) -> tuple[float, float]:
        return 0, max(self.axis.place_of(max(e.end for e in self.jobs)), self.axis.day / 8)

    @property
    def week(self) -> tuple[float, float]:
        """From the first work on, however far off that is."""
        first = min((each.start for each in self.bars if each.work), default=0)
        left = self.axis.place_of(first)
        days = [self.axis.place_of(first + n * DAY) for n in range(28)]
        ends = [end for start, end in pairwise(days) if end - start > self.axis.day / 2]
        right = min(ends[:_WEEK_DAYS][-1] if ends else math.inf, self.whole[1])
        return left * (left > self.axis.day), max(right, left + 1)


@memoised
def layout_of(plan: Plan) -> Layout:
    return _Drafter(plan).layout()


def outlooks(layout: Layout, prospects: Sequence[Prospect] | None) -> list[Outlook]:
    """By order. A sub-job stands as the order does that it goes into."""
    known = {each.job.position: each for each in prospects or ()}

    def outlook(position: int, job: Job) -> Outlook:
        top, own = layout.jobs[job.top], known.get(position)
        state: State = "no due date" if top.due is None else "late" if top.late_days else "on time"
        if state == "on time" and job.top in known and known[job.top].at_risk:
            state = "at risk"
        if not own:
            return Outlook(state, None, None)
        return Outlook(state, _minutes(layout.start, own.safe_end), own.chance)

    return [outlook(*each) for each in enumerate(layout.jobs)]


class _Drafter:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._problem, self._waits = plan, plan.problem, Waits(plan)
        self._start, self._jobs = plan.calendar.start, sorted(plan.jobs, key=lambda e: e.position)
        self._hours, self._usual_hours = dict[Timeline, int](), cache(usual_hours)
        machines, centres = plan.problem.machines, dict[str, int]()
        places = [centres.setdefault(each.centre, len(centres)) for each in machines]
        numbers = sorted(range(len(machines)), key=places.__getitem__)
        self._lane_of = {number: lane for lane, number in enumerate(numbers)}
        self._lanes = [
            self._lane(
                machines[n].name, machines[n].centre, plan.problem.model.machines[n].timeline
            )
            for n in numbers
        ]
        self._outside = self._outside_lanes()
        self._people = {id(each): n for n, each in enumerate(plan.problem.book.people)}
        self._turns = {number: n for n, number in enumerate(plan.solution.sequence.tolist())}

    def layout(self) -> Layout:
        model, tops = self._problem.model, tops_of(self._plan)
        pairs = zip(self._problem.book.people, model.people, strict=True)
        people = [self._lane(person.name, person.name, hours) for person, hours in pairs]
        bars = [bar for job in self._jobs for bar in self._bars(job)]
        jobs = [self._job(job, tops[job.position]) for job in self._jobs]
        until = max(each.end for each in jobs) + 28 * DAY
        nights = ((e.start, e.end) for bar in bars for e in bar.work if e.kind == UNATTENDED)
        timelines = [each.timeline for each in model.machines] or [self._problem.clock.timeline]
        spans = (open_spans(each, min(until, FURTHEST_MIN)) for each in self._hours)
        hours = [[(round(start), round(end)) for start, end in each] for each in spans]
        axis = axis_for(timelines, nights, until)
        return Layout(self._start, axis, hours, self._lanes, people, jobs, bars)

    def _at(self, moment: datetime) -> int:
        return _minutes(self._start, moment)

    def _lane(self, name: str, group: str, timeline: Timeline) -> Lane:
        hours = self._hours.setdefault(self._usual_hours(timeline), len(self._hours))
        down = [(self._at(start), self._at(end)) for start, end in timeline.down]
        return Lane(name, group, hours, [each for each in down if each[1] > 0])

    def _outside_lanes(self) -> dict[int, int]:
        """By the identity of a step."""
        by_vendor, found = defaultdict[str, list[PlannedStep]](list), {}
        for each in sorted(self._plan.steps, key=lambda step: step.start):
            if not each.step.places and each.end > each.start:
                by_vendor[each.step.vendor or "Outside"].append(each)
        for vendor, steps in sorted(by_vendor.items()):
            ends = list[datetime]()
            for each in steps:
                row = next((n for n, end in enumerate(ends) if end <= each.start), len(ends))
                ends[row : row + 1] = [each.end]
                found[id(each)] = len(self._lanes) + row
            self._lanes += [Lane(vendor, vendor, None, [])] * len(ends)
        return found

    def _job(self, job: PlannedOrder, top: PlannedOrder) -> Job:
        order, key = job.run.order, self._problem.order_keys[job.position]
        children, orders = self._problem.children[job.position], self._problem.book.orders
        return Job(
            key,
            order.name,
            order.part,
            order.description,
            order.customer,
            self._at(job.end),
            self._at(job.due) if job.due else None,
            job.late_days,
            top.position,
            self._problem.parents.get(job.position),
            [(each, step_needing(order, orders[each])) for each in children],
            key in self._problem.rules.steering.rushed,
        )

    def _bars(self, job: PlannedOrder) -> Iterator[Bar]:
        keys = step_keys(self._problem.book.orders[job.position])
        for position, (each, key) in enumerate(zip(job.steps, keys, strict=True)):
            lane, turn, work, able = self._outside.get(id(each)), 0, [], []
            if (number := each.operation) is not None:
                machine = int(self._plan.timing.slots[number].machine)
                lane, turn = self._lane_of[machine], self._turns[number]
                work = [*self._stretches(each, self._problem.model.machines[machine])]
                able = [self._lane_of[e.machine] for e in self._problem.sources[number].candidates]
            marks = {
                "begun": each.step.begun,
                "pinned": number in self._problem.pinned,
                "sped up": each.sped_up,
            }
            yield Bar(
                job.position,
                key,
                each.step.title,
                each.step.quantity,
                lane,
                self._at(each.start),
                self._at(each.end),
                math.floor(self._waits.ready(each)),
                turn,
                work,
                able,
                [mark for mark, holds in marks.items() if holds],
                self._waits.of_step(job, position),
            )

    def _stretches(self, step: PlannedStep, machine: Resource) -> Iterator[Stretch]:
        """A run is unattended where it goes on outside its machine's hours."""
        hours = self._usual_hours(machine.timeline)
        for work in step.work:
            start, end = self._at(work.start), self._at(work.end)
            kind = SETUP if work.kind == "setup" else RUN
            if work.person or not machine.unattended_min:
                yield Stretch(kind, start, end, self._people.get(id(work.person), NOBODY))
                continue
            edges = [start, *chain.from_iterable(open_spans(hours, end, start)), end]
            for n in range(len(edges) - 1):
                if (low := round(edges[n])) < (high := round(edges[n + 1])):
                    yield Stretch(kind if n % 2 else UNATTENDED, low, high, NOBODY)


def _minutes(start: datetime, moment: datetime) -> int:
    return math.floor((moment - start).total_seconds() / 60)
