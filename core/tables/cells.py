"""From one cell's text to its value."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ..errors import quoted
from ..units import LENGTH, TIME
from . import dates, numbers
from .table import Column, Conventions
from .unit_words import minutes_in, split_unit
from .words import NO, YES

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
"""What a spreadsheet would run. Written files put an apostrophe before it; reading takes it off."""
LONGEST_TEXT = 200
_YES_NO = {
    **dict.fromkeys((*YES, "1.0", "worn"), True),
    **dict.fromkeys((*NO, "0.0", "not worn"), False),
}
_ERROR = re.compile(
    r"#{3,}|#(N/?[AVD]|N/B|FORMULA NOT CALCULATED|GETTING_DATA|[¡¿]?[^\W\d_][\w/]+[!?])|Err:\d{3}"
)
_RPM = re.compile(r"\s*(rpm|u/min|1/min|tr/min|min-1)$", re.IGNORECASE)
_FRACTION = re.compile(r'(?:(\d{1,2})[ -])?(\d{1,2})/(2|4|8|16|32|64)"?', re.ASCII)
_NOTHING = frozenset(["NULL", "null", "N/A", "n/a", "-", "–", "—", "--"])
_ISO = "Write it as 2027-01-29 or 2027-01-29 14:00."


@dataclass(frozen=True)
class Form:
    """How one column is written."""

    decimal: numbers.Decimal | None
    date_orders: tuple[dates.DateOrder, ...]
    """Several are a question, where they differ."""
    given: Conventions


@dataclass
class CellError(Exception):
    cause: str
    remedy: str
    setting: str = ""
    value: float | None = None
    choices: tuple[str, ...] = ()


def is_nothing(text: str) -> bool:
    """What databases and people write for a blank."""
    return text in _NOTHING


def refuse_errors(text: str) -> None:
    if _ERROR.fullmatch(text):
        if "FORMULA" in text:
            remedy = "Open the workbook in a spreadsheet, and save it again."
            raise CellError("The cell's formula was never calculated.", remedy)
        raise CellError(
            "The cell holds a spreadsheet's error.", "Mend it there, or type its value."
        )


def read_cell(text: str, column: Column, unit_size: float, form: Form) -> Any:
    match column.kind:
        case "text":
            return _text(text)
        case "names":
            return tuple(
                _text(name.strip()) for name in _unguarded(text).split("|") if name.strip()
            )
        case "yes_no":
            if text.casefold() not in _YES_NO:
                raise CellError("This is neither yes nor no.", "Write yes or no, or 1 or 0.")
            return _YES_NO[text.casefold()]
        case "date":
            return _in_the_shops_time(_date(text, form), form.given.time_zone)
        case "rpm_list":
            return _rpm_spans(text, column, form)
    if column.dimension is TIME and (minutes := minutes_in(text)):
        return _in_range(_duration(minutes, unit_size, form), column, unit_size)
    figure, own_size = figure_in(text, column)
    if column.dimension is LENGTH and (parts := _FRACTION.fullmatch(text)):
        inches = int(parts[1] or 0) + int(parts[2]) / int(parts[3])
        if text.endswith('"') or unit_size == LENGTH.inch.size:
            return _in_range(inches * LENGTH.inch.size, column, unit_size)
    value = _number(figure, form) * (own_size or unit_size)
    return _in_range(round(value, 6) if column.kind == "whole" else value, column, unit_size)


def figure_in(text: str, column: Column) -> tuple[str, float | None]:
    """A cell without its unit, and the size of that unit, which beats the heading's."""
    if column.stem.endswith("_pct") and text.endswith("%"):
        return text[:-1].strip(), None
    if isinstance(text, numbers.Numeral) or text.replace(".", "").isdecimal():
        return text, None
    if text[-1:].isdecimal() and not column.dimension:
        return text, None
    if column.stem.endswith("rpm"):
        return _RPM.sub("", text), None
    return (column.dimension and split_unit(text, column.dimension)) or (text, None)


