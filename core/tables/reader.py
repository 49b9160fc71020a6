"""The one reader for every table. It collects all faults instead of stopping at the first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time
from pathlib import Path
from typing import Any, TypeVar

from ..errors import Fault, InputError, quoted
from . import dates, numbers
from .cells import CellError, read_cell
from .headings import Field, Matcher
from .locate import locate
from .sifting import RowRules, rows_note, sift
from .table import Conventions, Layout, Row, Source, Table
from .text import TextRow, read_bytes

Answer = TypeVar("Answer")

_UNASKED = Conventions()


def read_file(path: str | Path, layout: Layout, conventions: Conventions = _UNASKED) -> Table:
    try:
        return read_table(read_bytes(Path(path)), str(path), layout, conventions)
    except InputError as error:
        return Table(layout, str(path), faults=error.faults)


def read_table(
    data: bytes, file: str, layout: Layout, conventions: Conventions = _UNASKED
) -> Table:
    """Never raises for bad input: the table's `faults` say what is wrong."""
    try:
        matcher = Matcher(layout, conventions.columns.get(layout.name, {}))
        grid = locate(data, file, matcher, conventions)
    except InputError as error:
        return Table(layout, file, faults=error.faults)
    table = parse_rows(grid.header, grid.body, file, layout, conventions, delimiter=grid.delimiter)
    code_page = bool(grid.delimiter and grid.notes)
    source = replace(table.source, sheets=grid.sheets, sheet=grid.sheet, code_page=code_page)
    above = [rows_note("being above the headings", [*range(1, grid.header[0])])] * (
        grid.header[0] > 1
    )
    return replace(table, notes=(*grid.notes, *above, *table.notes), source=source)


def parse_rows(
    header: TextRow,
    body: Sequence[TextRow],
    file: str,
    layout: Layout,
    conventions: Conventions,
    *,
    delimiter: str = "",
    typed: bool = False,
) -> Table:
    """Rows that were `typed` on a page are all meant, so none is taken for a total or a footer."""
    matcher = _matcher(layout, conventions, header[1])
    fields, faults, notes = matcher.match(header, file)
    headings = {f.column.key: f.heading for f in sorted(fields, key=lambda f: f.rank, reverse=True)}
    source = Source(tuple(header[1]), any(not layout.match(f.heading) for f in fields))
    table = Table(layout, file, headings=headings, header_sound=not faults, source=source)
    broken = {fault.row: fault for fault in _broken_rows(header, body, file) if delimiter}
    body = [row for row in body if row[0] not in broken]
    rules = (layout.rules or RowRules)(table, fields)
    body, left_out = (body, []) if typed else sift(rules, rules.filled(body))
    if refusal := _refusal(table, len(body), rules.most_rows):
        return replace(table, faults=(refusal,))
    fields = rules.fields_to_read()
    settled, rows = _settle_conventions(fields, body, conventions, delimiter == ","), []
    for number, cells in body:
        values, found = _read_row((number, cells), fields, settled, file)
        rows.append(Row(number, values, sound=table.header_sound and not found))
        faults += found
    rows, rule_notes = rules.finished(rows)
    rows, midnight_notes = _drop_idle_midnights(rows, fields)
    faults = sorted([*faults, *rules.faults, *broken.values()], key=lambda fault: fault.row or 0)
    notes += [*left_out, *rule_notes, *midnight_notes, *_form_notes(settled, body, conventions)]
    return replace(table, rows=tuple(rows), faults=tuple(faults), notes=tuple(notes))


def _matcher(layout: Layout, conventions: Conventions, headings: list[str]) -> Matcher:
    """The user's own choices beat the presets."""
    chosen = conventions.columns.get(layout.name, {})
    presets = (layout.rules or RowRules).presets(
        Matcher(layout, chosen).candidates(headings), headings
    )
    settled, taken = (
        {match[0] for key in chosen if (match := layout.match(key))},
        {*filter(None, chosen.values())},
    )
    kept = {
        key: heading
        for key, heading in presets.items()
        if (match := layout.match(key)) and match[0] not in settled and heading not in taken
    }
    return Matcher(layout, {**kept, **chosen})


def _refusal(table: Table, rows: int, most: int) -> Fault | None:
    if not table.headings:
        needed = ", ".join(column.key for column in table.layout.columns if column.needed)
        cause = f"No headings of the {table.layout.name} table were found."
        remedy = (
            f"Start with a row of headings that includes {needed}, or say which column is which."
        )
        return Fault(cause, remedy, table.file, setting="columns")
    cause = f"There are more than {most:,} rows of open work."
    return Fault(cause, "Split the file.", table.file) if rows > most else None


