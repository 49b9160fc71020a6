"""A change to the table in use, made also in its edited copy that waits."""

from dataclasses import replace
from typing import Any

from core.tables.comparing import same_cell
from core.tables.table import FIRST_ROW, Row, Table


def carried_over(before: Table, after: Table, waiting: Table) -> Table:
    """`after` has the rows of `before` in their places, and perhaps more below them."""
    rows, faults = list(waiting.rows), waiting.faults
    for place, new in enumerate(after.rows):
        old = before.rows[place].values if place < len(before.rows) else {}
        if new.values == old:
            continue
        found = _place_of(old or new.values, place, before, waiting)
        if found is None:
            if not old:
                rows.append(replace(new, number=rows[-1].number + 1 if rows else FIRST_ROW))
            continue
        row = rows[found]
        changed = {key for key in {*old, *new.values} if old.get(key) != new.values.get(key)}
        values = {key: value for key, value in row.values.items() if key not in changed}
        values |= {key: value for key, value in new.values.items() if key in changed}
        mended = {(row.number, waiting.headings.get(key, key)) for key in changed}
        faults = tuple(each for each in faults if (each.row, each.column) not in mended)
        sound = all(each.row != row.number for each in faults)
        rows[found] = Row(row.number, values, sound, row.was)
    notes = *waiting.notes, *after.notes[len(before.notes) :]
    return replace(waiting, rows=tuple(rows), faults=faults, notes=notes)


def _place_of(values: dict[str, Any], place: int, before: Table, waiting: Table) -> int | None:
    """Of the row of its name that is most like it, or else of one that differs in name alone."""
    first = before.layout.columns[0].key
    name = values.get(first)
    others = [row.values for row in before.rows if row.values != values]

    def shared(row: Row) -> int:
        return sum(same_cell(value, row.values.get(key)) for key, value in values.items())

    likeness = {
        n: (row.values.get(first) == name, shared(row), -abs(n - place))
        for n, row in enumerate(waiting.rows)
        if row.values.get(first) == name or shared(row) >= max(len(values) - 1, 1)
        if not any(_is_same(row.values, other) for other in others)
    }
    return max(likeness, key=likeness.__getitem__, default=None)


def _is_same(one: dict[str, Any], other: dict[str, Any]) -> bool:
    return one.keys() == other.keys() and all(same_cell(one[key], other[key]) for key in one)
