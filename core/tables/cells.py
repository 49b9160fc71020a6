"""From one cell's text to its value."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date
from typing import Any

from . import dates, numbers
from .table import Column, Conventions

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
"""What a spreadsheet would run. Written files put an apostrophe before it; reading takes it off."""
_LONGEST_TEXT = 200
_YES_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "worn"), True),
    **dict.fromkeys(("no", "n", "false", "0", "0.0", "not worn"), False),
}


@dataclass
class CellError(Exception):
    cause: str
    remedy: str
    setting: str = ""
    value: float | None = None


def read_cell(text: str, column: Column, unit_size: float, conventions: Conventions) -> Any:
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
            return _date(text, conventions)
        case "rpm_list":
            return _rpm_spans(text, column, conventions)
    if column.stem.endswith("_pct") and text.endswith("%"):
        text = text[:-1].strip()
    return _in_range(_number(text, conventions) * unit_size, column, unit_size)


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def _text(text: str) -> str:
    if "\n" in text or "\r" in text:
        remedy = 'Keep it on one line, and close any quotation mark (") that is opened.'
        raise CellError("The cell runs over several lines.", remedy)
    if len(text) > _LONGEST_TEXT:
        raise CellError("The text is too long.", f"Keep it to {_LONGEST_TEXT} characters.")
    return unicodedata.normalize("NFC", _unguarded(text)).replace("\u00a0", " ")


def _number(text: str, conventions: Conventions) -> float:
    found = numbers.readings(text)
    if not found:
        raise CellError("This is not a number.", "Write digits only, such as 120 or 2.5.")
    if conventions.decimal in found:
        return found[conventions.decimal]
    if conventions.decimal:
        cause = f"The other numbers have a decimal {conventions.decimal}, and this one does not."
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


def _date(text: str, conventions: Conventions) -> date:
    found = dates.readings(text)
    if not found:
        remedy = "Write it as 2027-01-29 or 2027-01-29 14:00, in the shop's own time."
        raise CellError("This is not a date, or its year is unclear.", remedy)
    if conventions.date_order in found:
        return found[conventions.date_order]
    if conventions.date_order:
        cause = f"The other dates are {conventions.date_order}, and this one is not."
        raise CellError(cause, "Write all dates the same way, best as 2027-01-29.")
    if len(set(found.values())) > 1:
        cause = "This could be {:%d %B %Y} or {:%d %B %Y}.".format(*found.values())
        raise CellError(cause, "Say whether the day or the month comes first.", "date_order")
    return next(iter(found.values()))


def _rpm_spans(
    text: str, column: Column, conventions: Conventions
) -> tuple[tuple[float, float], ...]:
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
        rpm = [_number(end, conventions) for end in ends]
        if not column.least <= rpm[0] <= rpm[-1] <= column.most:
            limits = f"Keep within {column.least:g} to {column.most:,.0f} rpm, the lower end first."
            raise CellError(f"The entry {entry.strip()} is out of range or backwards.", limits)
        spans.append((rpm[0], rpm[-1]))
    return tuple(spans)
