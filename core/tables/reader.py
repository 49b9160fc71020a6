"""The one reader for every table. It collects all faults instead of stopping at the first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time
from pathlib import Path
from typing import Any

from ..errors import Doubt, Fault, InputError, quoted, samples
from . import dates
from .cells import CellError, Form, read_cell, refuse_errors
from .clues import Clues
from .forms import forms_of
from .headings import Field, Matcher, column_named
from .locate import Grid, locate
from .sifting import RowRules, row_list, rows_note, sift
from .table import Conventions, Known, Layout, Row, Source, Table
from .text import TextRow, read_bytes


def read_file(
    path: str | Path,
    layout: Layout,
    conventions: Conventions | None = None,
    known: Known | None = None,
) -> Table:
    try:
        return read_table(read_bytes(Path(path)), str(path), layout, conventions, known)
    except InputError as error:
        return Table(layout, str(path), faults=error.faults)


def read_table(
    data: bytes,
    file: str,
    layout: Layout,
    conventions: Conventions | None = None,
    known: Known | None = None,
) -> Table:
    """Never raises for bad input: the table's `faults` say what is wrong."""
    conventions, known = conventions or Conventions(), known or {}
    chosen = conventions.columns.get(layout.name, {})
    try:
        grid = locate(data, file, Matcher(layout, chosen), conventions)
    except InputError as error:
        return Table(layout, file, faults=error.faults)
    matcher = _with_presets(Matcher(layout, chosen), grid.header[1], known)
    clues = Clues(matcher, grid.header, grid.body, conventions.today, known)
    table = _parsed(grid, file, Matcher(layout, matcher.chosen, clues.inferred), conventions)
    above = [rows_note("being above the headings", [*range(1, grid.header[0])])]
    unseen = set[int]().union(*grid.unseen.values())
    source = replace(
        table.source,
        sheets=grid.sheets,
        sheet=grid.sheet,
        code_page=bool(grid.delimiter and grid.notes),
        rows=len(grid.body),
        unseen=sum(number in unseen for number, _ in grid.body),
        questions=tuple(clues.questions),
    )
    columns = {column.key: column for column in layout.columns}
    faults = (clues.with_candidates(each, columns.get(each.column)) for each in table.faults)
    notes = *grid.notes, *above * (grid.header[0] > 1), *clues.notes, *table.notes
    return replace(
        table,
        notes=(*notes, *_unseen_notes(grid, table)),
        source=source,
        faults=_asked_once([*faults]),
    )


def parse_typed(header: TextRow, body: list[TextRow], file: str, layout: Layout) -> Table:
    """Rows that were typed or stored are all meant, so none is taken for a total or a footer."""
    matcher = _with_presets(Matcher(layout, {}), header[1], {})
    return _parsed(Grid(header, body, []), file, matcher, Conventions("point"), typed=True)


def _parsed(
    grid: Grid, file: str, matcher: Matcher, conventions: Conventions, *, typed: bool = False
) -> Table:
    layout, header, body = matcher.layout, grid.header, grid.body
    fields, faults, notes = matcher.match(header, file)
    headings = {f.column.key: f.heading for f in sorted(fields, key=lambda f: f.rank, reverse=True)}
    source = Source(tuple(header[1]), any(not layout.match(f.heading) for f in fields))
    table = Table(layout, file, headings=headings, header_sound=not faults, source=source)
    if not fields:
        return replace(table, faults=(_no_headings(table),))
    unwanted = set(conventions.skip_rows.get(layout.name, ()))
    slipped = _broken_rows(header, body, file) if grid.delimiter else ()
    broken = {fault.row: fault for fault in slipped if fault.row not in unwanted}
    body, rules = (
        [row for row in body if row[0] not in broken],
        (layout.rules or RowRules)(table, fields),
    )
    if not typed:
        unseen = set[int]().union(*grid.unseen.values()) if conventions.skip_hidden else ()
        body, left_out = sift(rules, body, unwanted, unseen)
        notes += left_out
    forms, form_notes = forms_of(rules.fields_to_read(), body, conventions, grid)
    rows = []
    for row in body:
        values, found = _read_row(row, forms, file, typed=typed)
        rows.append(Row(row[0], values, sound=table.header_sound and not found))
        faults += found
    rows, rule_notes = rules.finished(rows)
    if len(rows) > rules.most_rows:
        cause = f"There are more than {rules.most_rows:,} rows of open work."
        return replace(table, faults=(Fault(cause, "Split the file.", file),))
    rows, midnight_notes = _drop_idle_midnights(rows, [*forms])
    faults = sorted([*faults, *rules.faults, *broken.values()], key=lambda fault: fault.row or 0)
    notes += [*rule_notes, *midnight_notes, *form_notes]
    return replace(table, rows=tuple(rows), faults=tuple(faults), notes=tuple(notes))


