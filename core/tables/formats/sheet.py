"""A sheet as its user sees it: the values, and the marks that change what they mean."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta

from ..cells import FORMULA_START
from ..numbers import Numeral
from ..text import MAX_ROWS, TITLE_ROWS, TextRow
from .number_formats import displayed

MOST_COLUMNS = 500
_MOST_CELLS = 5_000_000
"""Calamine holds every cell up to the farthest, filled or not."""

Address = tuple[int, int]
"""A row from 1, and a column from 0."""
Values = Iterable[tuple[int, Sequence[object]]]


class UnreadableError(Exception):
    """With a cause and a remedy."""


@dataclass(frozen=True)
class Sheet:
    rows: list[TextRow]
    hidden: frozenset[int] = frozenset()
    struck: frozenset[int] = frozenset()


@dataclass
class Marks:
    hidden: set[int] = field(default_factory=set)
    struck: set[Address] = field(default_factory=set)
    merged: dict[Address, int] = field(default_factory=dict)
    """The last row, by the first cell."""
    errors: dict[Address, str] = field(default_factory=dict)
    """And any other text that takes the place of a cell's own."""
    formats: dict[Address, str] = field(default_factory=dict)
    shown: dict[Address, str] = field(default_factory=dict)
    """A number's text, where the file holds that in place of a format."""
    _rows: int = 0
    _last_row: int = 0
    _width: int = 0

    def reach(self, row: int, column: int) -> None:
        """Counts a filled cell, and refuses a sheet as soon as it is past a limit."""
        if row > self._last_row or column >= self._width:
            self._rows += row > self._last_row
            self._last_row, self._width = max(row, self._last_row), max(column + 1, self._width)
            if self._rows > MAX_ROWS + TITLE_ROWS:
                cause = f"There are more than {MAX_ROWS:,} rows."
                raise UnreadableError(cause, "Export only the open work.")
            if self._last_row * self._width > _MOST_CELLS:
                cause = f"The sheet reaches to row {self._last_row:,} and column {self._width:,}."
                raise UnreadableError(cause, "Copy only the table into a new workbook.")


def sheet_from(values: Values, marks: Marks) -> Sheet:
    """A merged cell's value holds for all its rows."""
    errors: dict[int, dict[int, str]] = defaultdict(dict)
    for (number, column), error in marks.errors.items():
        errors[number][column] = error
    rows, struck, carried = [], set(), dict[int, tuple[int, str]]()
    for number, row in values:
        texts = {
            column: text
            for column, value in enumerate(row[:MOST_COLUMNS])
            if value != "" and (text := _text(value, (number, column), marks))
        } | errors.pop(number, {})
        if not texts:
            continue
        crossed = [(number, column) in marks.struck for column in texts] if marks.struck else [0]
        if crossed[0] or 2 * sum(crossed) > len(crossed):
            struck.add(number)
        for column in texts if marks.merged else ():
            if last := marks.merged.get((number, column)):
                carried[column] = last, texts[column]
        texts |= {column: text for column, (last, text) in carried.items() if number <= last}
        rows.append((number, _listed(texts)))
    rows += ((number, _listed(texts)) for number, texts in errors.items())
    return Sheet(sorted(rows), frozenset(marks.hidden), frozenset(struck))


def _listed(texts: dict[int, str]) -> list[str]:
    return [texts.get(column, "") for column in range(min(max(texts) + 1, MOST_COLUMNS))]


def _text(value: object, address: Address, marks: Marks) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        shown = marks.shown.get(address) or displayed(value, marks.formats.get(address, ""))
        return Numeral.shown_as(shown, value)
    if isinstance(value, time | timedelta):
        return _duration(value)
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    text = "" if value is None else str(value).strip()
    # An apostrophe in a workbook is the user's own, not the guard that CSV files carry.
    return f"'{text}" if text.startswith("'") and FORMULA_START.match(text) else text


def _duration(value: time | timedelta) -> str:
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
    hours, minutes = divmod(int(minutes), 60)
    # A spreadsheet takes a typed 1:30 for hours, whatever was meant, so that is left open.
    return f"{hours}:{minutes:02}" + ("" if hours and not seconds else f":{seconds:06.3f}")
