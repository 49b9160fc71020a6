"""The one reader for every table. It collects all faults and questions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError, quoted, samples, some_of
from .answers import saved_in, with_saved
from .columns import ask_about_unused, settle_columns
from .headings import EXACT, Field, Matcher
from .locate import Grid, locate
from .reading import Reading, row_list
from .rules import MAX_OPEN_ROWS, RowRules
from .sifting import sift
from .table import Conventions, Layout, Row, Source, Table
from .text import CODE_PAGES, TextRow, read_bytes
from .values import Unread, rows_in

_SAMPLE_ROWS, _LEFT_OUT_SHOWN = 8, 200


def conventions_from(saved_answers: str | Path | None = None, **reading: Any) -> Conventions:
    """From the keywords of the public `read_` functions."""
    return Conventions(**reading, saved=saved_in(Path(saved_answers)) if saved_answers else {})


def read_file(path: str | Path, layout: Layout, conventions: Conventions | None = None) -> Table:
    try:
        return read_table(read_bytes(Path(path)), str(path), layout, conventions)
    except InputError as error:
        return Table(layout, str(path), faults=error.faults)


def read_table(data: bytes, file: str, layout: Layout, given: Conventions | None = None) -> Table:
    """Never raises for bad input: the table's `faults` say what is wrong or still open."""
    given = given or Conventions()
    try:
        given, grid = with_saved(given, layout, lambda e: locate(data, file, layout, e))
    except InputError as error:
        return Table(
            layout, file, faults=error.faults, header_sound=False, source=Source(given=given)
        )
    reading = Reading(grid, file, Matcher.of(layout, given), given)
    rules = (layout.rules or RowRules)(reading)
    if not settle_columns(reading, rules):
        return _table(reading, [], {}, header_sound=False)
    rows, unread = rows_in(reading, sift(reading, rules, _unbroken(reading)), typed=False)
    if not any(fault.setting for fault in reading.faults):
        rows = rules.finished(rows)
        ask_about_unused(reading, rules)
    return _too_long(rows, rules) or rules.completed(_table(reading, rows, unread))


def parse_typed(header: TextRow, body: list[TextRow], file: str, layout: Layout) -> Table:
    """Rows that were typed or stored are all meant as they stand, so nothing is asked."""
    given = Conventions("point")
    reading = Reading(Grid(header, body), file, Matcher.of(layout, given), given)
    reading.fields = reading.matcher.candidates(header[1])
    rows, unread = rows_in(reading, body, typed=True)
    headings = {field.key: field.heading for field in reading.fields}
    faults, notes = _in_order(reading.faults), tuple(dict.fromkeys(reading.notes))
    table = Table(layout, file, _stored(reading, rows, unread), faults, notes, headings)
    return _too_long(rows, (layout.rules or RowRules)(reading)) or table


def _too_long(rows: Sequence[Row], rules: RowRules) -> Table | None:
    if len(rows) <= MAX_OPEN_ROWS or len(rows) <= (most := rules.most_rows()):
        return None
    reading = rules.reading
    fault = Fault(
        f"There are more than {most:,} rows of open work.", "Split the file.", reading.file
    )
    return Table(reading.layout, reading.file, faults=(fault,), source=Source(given=reading.given))


def _table(
    reading: Reading, rows: list[Row], unread: Unread, *, header_sound: bool = True
) -> Table:
    grid, interview = reading.grid, reading.interview
    gone = {number for numbers in reading.left_out.values() for number in numbers}
    # Whatever is wrong in a row that does not count is no fault.
    reading.faults = [each for each in reading.faults if each.row not in gone]
    asked = interview.faults(reading.file, reading.prefix, accepting=reading.given.accept)
    source = Source(
        tuple(grid.header[1]),
        {field.heading: field.column for field in reading.fields},
        tuple(_sample(grid.body, gone)),
        tuple(each.heading for each in reading.columns if each.heading and each.cells),
        reading.is_own,
        grid.sheets,
        grid.sheet,
        grid.code_page,
        len(grid.body),
        dict(reading.left_out),
        tuple(interview.asked.values()),
        interview.proved,
        tuple(reading.checks),
        reading.given,
        tuple(islice((row for row in grid.body if row[0] in gone), _LEFT_OUT_SHOWN)),
    )
    return Table(
        reading.layout,
        reading.file,
        _stored(reading, rows, unread),
        (*asked, *_asked_once(_in_order(reading.faults))),
        tuple(dict.fromkeys(_notes(reading))),
        {field.key: field.heading for field in reversed(reading.fields)},
        header_sound,
        source,
        unplanned=reading.absences,
    )


