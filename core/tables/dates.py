"""Dates as people write them. 01/02/2027 reads two ways, and 27/01/05 could start with its year."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import cache, lru_cache
from typing import Literal, get_args

from .words import WORDS, any_of, folded, is_one_of

DateOrder = Literal["day-first", "month-first", "year-first"]

_ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
_LANGUAGES = "en", "de", "de_AT", "fr", "es", "it", "nl"
_TIME = re.compile(
    r"[t ,]\s*(\d{1,2})[:h](\d\d)(?::(\d\d)(?:\.\d+)?)?\s*(am|pm)?(?:uhr)?"
    r"\s*(?:(z|utc|gmt)|(?:utc|gmt)?([+-])(\d\d):?(\d\d)?)?$",
    re.ASCII,
)
_SPACED_HALF_DAY = re.compile(r"(?<=[\d ])([ap])\. ?m\.?$")
_DOTTED_TIME = re.compile(r"(?<=\d)[ -](\d\d)\.(\d\d)\.(\d\d)(?=(\.\d+)?( ?[ap]m)?$)")
_PART = r"(\d{1,2}|[^\W\d_]+)"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/. ]+{_PART}[-/. ]+(\d{{1,2}})\.?")
_YEAR_LAST = re.compile(rf"{_PART}[-/., ]+{_PART}[-/., ]+(\d{{4}}|\d\d)")
_JOINED = re.compile(r"(\d{1,2})([a-z]{3})(\d{4}|\d\d)", re.ASCII)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?", re.ASCII)
_COMPACT = re.compile(r"(20\d\d)(\d\d)(\d\d)", re.ASCII)
_FILLERS = re.compile(r"(?<=\d)(st|nd|rd|th|er|[º°])(?=[ ,])| (de|del|of)(?= )")
_FIRST_WORD = re.compile(r"^([^\W\d_]+)[.,]* +")
_NO_DATE = re.compile(
    r"[-–—0/.: ?]+|(1899-12-3[01]|1900-01-0[01]|1753-01-01|0001-01-01)([t ].*)?|19000101|99991231|"
    + any_of("n/a, na, none, null, false, tbd, tba, tbc, open, offen")
)
_FOR_NEVER = {date(1970, 1, 1), date(2049, 12, 31), date(2099, 12, 31)}
_LONGEST = 60
_NEAR_DAYS = -730, 1095
_YEAR = 365


@lru_cache(maxsize=8192)
def readings(text: str) -> dict[DateOrder, date]:
    """The date, or date and time, under each order of its parts that can read it."""
    if len(text) > _LONGEST or not any(map(str.isdecimal, text)):
        return {}
    if moment := from_serial(text):
        return dict.fromkeys(_ORDERS, moment)
    text, clock = _FILLERS.sub("", " ".join(text.lower().split())), None
    text = _DOTTED_TIME.sub(r" \1:\2:\3", _SPACED_HALF_DAY.sub(r"\1m", text))
    if found := _TIME.search(text):
        text, clock = text[: found.start()].strip(" ,"), _clock(found)
        if clock is None:
            return {}
    days: dict[DateOrder, date] = {}
    for order, (year, month, day) in (_candidates(text) or _after_weekday(text)).items():
        try:
            read = date(int(year) + (2000 if len(year) == 2 else 0), _month(month), int(day))
        except ValueError:
            continue
        days[order] = read if clock is None else datetime.combine(read, clock)
    return days


def is_placeholder(text: str) -> bool:
    """Systems write "no date" as zeros, or as the first or last day that they know."""
    days = [day_of(each) for each in readings(text).values()]
    never = days and all(not 1901 < each.year < 2900 or each in _FOR_NEVER for each in days)
    return bool(never or _NO_DATE.fullmatch(text.lower()))


def is_at_once(text: str) -> bool:
    return not text[:1].isdecimal() and is_one_of(text, WORDS["cells"]["at_once"])


def today() -> date:
    return date.today()


def day_of(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment


def is_near(moment: date, today: date) -> bool:
    return _NEAR_DAYS[0] <= (day_of(moment) - today).days <= _NEAR_DAYS[1]


def from_serial(text: str) -> date | None:
    """Excel's count of days, for the years 2000 to 2099 only: other numbers are not dates."""
    if not _SERIAL.fullmatch(text) or not 36526 <= (days := float(text.replace(",", "."))) < 73051:
        return None
    moment = datetime(1899, 12, 30) + timedelta(seconds=round(days * 86_400))
    return moment.date() if days.is_integer() else moment