def _duration(minutes: dict[str, float], unit_size: float, form: Form) -> float:
    way = form.given.durations if unit_size == 1 else "h:mm" if unit_size > 1 else "m:ss"
    if way not in minutes and minutes["h:mm"] != minutes["m:ss"]:
        cause = f"This could be {minutes['h:mm']:g} or {minutes['m:ss']:.4g} minutes."
        remedy = "Say whether it is hours and minutes, or minutes and seconds."
        raise CellError(cause, remedy, "durations")
    return minutes.get(way or "", minutes["h:mm"])


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def _text(text: str) -> str:
    if "\n" in text or "\r" in text:
        text = " ".join(text.split())
    if len(text) > LONGEST_TEXT:
        raise CellError("The text is too long.", f"Keep it to {LONGEST_TEXT} characters.")
    return unicodedata.normalize("NFC", _unguarded(str(text))).replace("\u00a0", " ")


def _number(text: str, form: Form) -> float:
    found = numbers.readings(text)
    if not found:
        raise CellError("This is not a number.", "Write digits only, such as 120 or 2.5.")
    if form.decimal in found:
        return found[form.decimal]
    if form.decimal:
        cause = f"The other numbers have a decimal {form.decimal}, and this one does not."
        raise CellError(cause, "Write all numbers the same way.")
    if len(set(found.values())) > 1:
        cause = f"This could be {found['point']:.10g} or {found['comma']:.10g}."
        raise CellError(cause, "Say whether the decimal mark is a point or a comma.", "decimal")
    return next(iter(found.values()))


def _in_range(value: float, column: Column, unit_size: float) -> float:
    if column.kind == "whole" and not value.is_integer():
        raise CellError("This is not a whole number.", "Round it.", value=value)
    if not column.least <= value <= column.most:
        cause = "This is too small." if value < column.least else "This is too large."
        blank = "" if column.needed else ", or leave it blank"
        low, high = column.least / unit_size, column.most / unit_size
        raise CellError(cause, f"Give a number from {low:g} to {high:,.10g}{blank}.", value=value)
    return int(value) if column.kind == "whole" else value


def _date(text: str, form: Form) -> date:
    if not (found := dates.readings(text)):
        raise CellError("This is not a date, or it has no year.", _ISO)
    options = {order: found[order] for order in form.date_orders if order in found}
    if not options and found.keys() == {"year-first"}:
        raise CellError("This is not a date, or its year is unclear.", _ISO)
    if not options:
        cause = f"The other dates are {form.date_orders[0]}, and this one is not."
        raise CellError(cause, "Write all dates the same way, best as 2027-01-29.")
    meanings = {moment: order for order, moment in reversed(options.items())}
    if len(meanings) > 1 or (len(form.date_orders) > 1 and options.keys() == {"year-first"}):
        shown = " or ".join(f"{each.day} {each:%B %Y}" for each in dict.fromkeys(options.values()))
        choices = tuple(order for order in options if order in meanings.values())
        remedy = "Say which part comes first."
        raise CellError(f"This could be {shown}.", remedy, "date_order", choices=choices)
    return next(iter(meanings))


def _in_the_shops_time(moment: date, zone: str | None) -> date:
    """Midnight in any zone is how a plain date is exported."""
    if not isinstance(moment, datetime) or moment.tzinfo is None:
        return moment
    if moment.time() == time():
        return moment.replace(tzinfo=None)
    if zone is None:
        cause = f"This time is in {moment.tzname()}, which may not be the shop's own time."
        raise CellError(cause, "Say in which time zone the shop is.", "time_zone")
    try:
        return moment.astimezone(ZoneInfo(zone)).replace(tzinfo=None)
    except (ZoneInfoNotFoundError, ValueError, OSError, OverflowError):
        remedy = "Name it as in Europe/Berlin or America/Chicago."
        raise CellError(f"There is no time zone {quoted(zone)}.", remedy, "time_zone") from None


def _rpm_spans(text: str, column: Column, form: Form) -> tuple[tuple[float, float], ...]:
    remedy = (
        f"Write up to {column.most_entries} speeds or ranges between bars, such as 4200-4400|5100."
    )
    spans: list[tuple[float, float]] = []
    for entry in filter(str.strip, text.split("|")):
        ends = re.split("[-–]", entry)
        if (
            len(ends) > 2
            or not all(map(numbers.readings, ends))
            or len(spans) == column.most_entries
        ):
            raise CellError("This is not a list of speeds.", remedy)
        rpm = [_number(end, form) for end in ends]
        if not column.least <= rpm[0] <= rpm[-1] <= column.most:
            limits = f"Keep within {column.least:g} to {column.most:,.0f} rpm, the lower end first."
            raise CellError(f"The entry {entry.strip()} is out of range or backwards.", limits)
        spans.append((rpm[0], rpm[-1]))
    return tuple(spans)
