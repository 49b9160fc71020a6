"""How each column writes its numbers and dates."""

import re
from collections.abc import Iterator, Sequence

from ..errors import Doubt, quoted, samples
from . import dates, numbers
from .cells import Form, figure_in
from .headings import Field
from .locate import Grid
from .numbers import Decimal
from .table import Conventions
from .text import TextRow

_ROWS_LOOKED_AT = 2000
_WITH_A_YEAR = re.compile(r"\d\d?[-/.]\d\d?[-/.]20\d\d\b")
_WITH_POINTS = re.compile(r"\D*\d\d?\. ?\d\d?\.")
_MANGLED = re.compile(r"\d([.,]\d+)?E\+\d\d")


def forms_of(
    fields: list[Field], body: Sequence[TextRow], given: Conventions, grid: Grid
) -> tuple[dict[Field, Form], list[str]]:
    """With notes on what was inferred. `body` is the rows that count."""
    delimiter = grid.delimiter
    texts = {f: [*filter(None, dict.fromkeys(f.text(cells) for _, cells in body))] for f in fields}
    for field in (field for field in fields if field.column.numeric):
        texts[field] = [figure_in(text, field.column)[0] for text in texts[field]]
    marks = {f: numbers.marks_shown(texts[f]) for f in fields if f.column.numeric}
    in_file, forms, notes = set[Decimal]().union(*marks.values()), {}, list[str]()
    for field, own in texts.items():
        decimal, orders = None, tuple[dates.DateOrder, ...]()
        if field.column.numeric:
            decimal = _proved(marks[field], in_file, given.decimal) or given.decimal
            proved = bool(marks[field] or in_file or (decimal and delimiter != ","))
            decimal = decimal or _likely(field, texts, delimiter)
            notes += _number_notes(field, own, decimal, given.decimal, proved=proved)
        elif field.column.kind == "date":
            orders = (given.date_order,) if given.date_order else _date_orders(own, grid, given)
            notes += _date_notes(field, own, orders, given)
        elif mangled := [text for text in own if _MANGLED.fullmatch(text)]:
            words = f"Under {quoted(field.heading)}, a spreadsheet has cut digits from"
            notes.append(Doubt(f"{words} {samples(mangled)}."))
        forms[field] = Form(decimal, orders, given)
    return forms, notes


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
    return "point" if delimiter == "," and not any("," in text for text in texts[field]) else None


def _date_orders(texts: list[str], grid: Grid, given: Conventions) -> tuple[dates.DateOrder, ...]:
    """What the column leaves open, the file's other dates may settle."""
    orders = dates.orders_possible(texts, given.today)
    unclear = [text for text in texts if len({*map(dates.readings(text).get, orders)}) > 1]
    if orders != ("day-first", "month-first") or not unclear:
        return orders
    cells = {cell for _, row in grid.body[:_ROWS_LOOKED_AT] for cell in row}
    shown = dates.orders_proved(filter(_WITH_A_YEAR.match, cells))
    # Nobody writes the month first with points.
    if not shown and all(_WITH_POINTS.match(text) for text in unclear):
        return ("day-first",)
    return shown if len(shown) == 1 else orders


def _number_notes(
    field: Field, texts: list[str], mark: Decimal | None, given: Decimal | None, *, proved: bool
) -> Iterator[str]:
    whole = field.column.kind == "whole"
    surprising = given and (mark != given or (mark == "comma" and not proved))
    if mark and (surprising or (whole and not given)):
        for text in [*filter(numbers.reads_two_ways, texts)][:1]:
            value = numbers.readings(text)[mark]
            note = f"Under {quoted(field.heading)}, {text} is read as {value:.10g}."
            yield note if proved and not surprising else Doubt(note, "" if proved else "decimal")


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
        yield Doubt(f"Years away from today, {under}: {samples(far)}.")
