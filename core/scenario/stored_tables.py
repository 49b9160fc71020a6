"""A table as JSON. It comes back through the same checks as an upload."""

import math
import weakref
from dataclasses import dataclass, field, replace

from ..errors import Doubt, Fault, doubts_among
from ..tables.numbers import Numeral
from ..tables.reader import parse_typed
from ..tables.table import FIRST_ROW, Column, Layout, Table
from ..tables.text import MAX_ROWS
from ..tables.writer import guarded_text, shown

Cell = int | float | str
_LONGEST_NAME = 300


@dataclass(frozen=True)
class StoredTable:
    file: str
    notes: list[str]
    rows: list[dict[str, Cell]]
    warnings: list[str] = field(default_factory=list)
    """Those of the notes that are doubts."""


def stored(table: Table) -> StoredTable:
    """Worked out once for each table, as the browser's copy is renewed at every change."""
    if id(table) not in _STORED:
        _STORED[id(table)] = _stored(table)
        weakref.finalize(table, _STORED.pop, id(table), None)
    return _STORED[id(table)]


_STORED: dict[int, StoredTable] = {}


def _stored(table: Table) -> StoredTable:
    rows = [
        {
            column.key: value if column.numeric else shown(value, column, "metric")
            for column in table.layout.columns
            if (value := row.values.get(column.key)) is not None
        }
        for row in table.rows
    ]
    notes, doubts = [*map(str, table.notes)], [*map(str, doubts_among(table.notes))]
    return StoredTable(table.file, notes, rows, doubts)  # type: ignore[arg-type]


def restored(given: StoredTable, layout: Layout, *, unfinished: bool = False) -> Table:
    """Never raises for bad input: the table's `faults` say what is wrong.

    An `unfinished` table keeps its rows even if a number's cell holds words.
    """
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
    return replace(table, notes=notes)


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
