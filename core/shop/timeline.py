"""One machine's working time as spans of clock minutes, which reach as far as they are needed."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property

from ..errors import Fault, InputError, quoted
from .calendar import MAX_YEARS, Calendar, Period, Week, span_of, week_of
from .machine import Machine

DAY = 1440
ROUNDING_MIN = 1e-6
"""Work that ends this soon after a shift ends with it, not on the next morning."""

_MINUTE = timedelta(minutes=1)

Span = tuple[float, float]
ALL_DAY: tuple[Period, ...] = ((time(), time()),)


@dataclass(unsafe_hash=True)
class Timeline:
    """A shift belongs to the day on which it starts. A time down is cut out of any shift."""

    start: datetime
    week: Week
    breaks: tuple[Period, ...] = ()
    holidays: tuple[date, ...] = ()
    down: tuple[tuple[datetime, datetime], ...] = ()
    overtime: tuple[tuple[datetime, datetime], ...] = ()
    """It knows no breaks or holidays."""
    starts: list[float] = field(default_factory=list, compare=False, init=False)
    ends: list[float] = field(default_factory=list, compare=False, init=False)
    worked: list[float] = field(default_factory=list, compare=False, init=False)
    """By the end of each span."""
    _next_day: int = field(default=-1, compare=False, init=False)

    @property
    def stretch(self) -> float:
        """Clock minutes to a working minute, over a week."""
        return 7 * DAY / self.minutes_a_week

    def work_by(self, clock: float) -> float:
        """The working minutes from the start until then."""
        self.reach(clock)
        span = bisect_right(self.ends, clock)
        return self.worked[span] - (self.ends[span] - max(clock, self.starts[span]))

    def clock_at(self, work: float, *, resuming: bool = False) -> float:
        """A time between two spans is the end of the first, or if `resuming` the next's start."""
        nudged = work + (ROUNDING_MIN if resuming else -ROUNDING_MIN)
        while not self.worked or self.worked[-1] <= nudged:
            self._extend()
        span = bisect_left(self.worked, nudged)
        return max(
            self.starts[span], min(self.ends[span] - (self.worked[span] - work), self.ends[span])
        )

    def end_of(self, clock: float, minutes: float) -> float:
        return max(clock, self.clock_at(self.work_by(clock) + minutes))

    def reach(self, clock: float) -> None:
        while not self.ends or self.ends[-1] <= clock:
            self._extend()

    def spans_until(self, clock: float, unattended_min: float) -> list[tuple[float, float, float]]:
        """Each one's start and end, and until when a run that is under way then goes on.

        It does so only after a shift, and not into the next or into a time down.
        """
        # Not by `reach`, as a time down may outlast every plan.
        while (self._next_day - 1) * DAY < clock:
            self._extend()
        spans = [
            (a, min(b, clock)) for a, b in zip(self.starts, self.ends, strict=True) if a < clock
        ]
        if not (unattended_min and spans):
            return [(start, end, end) for start, end in spans]
        shifts = replace(self, breaks=(), down=())
        shifts.reach(clock)
        # A shift whose last minutes are a break ends with its work.
        ends = {self.ends[bisect_right(self.ends, each) - 1] for each in shifts.ends}
        stops = [((a - self.start) / _MINUTE, (b - self.start) / _MINUTE) for a, b in self.down]
        found = []
        for (start, end), resumes in zip(spans, [*(a for a, _ in spans[1:]), clock], strict=True):
            limits = end + unattended_min * (end in ends), resumes
            found.append((start, end, min(*limits, *(max(a, end) for a, b in stops if b > end))))
        return found

    @cached_property
    def minutes_a_week(self) -> float:
        return sum(end - start for day in range(7) for start, end in self.shifts_on(day))

    @cached_property
    def minutes_a_day(self) -> float:
        """On a day that is worked."""
        return self.minutes_a_week / sum(bool(self.shifts_on(day)) for day in range(7))

    def _extend(self) -> None:
        if self._next_day > MAX_YEARS * 365:
            cause = f"On this calendar the work would take more than {MAX_YEARS} years."
            raise InputError([Fault(cause, "Check the quantities, the times and the shifts.")])
        midnight = datetime.combine(self.start.date(), time())
        opening = (midnight - self.start).total_seconds() / 60
        week, holidays = [self.shifts_on(day) for day in range(7)], set(self.holidays)
        stops = [((a - midnight) / _MINUTE, (b - midnight) / _MINUTE) for a, b in self.down]
        stops.append((-math.inf, -opening))
        last = self._next_day + max(28, self._next_day // 2)
        extra = [((a - midnight) / _MINUTE, (b - midnight) / _MINUTE) for a, b in self.overtime]
        for number in range(self._next_day, last):
            day = midnight.date() + timedelta(number)
            usual = () if day in holidays else week[day.weekday()]
            shifts = [(number * DAY + a, number * DAY + b) for a, b in usual]
            shifts += (each for each in extra if each[0] // DAY == number)
            # The opening comes last, so that one moment is the same number in every timeline.
            for start, end in _without(shifts, stops):
                self._append(opening + start, opening + end)
        self._next_day = last

    def _append(self, start: float, end: float) -> None:
        if self.ends and start <= self.ends[-1]:
            self.worked[-1] += max(end - self.ends[-1], 0)
            self.ends[-1] = max(end, self.ends[-1])
        else:
            self.worked.append((self.worked[-1] if self.worked else 0) + end - start)
            self.starts.append(start)
            self.ends.append(end)

    def shifts_on(self, weekday: int) -> list[Span]:
        stops = [
            (a + day * DAY, b + day * DAY)
            for a, b in map(span_of, self.breaks)
            for day in (-1, 0, 1)
        ]
        return _without(sorted(map(span_of, self.week[weekday])), stops)


def _without(spans: Sequence[Span], stops: Sequence[Sequence[float]]) -> list[Span]:
    for low, high in stops:
        pieces = (
            piece
            for start, end in spans
            for piece in ((start, min(end, low)), (max(start, high), end))
        )
        spans = [(start, end) for start, end in pieces if start < end]
    return sorted(spans)


def timeline_of(calendar: Calendar, machine: Machine | None = None) -> Timeline:
    """The shop's own, or a machine's. The shop's breaks and holidays hold for all."""
    shifts = calendar.by_weekday or tuple((None, period) for period in calendar.shifts)
    week = week_of(calendar.working_days, shifts)
    if machine and (machine.days or machine.shifts):
        week = week_of(machine.days or calendar.working_days, machine.shifts or shifts)
        if machine.days and not machine.shifts:
            week = tuple(each if day in machine.days else () for day, each in enumerate(week))
    own = (machine.down, machine.overtime) if machine else ((), ())
    timeline = Timeline(calendar.start, week, calendar.breaks, calendar.holidays, *own)
    if not timeline.minutes_a_week:
        whose = f"Machine {quoted(machine.name)}" if machine else "The calendar"
        raise InputError(
            [
                Fault(
                    f"{whose} has no working hours.",
                    "Give it days and shifts that the breaks do not fill.",
                )
            ]
        )
    return timeline


def with_its_hours(machine: Machine, calendar: Calendar) -> Machine:
    """With shifts that make its hours per day. They start when the shop's do."""
    if not machine.hours_per_day or machine.shifts:
        return machine
    shop, shifts = timeline_of(calendar, machine), list[tuple[int | None, Period]]()
    if math.isclose(shop.minutes_a_day, 60 * machine.hours_per_day):
        return machine
    for day in (day for day in range(7) if shop.week[day]):
        start = min(period[0] for period in shop.week[day])
        left, end = 60 * machine.hours_per_day, 0.0
        for low, high in Timeline(shop.start, (((start, start),),), shop.breaks).shifts_on(0):
            end, left = (min(high, low + left), left - (high - low)) if left > 0 else (end, 0)
        shifts.append((day, (start, time(*divmod(math.ceil(end) % DAY, 60)))))
    return replace(machine, shifts=tuple(shifts))


def whole_days(calendar: Calendar, days: Sequence[int] = ()) -> Timeline:
    """Those days or else the shop's, from midnight to midnight, without its holidays."""
    days = days or [day for day, shifts in enumerate(timeline_of(calendar).week) if shifts]
    week = tuple(ALL_DAY if day in days else () for day in range(7))
    return Timeline(calendar.start, week, (), calendar.holidays)
