"""The flat tables in which operations are placed.

They are lists of the rows below, so that a first plan needs nothing compiled. For compiled code
`as_arrays` makes record arrays of them, whose fields are read and set in the same way.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache
from operator import attrgetter
from typing import Annotated, Any, NamedTuple

import numpy as np

from ..shop.timeline import Timeline
from .model import NO_FAMILY, Arc, Model

BUCKET_MIN = 480.0
NOBODY = NONE = -1
SETUP, RUN = 0, 1

Index = Annotated[int, "unsigned"]
"""Compiled code need not test whether it counts from the end."""


@dataclass(slots=True)
class Span:
    """Unbroken working time. The last of a timeline starts at the horizon and never ends."""

    start: float
    end: float
    worked: float
    """Before its start."""
    runs_on: float
    """A run that is under way at its end goes on until then."""


@dataclass(slots=True)
class Hours:
    """A timeline. Each of its buckets of clock time names the first span that may hold it."""

    first_span: Index
    end_span: Index
    first_bucket: Index
    last_bucket: Index
    buckets_a_minute: float
    """Of work, on average."""


@dataclass(slots=True)
class Machine:
    rate: float
    hours: Index
    first_setter: int
    first_runner: int
    end_runner: int
    """Its people in the crews."""
    one_crew: bool
    """The same people set it up and run it."""
    books: bool
    """Otherwise its work is only counted off its hours."""
    open_run: int = NONE
    """An operation that is set up, and whose run is still to be booked."""


@dataclass(slots=True)
class Person:
    hours: Index
    offset: int
    """From one of their spans to its first segment."""


@dataclass(slots=True)
class Segment:
    """A time for which the same share of a person is free. A booking splits it."""

    start: float = 0.0
    end: float = 0.0
    free: float = 1.0
    person: int = NOBODY
    next: int = NONE


@dataclass(slots=True)
class Booking:
    """A stretch of work, and the segment as it was before, so that it can be taken back."""

    start: float = 0.0
    end: float = 0.0
    old_end: float = 0.0
    old_free: float = 0.0
    old_next: int = NONE
    segment: int = NONE
    operation: int = NONE
    kind: int = SETUP


@dataclass(slots=True)
class Link:
    """An arc."""

    before: Index
    first_wait: Index
    end_wait: Index


@dataclass(slots=True)
class Delay:
    """A wait."""

    minutes: float
    hours: Index


@dataclass(slots=True)
class Slot:
    """An operation: what it waits for, what is chosen for it, and where that places it."""

    release: float
    first_arc: Index
    end_arc: Index
    head: float
    tail: float

    machine: Index = 0
    family: int = NO_FAMILY
    begun: bool = False
    yields: bool = False
    attended: float = 1.0
    setup_min: float = 0.0
    run_min: float = 0.0
    run_cost: float = 0.0

    before: int = NONE
    """On its machine."""
    ready: float = 0.0
    start: float = 0.0
    end: float = 0.0
    hands_on: float = 0.0
    """When the parts that the next operation needs to begin are through."""
    set_up: float = 0.0
    """The minutes of set-up that it needs there."""


@dataclass(slots=True)
class Finish:
    """A job's end."""

    release: float
    first_arc: Index
    end_arc: Index
    due: float
    late_price: float
    miss_price: float
    leeway: float = 0.0
    risk_price: float = 0.0
    hours: Index = 0
    due_work: float = 0.0
    stretch: float = 1.0
    """Its hedge. Times that are stretched stand for working minutes, spread over the clock."""


@dataclass(slots=True)
class Tally:
    horizon: float
    first_new_segment: int
    bookings: int = 0
    room: int = 2**31 - 1
    """For bookings. Only arrays can overflow."""
    open_runs: int = 0
    looks: int = 0
    """At spans and segments, as a measure of the work done."""


class Timetable(NamedTuple):
    spans: Sequence[Span]
    hours: Sequence[Hours]
    buckets: Sequence[int]
    machines: Sequence[Machine]
    crews: Sequence[int]
    people: Sequence[Person]
    segments: Mapping[int, Segment]
    bookings: Mapping[int, Booking]
    """In plain Python, both make a row when it is first asked for."""
    arcs: Sequence[Link]
    waits: Sequence[Delay]
    slots: Sequence[Slot]
    finishes: Sequence[Finish]
    tally: Sequence[Tally]

    @property
    def booked(self) -> Iterator[Booking]:
        return (self.bookings[number] for number in range(self.tally[0].bookings))


_ROWS = Span, Hours, int, Machine, int, Person, Segment, Booking, Link, Delay, Slot, Finish, Tally