def orders_proved(texts: Iterable[str]) -> tuple[DateOrder, ...]:
    """Of day and month: those that alone can read one of these."""
    shown = [readings(text).keys() & _ORDERS[:2] for text in texts if not is_placeholder(text)]
    return tuple(order for order in _ORDERS if {order} in shown)


def orders_possible(texts: Sequence[str], today: date) -> tuple[DateOrder, ...]:
    """Those that a column leaves open. The year may come first if that is nearer to today."""
    found = [each for text in texts if not is_placeholder(text) and (each := readings(text))]
    # A column that mixes two orders is held to one, so that the other's cells are reported.
    possible = orders_proved(texts)[:1] or _ORDERS[:2]

    def farthest(order: DateOrder) -> float:
        days = (abs((day_of(each[order]) - today).days) if order in each else 1e9 for each in found)
        return max(days, default=0)

    nearest = min(map(farthest, possible))
    doubtful = nearest > _YEAR and farthest("year-first") < min(nearest, 2 * _YEAR)
    return (*possible, "year-first") if doubtful else possible


def _candidates(text: str) -> dict[DateOrder, tuple[str, str, str]]:
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        return dict.fromkeys(_ORDERS, (found[1], found[2], found[3]))
    if not (found := _YEAR_LAST.fullmatch(text) or _JOINED.fullmatch(text)):
        return {}
    first, second, last = found.groups()
    if not first.isdecimal():
        return dict.fromkeys(_ORDERS, (last, first, second))
    parts: dict[DateOrder, tuple[str, str, str]] = dict.fromkeys(_ORDERS, (last, second, first))
    if second.isdecimal():
        parts["month-first"] = last, first, second
    if len(first) == len(last):
        parts["year-first"] = first, second, last
    elif second.isdecimal():
        del parts["year-first"]
    return parts


def _after_weekday(text: str) -> dict[DateOrder, tuple[str, str, str]]:
    found = _FIRST_WORD.match(text)
    if found and any(name.startswith(folded(found[1])) for name in _names()[1]):
        return _candidates(text[found.end() :])
    return {}


def _month(text: str) -> int:
    """0 for a name that is unknown, or that starts the names of two months."""
    if text.isdecimal():
        return int(text)
    word = folded(text).replace("maer", "mar")
    numbers = {number for name, number in _names()[0].items() if name.startswith(word)}
    return numbers.pop() if len(numbers) == 1 and len(word) >= 3 else 0


@cache
def _names() -> tuple[dict[str, int], set[str]]:
    """Of the months, with their numbers, and of the weekdays."""
    from babel.dates import get_day_names, get_month_names

    months, weekdays = {"mrz": 3}, set[str]()
    for language in _LANGUAGES:
        for width in ("wide", "abbreviated"):
            named = get_month_names(width, locale=language)
            months |= {folded(name): number for number, name in named.items()}
        weekdays.update(map(folded, get_day_names(locale=language).values()))
    return months, weekdays


def _clock(found: re.Match[str]) -> time | None:
    hour, minute, second = int(found[1]), int(found[2]), int(found[3] or 0)
    if found[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if found[4] == "pm" else 0)
    try:
        offset = timedelta(hours=int(found[7] or 0), minutes=int(found[8] or 0))
        zone = timezone(-offset if found[6] == "-" else offset) if found[6] else None
        return time(hour, minute, second, tzinfo=UTC if found[5] else zone)
    except ValueError:
        return None
