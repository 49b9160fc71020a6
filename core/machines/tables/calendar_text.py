"""A calendar's parts as people type them: lists of entries between commas."""

import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import TypeVar

from ...errors import Fault, InputError, quoted
from ..calendar import WEEKDAYS, Calendar, Period

Entry = TypeVar("Entry")

_CLOCK = r"(\d{1,2})(?::(\d\d))?"
_MOST_ENTRIES = 400


def read_calendar(
    start: datetime,
    *,
    days: str = "mon-fri",
    shifts: str = "08:00-16:00",
    breaks: str = "",
    holidays: str = "",
) -> Calendar:
    """Raises InputError with every entry that cannot be read."""
    faults: list[Fault] = []

    def entries(
        text: str, name: str, example: str, read: Callable[[str], list[Entry]]
    ) -> tuple[Entry, ...]:
        found: list[Entry] = []
        parts = [part.strip() for part in re.split(r"[,;|\n]", text) if part.strip()]
        if len(parts) > _MOST_ENTRIES:
            faults.append(Fault(f"There are too many {name}.", f"Keep to {_MOST_ENTRIES}."))
            return ()
        for part in parts:
            try:
                found += read(part.replace("–", "-"))
            except ValueError:
                cause = f"{quoted(part)} among the {name} cannot be read."
                faults.append(Fault(cause, f"Write them as in {example}."))
        return tuple(found)

    parts = (
        entries(days, "working days", "mon-fri or mon,tue,sat", _days),
        entries(shifts, "shifts", "07:00-15:30, 22:00-06:00, on the 24-hour clock", _period),
        entries(breaks, "breaks", "10:00-10:15, 12:30-13:00, on the 24-hour clock", _period),
        entries(holidays, "holidays", "2027-01-06, 2027-12-24..2027-12-31", _dates),
    )
    if faults:
        raise InputError(faults)
    return Calendar(start, *parts)


def _days(text: str) -> list[int]:
    first, _, last = (part.strip()[:3].title() for part in text.partition("-"))
    start, end = WEEKDAYS.index(first), WEEKDAYS.index(last or first)
    return [(start + step) % 7 for step in range((end - start) % 7 + 1)]


def _period(text: str) -> list[Period]:
    found = re.fullmatch(rf"{_CLOCK}\s*-\s*{_CLOCK}", text, re.ASCII)
    # 7:00-3:30 is a twelve-hour clock, not a shift of twenty hours. That one is 07:00-03:30.
    if not found or (len(found[3]) == 1 and int(found[3]) < int(found[1]) <= 12):
        raise ValueError(text)
    start_hour, start_minute, end_hour, end_minute = (int(part or 0) for part in found.groups())
    end = time() if (end_hour, end_minute) == (24, 0) else time(end_hour, end_minute)
    return [(time(start_hour, start_minute), end)]


def _dates(text: str) -> list[date]:
    first, _, last = (part.strip() for part in text.partition(".."))
    start, end = date.fromisoformat(first), date.fromisoformat(last or first)
    if not 0 <= (end - start).days <= 366:
        raise ValueError(text)
    return [start + timedelta(days) for days in range((end - start).days + 1)]
