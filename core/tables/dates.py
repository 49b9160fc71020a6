"""Dates as people write them. 01/02/2027 reads two ways."""

import calendar
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import Literal

DateOrder = Literal["day-first", "month-first"]

_MONTHS = [name.lower() for name in calendar.month_name[1:]]
_TIME = re.compile(r"[t ,]\s*(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(am|pm)?$", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})", re.ASCII)
_YEAR_LAST = re.compile(r"(\d{1,2}|[a-z]+)[-/., ]+(\d{1,2}|[a-z]+)[-/., ]+(\d{4}|\d\d)", re.ASCII)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?", re.ASCII)
_COMPACT = re.compile(r"(20\d\d)(\d\d)(\d\d)", re.ASCII)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? +")
_YEAR_AT_EITHER_END = re.compile(r"\d\d-\d\d-\d\d", re.ASCII)
_LONGEST = 40


def readings(text: str) -> dict[DateOrder, date]:
    """The date, or date and time, under each order of day and month that can read it."""
    if len(text) > _LONGEST:
        return {}
    if moment := from_serial(text):
        return {"day-first": moment, "month-first": moment}
    text, clock = _WEEKDAY.sub("", text.lower().replace("\u202f", " ")), None
    if found := _TIME.search(text):
        text, clock = text[: found.start()].strip(" ,"), _clock(found)
        if clock is None:
            return {}
    days: dict[DateOrder, date] = {}
    for order, (year, month, day) in _candidates(text).items():
        try:
            read = date(int(year) + (2000 if len(year) == 2 else 0), _month(month), int(day))
        except ValueError:
            continue
        if read.year >= 1900:
            days[order] = read if clock is None else datetime.combine(read, clock)
    return days


def is_placeholder(text: str) -> bool:
    """Some systems write "no date" as zeros."""
    return text in ("00.00.0000", "0000-00-00", "00/00/0000")


def from_serial(text: str) -> date | None:
    """Excel's count of days, for the years 2000 to 2099 only: other numbers are not dates."""
    if not _SERIAL.fullmatch(text) or not 36526 <= (days := float(text.replace(",", "."))) < 73051:
        return None
    moment = datetime(1899, 12, 30) + timedelta(seconds=round(days * 86_400))
    return moment.date() if days.is_integer() else moment


def orders_shown(texts: Iterable[str]) -> set[DateOrder]:
    """The orders of day and month that some of these values prove."""
    found = (readings(text) for text in set(texts))
    return {order for each in found if len(each) == 1 for order in each}


def _candidates(text: str) -> dict[DateOrder, tuple[str, str, str]]:
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        either = found[1], found[2], found[3]
    elif (found := _YEAR_LAST.fullmatch(text)) and not _YEAR_AT_EITHER_END.fullmatch(text):
        first, second, year = found.groups()
        if first.isdigit() and second.isdigit():
            return {"day-first": (year, second, first), "month-first": (year, first, second)}
        either = (year, second, first) if first.isdigit() else (year, first, second)
    else:
        return {}
    return {"day-first": either, "month-first": either}


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    named = (n for n, name in enumerate(_MONTHS, 1) if len(text) >= 3 and name.startswith(text))
    return next(named, 0)


def _clock(found: re.Match[str]) -> time | None:
    hour, minute, second = int(found[1]), int(found[2]), int(found[3] or 0)
    if found[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if found[4] == "pm" else 0)
    return time(hour, minute, second) if hour < 24 and minute < 60 and second < 60 else None
