"""The check's own reading of a calendar. Its times are seconds from the first midnight."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import accumulate
from operator import sub

from ...shop.calendar import Calendar, Period, Shifts
from ...shop.machine import Machine
from ...shop.people import Person
from ...shop.steps import Step

DAY = 86_400
ROUNDING = 1.0
"""A plan shows its times to the second."""

_THE_SHOP = Machine("")


class Hours:
    """Working time, as the moments at which it starts and stops in turn."""

    def __init__(self, edges: Iterable[float] = ()) -> None:
        self._edges = [*edges]

    def mark(self, start: float, end: float, *, working: bool) -> None:
        if start < end:
            ends = bisect_left(self._edges, start), bisect_right(self._edges, end)
            new = (each for each, n in zip((start, end), ends, strict=True) if n % 2 != working)
            self._edges[slice(*ends)] = new

    def without(self, stops: Iterable[tuple[float, float]]) -> "Hours":
        rest = Hours(self._edges)
        for start, end in stops:
            rest.mark(start, end, working=False)
        return rest

    def gaps(self, start: float, end: float) -> Iterator[tuple[float, float]]:
        """The whole times off that reach in between, by more than the rounding."""
        edges = self._edges
        for n in range((bisect_right(edges, start + ROUNDING) + 1) // 2 * 2, len(edges) + 1, 2):
            low = edges[n - 1] if n else -math.inf
            if low >= end - ROUNDING:
                return
            yield low, edges[n] if n < len(edges) else math.inf

    def hold(self, start: float, end: float) -> bool:
        return end - start <= ROUNDING or not any(self.gaps(start, end))

    def between(self, start: float, end: float) -> float:
        off = (min(high, end) - max(low, start) for low, high in self.gaps(start, end))
        return end - start - sum(off)

    def after(self, worked: float) -> float:
        """When so much has been worked."""
        if (n := bisect_left(self._worked, worked - 1e-4)) == len(self._worked):
            return math.inf
        return self._edges[2 * n + 1] - (self._worked[n] - worked)

    @cached_property
    def _worked(self) -> list[float]:
        return [*accumulate(map(sub, self._edges[1::2], self._edges[::2]))]


class CheckingClock:
    def __init__(self, calendar: Calendar, until: datetime) -> None:
        self._calendar, self._holidays = calendar, set(calendar.holidays)
        self._origin = datetime.combine(calendar.start.date(), time())
        self.start = self.at(calendar.start)
        self._last_day = (until - calendar.start).days + 3
        self._hours: dict[object, Hours] = {}
        self._shop_days = [day for day in range(7) if self._shifts(day, (), ())]

    def at(self, moment: date) -> float:
        """A day stands for its start."""
        if not isinstance(moment, datetime):
            moment = datetime.combine(moment, time())
        return (moment - self._origin).total_seconds()

    def hours(self, machine: Machine | None = None, *, breaks: bool = True) -> Hours:
        """Of a machine, or else of the shop."""
        own = machine or _THE_SHOP
        if (key := (own.days, own.shifts, own.down, own.overtime, breaks)) not in self._hours:
            hours = self._day_by_day(own, self._calendar.breaks if breaks else ())
            self._hours[key] = hours.without((self.at(a), self.at(b)) for a, b in own.down)
        return self._hours[key]

    def hours_of(self, person: Person) -> Hours:
        """No shift starts on a whole day away. Any other absence is cut out of the shifts."""
        if (key := (person.days, person.shifts, person.away, person.overtime)) not in self._hours:
            away = [(self.at(start), self.at(end)) for start, end in person.away]
            whole = [(start, end) for start, end in away if start % DAY == end % DAY == 0]
            hours = self._day_by_day(person, self._calendar.breaks, whole)
            self._hours[key] = hours.without(each for each in away if each not in whole)
        return self._hours[key]

    def waited(self, step: Step, clock: float) -> float:
        """Its minutes by the clock, and then its days: the shop's, or outside it the vendors'."""
        minutes, days = step.waits
        clock, left = clock + 60 * minutes, DAY * days
        weekdays = (not step.places and self._calendar.vendor_days) or self._shop_days
        while left > 0:
            day, midnight = self._origin.date() + timedelta(clock // DAY), (clock // DAY + 1) * DAY
            if day.weekday() in weekdays and day not in self._holidays:
                if left <= midnight - clock:
                    return clock + left
                left -= midnight - clock
            clock = midnight
        return clock

    def _day_by_day(
        self,
        worker: Machine | Person,
        breaks: tuple[Period, ...],
        off: Sequence[tuple[float, float]] = (),
    ) -> Hours:
        week = [[*map(_seconds, self._shifts(day, worker.days, worker.shifts))] for day in range(7)]
        hours, pauses = Hours(), [*map(_seconds, breaks)]
        for number in range(-1, self._last_day + 1):
            day, midnight = self._origin.date() + timedelta(number), number * DAY
            is_off = day in self._holidays or any(start <= midnight < end for start, end in off)
            for start, end in () if is_off else week[day.weekday()]:
                hours.mark(midnight + start, midnight + end, working=True)
            # A break may reach into the next day's shift, so it comes off a day later.
            for start, end in pauses:
                hours.mark(midnight - DAY + start, midnight - DAY + end, working=False)
        for low, high in (map(self.at, each) for each in worker.overtime):
            hours.mark(low, high, working=True)
        return hours.without([(-math.inf, self.start)])

    def _shifts(self, weekday: int, days: tuple[int, ...], own: Shifts) -> list[Period]:
        shop = self._calendar
        if days and not own and weekday not in days:
            return []
        shifts = own or shop.by_weekday or [(None, period) for period in shop.shifts]
        named = [period for when, period in shifts if when == weekday]
        usual = [period for when, period in shifts if when is None]
        return named or (usual if weekday in (days or shop.working_days) else [])


def _seconds(period: Period) -> tuple[int, int]:
    start, end = (3600 * each.hour + 60 * each.minute for each in period)
    return start, end + DAY * (end <= start)