def _with_presets(matcher: Matcher, headings: list[str], known: Known) -> Matcher:
    """The user's own choices beat the presets."""
    layout, taken = matcher.layout, {*filter(None, matcher.chosen.values())}
    presets = (layout.rules or RowRules).presets(matcher.candidates(headings), headings, known)
    kept = {
        key: heading
        for key, heading in presets.items()
        if (match := column_named(layout, key))
        and match[0] not in matcher.settled
        and heading not in taken
    }
    return Matcher(layout, {**kept, **matcher.chosen})


def _no_headings(table: Table) -> Fault:
    needed = ", ".join(column.key for column in table.layout.columns if column.needed)
    found, wanted = samples(table.source.headings, 5), f" that includes {needed}" * bool(needed)
    cause = f"No headings of the {table.layout.name} table were found in {found}."
    remedy = f"Start with a row of headings{wanted}, or say which column is which."
    return Fault(cause, remedy, table.file, setting="columns")


def _unseen_notes(grid: Grid, table: Table) -> Iterator[Doubt]:
    for how, numbers in grid.unseen.items():
        if counted := [row.number for row in table.rows if row.number in numbers]:
            yield Doubt(
                f"Counted, though {how} in the workbook: {row_list(counted)}.", "skip_hidden"
            )


def _asked_once(faults: list[Fault]) -> tuple[Fault, ...]:
    """One answer settles all the cells that raise a question."""
    groups: dict[object, list[Fault]] = defaultdict(list)
    for place, fault in enumerate(faults):
        groups[
            fault.setting
            if fault.setting and fault.value is not None and fault.setting != "unit"
            else place
        ].append(fault)
    asked = []
    for first, *others in groups.values():
        values = samples(each.value or "" for each in others if each.value != first.value)
        more = f" The same goes for {len(others):,} more{f', such as {values}' * bool(values)}."
        choices = tuple(
            dict.fromkeys(choice for each in (first, *others) for choice in each.choices)
        )
        asked.append(replace(first, cause=first.cause + more * bool(others), choices=choices))
    return tuple(asked)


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


def _read_row(
    row: TextRow, forms: dict[Field, Form], file: str, *, typed: bool
) -> tuple[dict[str, Any], list[Fault]]:
    number, cells = row
    values: dict[str, Any] = {}
    faults = []
    for field, form in forms.items():
        text, column = field.text(cells), field.column
        if column.kind == "date" and dates.is_at_once(text):
            values |= {f"{column.stem}_min": 0.0} if column.stem == "due" else {}
        elif text and not (column.kind == "date" and dates.is_placeholder(text)):
            try:
                if not typed:
                    refuse_errors(text)
                values[column.key] = read_cell(text, column, field.unit_size, form)
            except CellError as bad:
                values[column.key] = str(text) if bad.value is None else bad.value
                place = file, number, field.heading, str(text)
                faults.append(Fault(bad.cause, bad.remedy, *place, bad.setting, bad.choices))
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
