"""The one reader for every table. It collects all faults instead of stopping at the first."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from ..errors import Fault, InputError, quoted
from . import dates, numbers
from .cells import CellError, read_cell
from .table import Column, Conventions, Layout, Row, Table, plain
from .text import MAX_ROWS, decode, possible_delimiters, read_bytes, rows_of

TextRow = tuple[int, list[str]]
Answer = TypeVar("Answer")

_TITLE_ROWS = 30
_TOTALS = re.compile(r"((grand |sub)?totals?|sum|summe|gesamt):?", re.IGNORECASE)
_UNASKED = Conventions()


@dataclass(frozen=True)
class _Field:
    """A column as one file has it."""

    position: int
    heading: str
    column: Column
    unit_size: float

    def text(self, cells: list[str]) -> str:
        return cells[self.position] if self.position < len(cells) else ""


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
        text, notes = decode(data, file)
        delimiter, header_row = _find_header(text, file, layout)
        rows = (row for row in rows_of(text, delimiter, file) if row[0] >= header_row)
        header, *body = islice(rows, MAX_ROWS + 2)
    except InputError as error:
        return Table(layout, file, faults=error.faults)
    table = parse_rows(header, body, file, layout, conventions, comma_separated=delimiter == ",")
    return replace(table, notes=(*notes, *table.notes))


def parse_rows(
    header: TextRow,
    body: Sequence[TextRow],
    file: str,
    layout: Layout,
    conventions: Conventions,
    *,
    comma_separated: bool = False,
) -> Table:
    if len(body) > MAX_ROWS:
        cause = f"There are more than {MAX_ROWS:,} rows."
        return Table(layout, file, faults=(Fault(cause, "Keep only the open work.", file),))
    fields, faults, notes = _match_headings(header, file, layout)
    totals = {n for n, cells in body if _TOTALS.fullmatch(next(filter(None, cells), ""))}
    notes += [f"Row {number} is a total and was left out." for number in sorted(totals)]
    body = [row for row in body if row[0] not in totals]
    broken = {fault.row: fault for fault in _broken_rows(header, body, file)}
    body = [row for row in body if row[0] not in broken]
    settled = _settle_conventions(fields, body, conventions, comma_separated)
    rows, header_sound = [], not faults
    for number, cells in body:
        values, found = _read_row((number, cells), fields, settled, file)
        rows.append(Row(number, values, sound=header_sound and not found))
        faults += found
    rows, midnight_notes = _drop_idle_midnights(rows, fields)
    faults = sorted([*faults, *broken.values()], key=lambda fault: fault.row or 0)
    headings = {field.column.key: field.heading for field in fields}
    notes += midnight_notes
    return Table(layout, file, tuple(rows), tuple(faults), tuple(notes), headings, header_sound)


def _find_header(text: str, file: str, layout: Layout) -> tuple[str, int]:
    """The delimiter and row that show the most known headings."""
    best = 0, "", 0
    for delimiter in possible_delimiters(text):
        for number, cells in islice(rows_of(text[:100_000], delimiter, file), _TITLE_ROWS):
            known = len({match[0] for match in map(layout.match, cells) if match})
            if known > best[0]:
                best = known, delimiter, number
    if not best[0]:
        needed = ", ".join(column.key for column in layout.columns if column.needed)
        cause = f"No headings of the {layout.name} table were found."
        remedy = f"Start with a row of headings that includes {needed}, as in the template."
        raise InputError([Fault(cause if text.strip() else "The file is empty.", remedy, file)])
    return best[1:]


def _match_headings(
    header: TextRow, file: str, layout: Layout
) -> tuple[list[_Field], list[Fault], list[str]]:
    number, headings = header
    fields: dict[Column, _Field] = {}
    faults, unknown = [], []
    for position, heading in enumerate(headings):
        match = layout.match(heading)
        if match is None:
            unknown += [heading] if heading else []
        elif match[0] in fields:
            cause = f"It means the same as column {quoted(fields[match[0]].heading)}."
            faults.append(Fault(cause, "Remove or rename one of the two.", file, number, heading))
        else:
            fields[match[0]] = _Field(position, heading, *match)
    for column in (column for column in layout.columns if column not in fields):
        stems = (column.stem, plain(column.label), f"{column.stem}_time")
        bare = [h for h in unknown if plain(h) in stems]
        if bare and column.dimension:
            named = " or ".join(dict.fromkeys([column.key, column.heading("inch")]))
            faults.append(Fault("It has no unit.", f"Name it {named}.", file, number, bare[0]))
        elif column.needed:
            remedy = f"Add it, or give this heading to the column that holds it. {column.help}"
            faults.append(Fault("The column is missing.", remedy, file, number, column.key))
    listed = ", ".join(map(quoted, unknown[:30])) + (" and more" if unknown[30:] else "")
    return list(fields.values()), faults, [f"Columns not used: {listed}."] if unknown else []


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
    fields: list[_Field], body: Sequence[TextRow], given: Conventions, comma_separated: bool
) -> dict[_Field, Conventions]:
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
    row: TextRow, fields: list[_Field], settled: dict[_Field, Conventions], file: str
) -> tuple[dict[str, Any], list[Fault]]:
    number, cells = row
    values, faults = {}, []
    for field in fields:
        text, column = field.text(cells), field.column
        if text:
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


def _drop_idle_midnights(rows: list[Row], fields: list[_Field]) -> tuple[list[Row], list[str]]:
    """Exports write a plain date as midnight, which would make every order due a day early."""
    notes = []
    for field in (field for field in fields if field.column.kind == "date"):
        key = field.column.key
        moments = [row.values[key] for row in rows if key in row.values]
        if moments and all(isinstance(m, datetime) and m.time() == time() for m in moments):
            notes.append(f"Every time under {quoted(field.heading)} is 00:00: read as whole days.")
            rows = [
                replace(row, values={**row.values, key: row.values[key].date()})
                if key in row.values
                else row
                for row in rows
            ]
    return rows, notes
