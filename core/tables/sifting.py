"""Rows that are not work to plan: totals, and orders that are finished or cancelled."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..errors import quoted
from . import dates, numbers
from .headings import Field, is_preferred
from .text import TextRow

_TOTALS = re.compile(r"((grand |sub-?)?totals?|summe|gesamt)\b.*|.* totals?:?|sum:?", re.IGNORECASE)
_CLOSED = re.compile(
    r"(\d+\W+)?(fully )?((closed|cancell?ed)\b.*|done|finished|completed?|cancel|void|deleted"
    r"|rejected|delivered|shipped|invoiced|to bill|abgeschlossen|storniert|erledigt)",
    re.IGNORECASE,
)
_CLOSED_IN_SAP = re.compile(r"\b(TECO|CLSD|DLV|DLFL)\b")
_TICKED = "true", "yes", "y", "x", "1", "-1", "wahr", "ja", "closed", "cancelled", "canceled"


def sift(fields: Sequence[Field], body: Sequence[TextRow]) -> tuple[list[TextRow], list[str]]:
    """The rows to keep, and notes that list every other one."""
    open_quantity = [field for field in fields if is_preferred(field)]
    left_out: dict[str, list[int]] = defaultdict(list)
    kept = []
    for row in body:
        number, cells = row
        reason = _why_not_data(fields, cells) or _why_not_open(fields, open_quantity, cells)
        if not reason and row is body[-1]:
            reason = _why_not_last(fields, body)
        if reason:
            left_out[reason].append(number)
        else:
            kept.append(row)
    notes = [rows_note(reason, rows) for reason, rows in left_out.items()]
    statuses = [field for field in fields if field.column.key == "status"]
    if others := list(dict.fromkeys(field.text(cells) for _, cells in kept for field in statuses)):
        notes.append(f"Statuses taken as open: {', '.join(map(quoted, others[:20]))}.")
    return kept, notes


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


def _why_not_open(fields: Sequence[Field], open_quantity: list[Field], cells: list[str]) -> str:
    for field in fields:
        key, text = field.column.key, field.text(cells)
        if key == "status" and (_CLOSED.fullmatch(text) or _CLOSED_IN_SAP.search(text)):
            return f"finished or cancelled ({quoted(text)})"
        if key == "closed" and (text.casefold() in _TICKED or dates.readings(text)):
            return "closed"
    left = [n for field in open_quantity for n in numbers.readings(field.text(cells)).values()]
    return "having nothing open" if left and max(left) <= 0 else ""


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
