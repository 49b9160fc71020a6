"""Rows that are not work to plan: totals, and orders that are finished or cancelled."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..errors import quoted
from . import numbers
from .headings import Field, is_preferred
from .text import TextRow

_TOTALS = re.compile(r"((grand |sub)?totals?|sum|summe|gesamt):?", re.IGNORECASE)
_CLOSED = re.compile(
    r"done|finished|completed?|closed|cancell?ed|cancel|void|deleted|rejected|delivered|shipped"
    r"|invoiced|to bill|abgeschlossen|storniert|erledigt",
    re.IGNORECASE,
)
_CLOSED_IN_SAP = re.compile(r"\b(TECO|CLSD|DLV|DLFL)\b")
_TICKED = "true", "yes", "y", "x", "1"


def sift(fields: Sequence[Field], body: Sequence[TextRow]) -> tuple[list[TextRow], list[str]]:
    """The rows to keep, and notes that list every other one."""
    by_key = {field.column.key: field for field in fields}
    left_out: dict[str, list[int]] = defaultdict(list)
    kept = []
    for row in body:
        reason = _why_not_open(by_key, row[1])
        if _TOTALS.fullmatch(next(filter(None, row[1]), "")) or (
            row is body[-1] and _sums_up(fields, body)
        ):
            reason = "a total"
        if reason:
            left_out[reason].append(row[0])
        else:
            kept.append(row)
    notes = [rows_note(reason, rows) for reason, rows in left_out.items()]
    if status := by_key.get("status"):
        others = list(dict.fromkeys(status.text(cells) for _, cells in kept))
        notes += (
            [f"Statuses taken as open: {', '.join(map(quoted, others[:20]))}."] if others else []
        )
    return kept, notes


def rows_note(reason: str, rows: list[int]) -> str:
    return f"Left out as {reason}: row{'s' if rows[1:] else ''} {', '.join(_ranges(rows))}."


def _ranges(rows: list[int]) -> Iterator[str]:
    for _, run in itertools.groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        first, *rest = (row for _, row in run)
        yield f"{first} to {rest[-1]}" if rest else str(first)


def _why_not_open(fields: dict[str, Field], cells: list[str]) -> str:
    status = fields["status"].text(cells) if "status" in fields else ""
    if _CLOSED.fullmatch(status) or _CLOSED_IN_SAP.search(status):
        return f"finished or cancelled ({quoted(status)})"
    if "closed" in fields and fields["closed"].text(cells).casefold() in _TICKED:
        return "closed"
    if "quantity" in fields and is_preferred(fields["quantity"]):
        open_quantity = numbers.readings(fields["quantity"].text(cells)).values()
        return "having nothing open" if open_quantity and max(open_quantity) <= 0 else ""
    return ""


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
