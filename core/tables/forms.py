"""How each column writes its numbers and dates."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import get_args

from ..errors import quoted, samples
from . import dates, numbers
from .cells import Form, figure_in
from .headings import Field
from .numbers import Decimal
from .questions import Question
from .reading import Reading
from .table import Conventions
from .text import TextRow

_DECIMAL, _DATE_ORDER = "decimal mark", "date order"
_ROWS_LOOKED_AT = 2000
_WITH_A_YEAR = re.compile(r"\d\d?[-/.]\d\d?[-/.]20\d\d\b")
_WITH_POINTS = re.compile(r"\D*\d\d?\. ?\d\d?\.")
_WITH_A_POINT = "$£¥₹₩"
"""Currencies whose prices are written so."""
_MANGLED = re.compile(r"\d([.,]\d+)?E\+\d\d")


def forms_of(reading: Reading, body: Sequence[TextRow]) -> dict[Field, Form]:
    """`body` is the rows that count."""
    fields, given, delimiter = reading.fields, reading.given, reading.grid.delimiter
    texts = {f: [*filter(None, dict.fromkeys(f.cells(body)))] for f in fields}
    for field in (field for field in fields if field.column.numeric):
        texts[field] = [figure_in(text, field.column)[0] for text in texts[field]]
    marks = {f: numbers.marks_shown(texts[f]) for f in fields if f.column.numeric}
    in_file, forms = set[Decimal]().union(*marks.values()), {}
    before = reading.interview.given(_DECIMAL)
    usual = given.decimal or next((each for each in get_args(Decimal) if each == before), None)
    if len(in_file) == 1:
        reading.interview.proved[_DECIMAL] = min(in_file)
    for field, own in texts.items():
        decimal, orders = None, tuple[dates.DateOrder, ...]()
        if field.column.numeric:
            decimal = _proved(marks[field], in_file, usual) or usual
            decimal = decimal or _likely(field, texts, delimiter)
            reading.notes += _number_notes(field, own, decimal)
        elif field.column.kind == "date":
            orders = date_orders(own, reading)
            reading.notes += _date_notes(field, own, orders, given)
        elif mangled := [text for text in own if _MANGLED.fullmatch(text)]:
            text = f"Under {quoted(field.heading)}, a spreadsheet has cut digits from "
            text += f"{samples(mangled)}, so different names may have become one."
            choices = {"keep": "Use them as they are"}
            reading.ask(Question(f"digits {field.heading}", text, choices))
        forms[field] = Form(decimal, orders, given)
    return forms


def _proved(
    in_column: set[Decimal], in_file: set[Decimal], given: Decimal | None
) -> Decimal | None:
    """An answer that was meant for one file must not spoil another that needs none."""
    shown = in_column or in_file
    # What mixes two marks is held to one, so that the other's cells are reported.
    return (given or "point") if len(shown) > 1 else next(iter(shown), None)


def _likely(field: Field, texts: dict[Field, list[str]], delimiter: str) -> Decimal | None:
    whole = {
        each: numbers.marks_shown(own, whole=True)
        for each, own in texts.items()
        if each.column.kind == "whole"
        # SAP writes every quantity with three decimals.
        and not (
            delimiter != ","
            and all(map(numbers.reads_two_ways, own))
            and any(text.endswith(",000") for text in own)
        )
    }
    if mark := _proved(whole.get(field, set()), set[Decimal]().union(*whole.values()), None):
        return mark
    # Between separating commas, a point is a decimal point unless something says otherwise.
    unclear = (text for text in texts[field] if "," in text and text[0] not in _WITH_A_POINT)
    return "point" if delimiter == "," and not any(unclear) else None


def date_orders(texts: list[str], reading: Reading) -> tuple[dates.DateOrder, ...]:
    """What the column leaves open, the file's other dates may settle, or an earlier file's."""
    if reading.given.date_order:
        return (reading.given.date_order,)
    orders = dates.orders_possible(texts, reading.given.today)
    unclear = [text for text in texts if len({*map(dates.readings(text).get, orders)}) > 1]
    if orders == ("day-first", "month-first") and unclear:
        cells = {cell for _, row in reading.grid.body[:_ROWS_LOOKED_AT] for cell in row}
        shown = dates.orders_proved(filter(_WITH_A_YEAR.match, cells))
        # Nobody writes the month first with points.
        if not shown and all(_WITH_POINTS.match(text) for text in unclear):
            shown = ("day-first",)
        orders = shown if len(shown) == 1 else orders
    if len(orders) == 1:
        reading.interview.proved[_DATE_ORDER] = orders[0]
    return tuple(each for each in orders if each == reading.interview.given(_DATE_ORDER)) or orders


def _number_notes(field: Field, texts: list[str], mark: Decimal | None) -> Iterator[str]:
    if mark and (field.column.kind == "whole" or mark == "comma"):
        for text in islice(filter(numbers.reads_two_ways, texts), 1):
            value = numbers.readings(text)[mark]
            yield f"Under {quoted(field.heading)}, {text} is read as {value:.10g}."


def _date_notes(
    field: Field, texts: list[str], orders: tuple[dates.DateOrder, ...], given: Conventions
) -> Iterator[str]:
    under = f"under {quoted(field.heading)}"
    if any(map(dates.from_serial, texts)):
        yield f"Numbers {under} are read as Excel's day numbers."
    if len(orders) == 1 and not given.date_order:
        yield f"Dates {under} are read {orders[0]}."
    if blank := [*filter(dates.is_placeholder, texts)]:
        yield f"Read as no date {under}: {samples(blank)}."
    if at_once := [*filter(dates.is_at_once, texts)]:
        yield f"Read as the start of the plan {under}: {samples(at_once)}."
    read = ((text, dates.readings(text).get(orders[0])) for text in texts)
    far = [text for text, day in read if day and not dates.is_near(day, given.today)]
    if far := [text for text in far if not dates.is_placeholder(text)]:
        yield f"Years away from today, {under}: {samples(far)}."
