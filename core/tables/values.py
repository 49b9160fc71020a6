"""From rows of text to rows of values, column by column."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, time
from typing import Any

from ..errors import Fault, quoted
from . import dates
from .cells import CellError, Form, is_nothing, read_cell, refuse_errors
from .forms import forms_of
from .headings import Field
from .reading import Reading
from .table import Row
from .text import TextRow

Unread = dict[int, dict[str, Any]]
"""By row, what stands in the cells that are at fault."""
_BLANK, _AT_ONCE = object(), object()


def rows_in(reading: Reading, body: Sequence[TextRow], *, typed: bool) -> tuple[list[Row], Unread]:
    rows: list[dict[str, Any]] = [{} for _ in body]
    unread: Unread = defaultdict(dict)
    for field, form in forms_of(reading, body).items():
        key, several = field.key, field.column.several
        known: dict[object, Any] = {}
        for (number, _), text, values in zip(body, field.cells(body), rows, strict=True):
            # A workbook's numbers may show alike and differ.
            same = text if type(text) is str else (text, getattr(text, "value", None))
            if same not in known:
                known[same] = _value(text, field, form, reading, typed=typed)
            if (value := known[same]) is _BLANK:
                continue
            if value is _AT_ONCE:
                values["due_min"] = 0.0
            elif isinstance(value, CellError):
                place = reading.file, number, field.heading, str(text)
                fault = Fault(value.cause, value.remedy, *place, value.setting, value.choices)
                reading.faults.append(fault)
                if text:
                    unread[number][key] = str(text) if value.value is None else value.value
            else:
                values[key] = (*values.get(key, ()), value) if several else value
    return [Row(number, values) for (number, _), values in zip(body, rows, strict=True)], unread


def _value(text: str, field: Field, form: Form, reading: Reading, *, typed: bool) -> Any:
    column = field.column
    if column.kind == "date" and dates.is_at_once(text):
        return _AT_ONCE if column.stem == "due" else _BLANK
    if not text and column.needed:
        return CellError("The cell is empty.", f"Fill it in. {column.help}")
    if not text or (column.kind == "date" and dates.is_placeholder(text)):
        return _BLANK
    if not (typed or column.needed) and is_nothing(text):
        return _BLANK
    try:
        if not typed:
            refuse_errors(text)
        value = read_cell(text, column, field.unit_size or 1.0, form)
    except CellError as error:
        return _BLANK if column.shown_only and not typed else error
    if isinstance(value, datetime) and value.time() == time():
        # Exports write a plain date as midnight, which would make an order due a day early.
        reading.notes.append(
            f"A time of 00:00 under {quoted(field.heading)} is read as the whole day."
        )
        return value.date()
    return value
