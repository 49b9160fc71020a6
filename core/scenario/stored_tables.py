"""A table as JSON. It comes back through the same checks as an upload."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..errors import Doubt, Fault, doubts_among
from ..tables.numbers import Numeral
from ..tables.reader import parse_typed
from ..tables.table import FIRST_ROW, Column, Layout, Row, Table
from ..tables.text import MAX_ROWS
from ..tables.writer import guarded_text, shown

Cell = int | float | str
Cells = dict[str, Cell]
_LONGEST_NAME = 300


@dataclass(frozen=True)
class StoredCorrections:
    was: dict[int, Cells] = field(default_factory=dict)
    """What the file said, by the place of each corrected row. Nothing, for an added one."""
    removed: dict[int, Cells] = field(default_factory=dict)
    """By their places among all rows."""
    dormant: list[tuple[Cells | None, Cells]] = field(default_factory=list)
    """What the file said if that differs, and the row."""
    overruled: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class StoredTable:
    file: str
    notes: list[str]
    rows: list[Cells]
    warnings: list[str] = field(default_factory=list)
    """Those of the notes that are doubts."""
    corrections: StoredCorrections | None = None
    unplanned: tuple[tuple[str, str, str], ...] = ()


def stored(table: Table) -> StoredTable:
    def cells(values: Mapping[str, Any]) -> Cells:
        return {
            column.key: value if column.numeric else shown(value, column, "metric")  # type: ignore[misc]
            for column in table.layout.columns
            if (value := values.get(column.key)) is not None
        }

    corrections = StoredCorrections(
        {place: cells(row.was) for place, row in enumerate(table.rows) if row.was is not None},
        {row.number: cells(row.was or {}) for row in table.removed},
        [(None if row.was is None else cells(row.was), cells(row.values)) for row in table.dormant],
        [*table.overruled],
    )
    return StoredTable(
        table.file,
        [*map(str, table.notes)],
        [cells(row.values) for row in table.rows],
        [*map(str, doubts_among(table.notes))],
        corrections if corrections != StoredCorrections() else None,
        table.unplanned,
    )


def restored(given: StoredTable, layout: Layout, *, unfinished: bool = False) -> Table:
    """Never raises for bad input: the table's `faults` say what is wrong.

    An `unfinished` table keeps its rows even if a number's cell holds words.
    """
    table = _uncorrected(given, layout, unfinished=unfinished)
    return _corrected(table, given.corrections) if given.corrections else table


def _corrected(table: Table, given: StoredCorrections) -> Table:
    paired = (cells for pair in given.dormant for cells in pair)
    filled = [each for each in (*given.was.values(), *given.removed.values(), *paired) if each]
    read = _uncorrected(StoredTable(table.file, [], filled), table.layout, unfinished=False)
    places = range(len(table.rows) + len(given.removed))
    fits = all(n in places[: len(table.rows)] for n in given.was) and all(
        n in places and cells for n, cells in given.removed.items()
    )
    if read.faults or not fits or not all(map(any, given.dormant)):
        fault = Fault("Its corrections are damaged.", 'Take out "corrections".', table.file)
        return replace(table, faults=table.faults or (fault,))
    found = {id(cells): row.values for cells, row in zip(filled, read.rows, strict=True)}

    def row(number: int, was: Cells | None, now: Cells) -> Row:
        return Row(
            number, found.get(id(now), {}), was=None if was is None else found.get(id(was), {})
        )

    rows = list(table.rows)
    for place, was in given.was.items():
        rows[place] = replace(rows[place], was=found.get(id(was), {}))
    return replace(
        table,
        rows=tuple(rows),
        removed=tuple(row(place, was, {}) for place, was in sorted(given.removed.items())),
        dormant=tuple(row(0, was, now) for was, now in given.dormant),
        overruled=tuple(given.overruled),
    )


def _uncorrected(given: StoredTable, layout: Layout, *, unfinished: bool) -> Table:
    file = given.file[:_LONGEST_NAME]
    if not unfinished and (faults := _misfits(given, layout, file)):
        return Table(layout, file, faults=faults, header_sound=False)
    doubts = set(given.warnings)
    notes = tuple(Doubt(note) if note in doubts else note for note in given.notes)
    if not given.rows:
        return Table(layout, file, notes=notes)
    keys = set().union(*given.rows)
    columns = [column for column in layout.columns if column.needed or column.key in keys]
    body = [
        (number, [_text(row.get(column.key), column) for column in columns])
        for number, row in enumerate(given.rows, FIRST_ROW)
    ]
    header = 1, [column.key for column in columns]
    table = parse_typed(header, body, file, layout)
    return replace(table, unplanned=given.unplanned, notes=notes)


def _misfits(given: StoredTable, layout: Layout, file: str) -> tuple[Fault, ...]:
    if len(given.rows) > MAX_ROWS:
        return (Fault(f"There are more than {MAX_ROWS:,} rows.", "Remove some.", file),)
    numeric, faults = {column.key: column.numeric for column in layout.columns}, dict[str, Fault]()
    for number, row in enumerate(given.rows, FIRST_ROW):
        for key, value in row.items():
            if key not in numeric:
                why = "There is no such column.", f"Use {', '.join(numeric)}."
            elif numeric[key] == isinstance(value, str):
                wanted = "a number, without" if numeric[key] else "text, within"
                why = "It is of the wrong kind.", f"Write it as {wanted} quotation marks."
            else:
                continue
            faults.setdefault(key, Fault(*why, file, number, key[:_LONGEST_NAME], str(value)))
    return tuple(faults.values())


def _text(value: Cell | None, column: Column) -> str:
    if isinstance(value, int | float) and column.numeric:
        return Numeral.shown_as(repr(value), value if abs(value) < 1e300 else math.inf)
    return guarded_text(value)