def timetable_of(model: Model, *, books: bool = False) -> Timetable:
    """An empty one. With `books`, work that needs nobody is booked too."""
    calendars, crews, machines = _Calendars(model.room.horizon), list[int](), list[Machine]()
    overlapping = (each for each in model.operations if each.head < 1 or each.tail)
    may_pause = {mode.machine for each in overlapping for mode in each.modes}
    for each in model.machines:
        hours, first = calendars.number(each.timeline, each.unattended_min), len(crews)
        crews += (*each.setters, *each.runners)
        booked = (
            books or len(machines) in may_pause or len(crews) > first or each.unattended_min > 0
        )
        people_at = first, first + len(each.setters), len(crews)
        machines.append(Machine(each.rate, hours, *people_at, each.setters == each.runners, booked))
    people, segments = [], defaultdict[int, Segment](Segment)
    for person, timeline in enumerate(model.people):
        own = calendars.hours[hours := calendars.number(timeline)]
        people.append(Person(hours, len(segments) - own.first_span))
        for span in calendars.spans[own.first_span : own.end_span]:
            segments[len(segments)] = Segment(span.start, span.end, 1.0, person, len(segments) + 1)
    tally = Tally(model.room.horizon, len(segments))
    arcs, waits = list[Link](), list[Delay]()

    def linked(own: Iterable[Arc]) -> tuple[int, int]:
        first = len(arcs)
        for before, delays in own:
            arcs.append(Link(before, len(waits), len(waits) + len(delays)))
            for minutes, line in delays:
                waits.append(Delay(minutes, calendars.number(line)))
        return first, len(arcs)

    slots = [Slot(e.release, *linked(e.arcs), e.head, e.tail) for e in model.operations]
    finishes = [
        Finish(job.release, *linked(job.arcs), job.due, job.late_price, job.miss_price)
        for job in model.jobs
    ]
    for finish, job in zip(finishes, model.jobs, strict=True):
        if job.hedge:
            leeway, timeline, finish.risk_price = job.hedge
            finish.hours, finish.stretch = calendars.number(timeline), timeline.stretch
            finish.leeway, finish.due_work = leeway * finish.stretch, timeline.work_by(job.due)
    hours_and_people = calendars.spans, calendars.hours, calendars.buckets, machines, crews, people
    bookings = defaultdict[int, Booking](Booking)
    return Timetable(*hours_and_people, segments, bookings, arcs, waits, slots, finishes, [tally])


class _Calendars:
    def __init__(self, horizon: float) -> None:
        self.spans, self.hours, self.buckets = list[Span](), list[Hours](), list[int]()
        self._horizon, self._numbers = horizon, dict[tuple[Timeline, float], int]()

    def number(self, timeline: Timeline, unattended_min: float = 0.0) -> int:
        number = self._numbers.setdefault((timeline, unattended_min), len(self.hours))
        if number == len(self.hours):
            self._add(timeline, unattended_min)
        return number

    def _add(self, timeline: Timeline, unattended_min: float) -> None:
        first, worked = len(self.spans), 0.0
        spans = [*timeline.spans_until(self._horizon, unattended_min), (self._horizon, math.inf, 0)]
        for start, end, runs_on in spans:
            self.spans.append(Span(start, end, worked, runs_on))
            worked += end - start
        clocks = np.arange(0, self._horizon, BUCKET_MIN)
        buckets = first + np.searchsorted([end for _, end, _ in spans], clocks, "right")
        last = len(self.buckets) + len(buckets) - 1
        pace = len(buckets) / max(self.spans[-1].worked, 1.0)
        self.hours.append(Hours(first, len(self.spans), len(self.buckets), last, pace))
        self.buckets += buckets.tolist()


def as_arrays(t: Timetable, room: int) -> Timetable:
    """Of one without bookings, with room for so many."""
    room, tally = room * any(each.books for each in t.machines), t.tally[0]
    free = [t.segments[number] for number in range(tally.first_new_segment)]
    rows: dict[str, Any] = t._asdict()
    rows.update(segments=free, bookings=[], tally=[replace(tally, room=room)])
    found = dict(zip(rows, map(records, rows.values(), _ROWS), strict=True))
    found["segments"].resize(len(free) + 2 * room * bool(free), refcheck=False)
    found["bookings"].resize(room, refcheck=False)
    return Timetable(**found)


def records(rows: Sequence[Any], kind: type) -> Any:
    if kind is int:
        return np.array(rows, np.uint32)
    layout = layout_of(kind)
    return np.array([*map(attrgetter(*layout.names), rows)], layout)


@cache
def layout_of(kind: type) -> Any:
    codes: dict[object, str] = {float: "f8", int: "i4", Index: "u4", bool: "?"}
    return np.dtype([(each.name, codes[each.type]) for each in fields(kind)], align=True)