def _sample(body: Sequence[TextRow], gone: set[int]) -> Sequence[TextRow]:
    return ([row for row in body if row[0] not in gone] or body)[:_SAMPLE_ROWS]


def _in_order(faults: Sequence[Fault]) -> tuple[Fault, ...]:
    return tuple(sorted(faults, key=lambda fault: fault.row or 0))


def _stored(reading: Reading, rows: list[Row], unread: Unread) -> tuple[Row, ...]:
    keys, bad = {each.key for each in reading.layout.columns}, {f.row for f in reading.faults}
    return tuple(
        Row(
            row.number,
            {k: v for k, v in (row.values | unread.get(row.number, {})).items() if k in keys},
            row.number not in bad,
        )
        for row in rows
    )


def _notes(reading: Reading) -> Iterator[str]:
    grid, used = reading.grid, {field.position for field in reading.fields}
    if len(grid.sheets) > 1:
        yield f"Read from sheet {quoted(grid.sheet)}."
    if page := grid.code_page:
        yield f"Read as {CODE_PAGES.get(page, page)} text. Do the names look right?"
    if grid.header[0] > 1:
        yield f"Left out as being above the headings: {row_list(range(1, grid.header[0]))}."
    if guessed := [each for each in reading.fields if each.rank[0] != EXACT]:
        yield f"Columns matched: {', '.join(map(_as_read, guessed))}."
    if unused := [h for position, h in enumerate(grid.header[1]) if h and position not in used]:
        yield f"Columns not used: {some_of([*map(quoted, unused)], 60)}."
    for reason, numbers in reading.left_out.items():
        yield f"Left out as {reason}: {row_list(numbers)}."
    yield from (*reading.checks, *reading.interview.notes(), *reading.notes)


def _as_read(field: Field) -> str:
    sizes = field.column.dimension.sizes if field.column.dimension else {}
    suffix = next((suffix for suffix, size in sizes.items() if size == field.unit_size), "")
    return f"{quoted(field.heading)} as {f'{field.column.stem}_{suffix}'.rstrip('_')}"


def _asked_once(faults: Sequence[Fault]) -> Iterator[Fault]:
    """One answer settles all the cells that raise a question."""
    groups: dict[object, list[Fault]] = defaultdict(list)
    for place, fault in enumerate(faults):
        groups[fault.setting if fault.setting and fault.value is not None else place].append(fault)
    for first, *others in groups.values():
        values = samples(each.value or "" for each in others if each.value != first.value)
        more = f" The same goes for {len(others):,} more{f', such as {values}' * bool(values)}."
        choices = dict.fromkeys(choice for each in (first, *others) for choice in each.choices)
        yield replace(first, cause=first.cause + more * bool(others), choices=tuple(choices))


def _unbroken(reading: Reading) -> Sequence[TextRow]:
    grid, skipped = reading.grid, reading.given.skip_rows.get(reading.layout.name, ())
    found = _broken_rows(grid.header, grid.body, reading.file) if grid.delimiter else ()
    broken = {fault.row: fault for fault in found if fault.row not in skipped}
    reading.faults += broken.values()
    return [row for row in grid.body if row[0] not in broken]


def _broken_rows(header: TextRow, body: Sequence[TextRow], file: str) -> Iterator[Fault]:
    """Rows whose cells have slipped, or that have swallowed the rows below."""
    width = len(header[1])
    padded = min((len(cells) for _, cells in body), default=0)
    for number, cells in body:
        if any(cells[width:]) or len(cells) > max(width, padded):
            cause = f"The row has {len(cells)} cells, and there are {width} headings."
            remedy = 'Put quotation marks round any value with a separator in it, as in "1,200".'
            yield Fault(cause, remedy, file, number, value=", ".join(cells))
        if width > 1 and not "".join(cells).isprintable():
            for heading, cell in zip(header[1], cells, strict=False):
                if any(_looks_like_row(line, width) for line in cell.splitlines()[1:]):
                    cause = "The cell runs on into the rows below."
                    yield Fault(cause, 'Close its quotation mark (").', file, number, heading, cell)


def _looks_like_row(line: str, width: int) -> bool:
    return any(line.count(delimiter) >= width - 1 for delimiter in ",;\t")
