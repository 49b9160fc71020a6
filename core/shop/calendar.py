"""Between clock time and working minutes from the start. Times are the shop's wall clock."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats
from ..errors import Fault, InputError

Period = tuple[time, time]
"""An end at or before the start lies on the next day."""

Week = tuple[tuple[Period, ...], ...]
"""Each weekday's shifts, from Monday."""
Shifts = tuple[tuple[int | None, Period], ...]
"""Each for one weekday, or with None for every working day that has none of its own."""

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MAX_YEARS = 100
_DAY = 1440


@dataclass(frozen=True)
class Calendar:
    """A shift belongs to the day on which it starts, so a holiday also cancels that night's."""

    start: datetime
    working_days: tuple[int, ...] = (0, 1, 2, 3, 4)
    shifts: tuple[Period, ...] = ((time(8), time(16)),)
    breaks: tuple[Period, ...] = ()
    holidays: tuple[date, ...] = ()
    by_weekday: Shifts = ()
    """If the days differ, all shifts. The methods below then do not apply: use a Timeline."""
    vendor_days: tuple[int, ...] = (0, 1, 2, 3, 4)
    """Those on which outside work goes on. If empty, the shop's own."""

    def __post_init__(self) -> None:
        # Lists will do, but timelines are told apart by their hash.
        for name in ("working_days", "shifts", "breaks", "holidays", "vendor_days"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        if not isinstance(self.start, datetime):
            raise InputError([Fault(f"The start is {self.start}.", "Give it as a datetime.")])
        if self.start.tzinfo is not None or not 1970 <= self.start.year < 3000:
            cause = f"The start is {self.start.isoformat()}."
            raise InputError([Fault(cause, "Give a date from 1970 to 2999, without a time zone.")])
        if not self.working_days or not set(self.working_days) <= set(range(7)):
            raise InputError([Fault("No working days are given.", "Choose at least one.")])
        if not self.shifts:
            raise InputError([Fault("There are no shifts.", "Give one, such as 08:00-16:00.")])
        if max(end for _, end in map(span_of, self.shifts)) > self._opens + _DAY:
            cause = "The last shift runs into the next day's first."
            raise InputError([Fault(cause, "End it by the time the first shift starts.")])
        if any(end - start > _DAY / 2 for start, end in map(span_of, self.breaks)):
            remedy = "Write it on the 24-hour clock, as in 12:30-13:00."
            raise InputError([Fault("A break lasts more than 12 hours.", remedy)])
        if not self._at_work.any():
            raise InputError([Fault("The breaks fill every shift.", "Shorten or remove a break.")])

    @property
    def minutes_per_day(self) -> int:
        return int(self._worked[-1])

    @property
    def horizon_min(self) -> float:
        return MAX_YEARS * 52 * len(set(self.working_days)) * self.minutes_per_day

    def minutes_until(self, deadlines: Sequence[date]) -> Floats:
        """Negative before the start. A date without a time means the end of that day."""
        clock = [self._clock_minutes(deadline) for deadline in deadlines]
        return self._since_origin(np.array(clock, dtype=float)) - self._at_start

    @cached_property
    def _opens(self) -> int:
        return min(start for start, _ in map(span_of, self.shifts))

    @cached_property
    def _origin(self) -> datetime:
        """Days are counted from when the first shift opens, so that no shift is cut in two."""
        return datetime.combine(self.start.date(), time()) + timedelta(minutes=self._opens)

    @cached_property
    def _at_work(self) -> Bools:
        at_work = np.zeros(_DAY, dtype=bool)
        for periods, working in ((self.shifts, True), (self.breaks, False)):
            for start, end in map(span_of, periods):
                at_work[(np.arange(start, end) - self._opens) % _DAY] = working
        return at_work

    @cached_property
    def _worked(self) -> Floats:
        return np.append(0.0, np.cumsum(self._at_work))

    @property
    def _days(self) -> np.busdaycalendar:
        """Not cached, as it cannot be sent to another process."""
        return np.busdaycalendar([day in self.working_days for day in range(7)], self.holidays)

    @cached_property
    def _at_start(self) -> float:
        return float(self._since_origin(np.array([self._clock_minutes(self.start)]))[0])

    def _clock_minutes(self, deadline: date) -> float:
        if isinstance(deadline, datetime):
            return (deadline - self._origin).total_seconds() / 60
        return (deadline - self._origin.date()).days * _DAY + _DAY - self._opens

    def _since_origin(self, clock: Floats) -> Floats:
        days, minute = np.divmod(clock, _DAY)
        origin = np.datetime64(self._origin.date())
        dates = origin + days.astype(int)
        # busday_count counts other days when its dates are reversed, so never reverse them.
        whole = np.busday_count(
            np.minimum(dates, origin), np.maximum(dates, origin), busdaycal=self._days
        )
        today = np.interp(minute, np.arange(_DAY + 1), self._worked)
        today *= np.is_busday(dates, busdaycal=self._days)
        return np.sign(days) * whole * self.minutes_per_day + today


def week_of(days: Sequence[int], shifts: Shifts) -> Week:
    def on(wanted: int | None) -> tuple[Period, ...]:
        return tuple(period for day, period in shifts if day == wanted)

    return tuple(on(day) or (on(None) if day in days else ()) for day in range(7))


def last_moment(deadline: date) -> datetime:
    if isinstance(deadline, datetime):
        return deadline
    return datetime.combine(deadline, time(23, 59, 59))


def span_of(period: Period) -> tuple[int, int]:
    start, end = (60 * moment.hour + moment.minute for moment in period)
    return start, end if end > start else end + _DAY


def to_next_minute(moment: datetime) -> datetime:
    """Pages show whole minutes, and a promise must hold."""
    return (moment + timedelta(seconds=59)).replace(second=0)


def start_of_week(moment: datetime) -> datetime:
    return datetime.combine(moment.date(), time()) - timedelta(moment.weekday())