def _form_notes(
    settled: dict[Field, Conventions], body: Sequence[TextRow], given: Conventions
) -> Iterator[str]:
    """One example for each column in which a form was inferred."""
    for field, form in settled.items():
        texts, under = dict.fromkeys(field.text(cells) for _, cells in body), quoted(field.heading)
        if field.column.kind == "date" and any(map(dates.from_serial, texts)):
            yield f"Numbers under {under} are read as Excel's day numbers."
        if field.column.kind == "date" and form.date_order and not given.date_order:
            yield f"Dates under {under} are read {form.date_order}."
        if field.column.kind == "whole" and form.decimal and not given.decimal:
            for text in [t for t in texts if len(set(numbers.readings(t).values())) > 1][:1]:
                value = numbers.readings(text)[form.decimal]
                yield f"Under {under}, {text} is read as {value:.10g}."


def _broken_rows(header: TextRow, body: Sequence[TextRow], file: str) -> Iterator[Fault]:
    """Rows whose cells have slipped, or that have swallowed the rows below."""
    width = len(header[1])
    padded = min((len(cells) for _, cells in body), default=0)
    for number, cells in body:
        if any(cells[width:]) or len(cells) > max(width, padded):
            cause = f"The row has {len(cells)} cells, and there are {width} headings."
            remedy = 'Put quotation marks round any value with a separator in it, as in "1,200".'
            yield Fault(cause, remedy, file, number, value=", ".join(cells))
        for heading, cell in zip(header[1], cells, strict=False):
            if width > 1 and any(_looks_like_row(line, width) for line in cell.splitlines()[1:]):
                cause = "The cell runs on into the rows below."
                yield Fault(cause, 'Close its quotation mark (").', file, number, heading, cell)


def _looks_like_row(line: str, width: int) -> bool:
    return any(line.count(delimiter) >= width - 1 for delimiter in ",;\t")


def _settle_conventions(
    fields: list[Field], body: Sequence[TextRow], given: Conventions, comma_separated: bool
) -> dict[Field, Conventions]:
    """For each column: the user's answer, else what the column proves, else what the file does."""
    texts = {field: [field.text(cells) for _, cells in body] for field in fields}
    marks = {
        field: numbers.marks_shown(texts[field], whole=field.column.kind == "whole")
        for field in fields
        if field.column.numeric
    }
    in_file = set().union(*marks.values())
    settled = {}
    for field in fields:
        shown = marks.get(field) or in_file
        # Between separating commas, a point is a decimal point unless something says otherwise.
        if not shown and comma_separated and not any("," in text for text in texts[field]):
            shown = {"point"}
        orders = dates.orders_shown(texts[field]) if field.column.kind == "date" else set()
        settled[field] = Conventions(
            given.decimal or _agreed(shown, "point"),
            given.date_order or _agreed(orders, "day-first"),
        )
    return settled


def _agreed(shown: set[Answer], in_conflict: Answer) -> Answer | None:
    """A column that mixes two forms is held to one, so that the other's cells are reported."""
    return in_conflict if len(shown) > 1 else next(iter(shown), None)


def _read_row(
    row: TextRow, fields: list[Field], settled: dict[Field, Conventions], file: str
) -> tuple[dict[str, Any], list[Fault]]:
    number, cells = row
    values, faults = {}, []
    for field in fields:
        text, column = field.text(cells), field.column
        if text and not (column.kind == "date" and dates.is_placeholder(text)):
            try:
                values[column.key] = read_cell(text, column, field.unit_size, settled[field])
            except CellError as bad:
                values[column.key] = text if bad.value is None else bad.value
                place = file, number, field.heading, text
                faults.append(Fault(bad.cause, bad.remedy, *place, bad.setting))
        elif column.needed:
            remedy = f"Fill it in. {column.help}"
            faults.append(Fault("The cell is empty.", remedy, file, number, field.heading, ""))
    return values, faults


def _drop_idle_midnights(rows: list[Row], fields: list[Field]) -> tuple[list[Row], list[str]]:
    """Exports write a plain date as midnight, which would make an order due a day early."""
    notes = {}
    for field in (field for field in fields if field.column.kind == "date"):
        for index, row in enumerate(rows):
            moment = row.values.get(field.column.key)
            if isinstance(moment, datetime) and moment.time() == time():
                rows[index] = replace(row, values={**row.values, field.column.key: moment.date()})
                notes[field] = (
                    f"A time of 00:00 under {quoted(field.heading)} is read as the whole day."
                )
    return rows, list(notes.values())
