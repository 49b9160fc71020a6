"""Rows that are not data: totals, footers, and what a table's own rules leave out."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..errors import Fault, quoted
from . import numbers
from .headings import Field
from .table import Row, Table
from .text import TextRow

MAX_OPEN_ROWS = 10_000
_TOTALS = re.compile(r"((grand |sub-?)?totals?|summe|gesamt)\b.*|.* totals?:?|sum:?", re.IGNORECASE)


class RowRules:
    """Which of a file's rows count, and how. A layout with rules of its own names a subclass."""

    most_rows = MAX_OPEN_ROWS

    def __init__(self, table: Table, fields: Sequence[Field]) -> None:
        """`table` has no rows yet."""
        self.table, self.layout, self.fields = table, table.layout, fields
        self.faults: list[Fault] = []

    @classmethod
    def presets(cls, candidates: Sequence[Field], headings: Sequence[str]) -> dict[str, str]:
        """Columns that the headings settle between them, in the form of a user's choices."""
        return {}

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        """With the cells that a row leaves to those above it."""
        return body

    def why_left_out(self, cells: list[str]) -> str:
        return ""

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        return []

    def fields_to_read(self) -> list[Field]:
        return [field for field in self.fields if field.column not in self.layout.extras]

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        """The rows without their extras, and notes on what those changed."""
        return rows, []


def sift(rules: RowRules, body: Sequence[TextRow]) -> tuple[list[TextRow], list[str]]:
    """The rows to keep, and notes that list every other one."""
    left_out: dict[str, list[int]] = defaultdict(list)
    kept = []
    for row in body:
        number, cells = row
        reason = _why_not_data(rules.fields, cells) or rules.why_left_out(cells)
        if not reason and row is body[-1]:
            reason = _why_not_last(rules.fields, body)
        if reason:
            left_out[reason].append(number)
        else:
            kept.append(row)
    return kept, [*(rows_note(*each) for each in left_out.items()), *rules.notes_on(kept)]


def rows_note(reason: str, rows: list[int]) -> str:
    return f"Left out as {reason}: row{'s' if rows[1:] else ''} {', '.join(_ranges(rows))}."


def _ranges(rows: list[int]) -> Iterator[str]:
    for _, run in itertools.groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        first, *rest = (row for _, row in run)
        yield f"{first} to {rest[-1]}" if rest else str(first)


def _why_not_data(fields: Sequence[Field], cells: list[str]) -> str:
    if len(fields) > 1 and all(field.text(cells) == field.heading for field in fields):
        return "repeating the headings"
    # A customer may be called Total, but then the row has a name of its own.
    names = (f.text(cells) for f in fields if f.column.needed and f.column.kind == "text")
    return "a total" if _TOTALS.fullmatch(next(names, "") or next(filter(None, cells), "")) else ""


def _why_not_last(fields: Sequence[Field], body: Sequence[TextRow]) -> str:
    filled = list(filter(None, body[-1][1]))
    needs_more = sum(field.column.needed for field in fields) > 1
    if needs_more and len(body) > 1 and len(filled) == 1 and len(filled[0].split()) > 2:
        return f"a footer ({quoted(filled[0])})"
    return "a total" if _sums_up(fields, body) else ""


def _sums_up(fields: Sequence[Field], body: Sequence[TextRow]) -> bool:
    """A last row without a label is a total only if it lacks a needed cell and its sum is right."""
    *above, (_, last) = body
    filled = [field for field in fields if field.text(last)]
    lacking = any(field.column.needed and field not in filled for field in fields)
    if len(above) < 2 or not lacking or not all(field.column.numeric for field in filled):
        return False
    return any(
        math.isclose(total, sum(numbers.readings(field.text(row)).get(mark, 0) for _, row in above))
        for field in filled
        for mark, total in numbers.readings(field.text(last)).items()
    )
