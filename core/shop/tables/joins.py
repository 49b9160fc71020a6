"""Rows that are no further work: those of an old revision, and those that a join repeats."""

from collections.abc import Container, Sequence

from ...errors import samples
from ...tables.dates import day_of
from ...tables.reading import Reading, row_list
from ...tables.statuses import status_in
from ...tables.table import Row
from ...tables.words import NO, is_one_of
from ..calendar import last_moment
from .order_rows import end_alike, grouped_by, order_key
from .step_columns import TIME_KEYS
from .step_numbers import step_number, step_of
from .words import CELLS

_WHERE = "work_centre", "machines", "step_name", "revision", "alternative", "order_lot"
_HOW_MUCH = "quantity", "step_quantity", "wait_min", "wait_days", "outside_days", *TIME_KEYS


def _without(reading: Reading, rows: list[Row], gone: Sequence[Row], reason: str) -> list[Row]:
    reading.leave_out(reason, gone)
    numbers = {row.number for row in gone}
    return [row for row in rows if row.number not in numbers]


def _is_outdated(reading: Reading, row: Row) -> bool:
    marks, until = row.values.get("active", ()), row.values.get("valid_to")
    return bool(until and day_of(until) < reading.given.today) or any(
        mark.casefold() in NO
        or status_in(mark) == "cancelled"
        or is_one_of(mark, CELLS["revisions"]["outdated"])
        for mark in marks
    )


def in_force(reading: Reading, rows: list[Row]) -> list[Row]:
    """One revision of each routing."""
    gone = [row for row in rows if _is_outdated(reading, row)]
    rows, old = _without(reading, rows, gone, "not in force"), list[Row]()
    marked = (row for row in rows if "revision" in row.values)
    for own in grouped_by(marked, lambda row: (order_key(row), row.values.get("assembly"))):
        revisions = sorted({row.values["revision"] for row in own}, key=lambda r: (len(r), r))
        if revisions[1:]:
            text = f"A routing stands in several revisions, as {samples(revisions)} from "
            choices = {"last": "The last one holds", "first": "The first one holds"}
            choices["all"] = "All their steps are to be done"
            answer = reading.choose("revisions", f"{text}{reading.about(own[0])}.", choices, "last")
            kept = {"last": revisions[-1:], "first": revisions[:1]}.get(answer, revisions)
            old += (row for row in own if row.values["revision"] not in kept)
    return _without(reading, rows, old, "another revision")


def with_whole_names(rows: list[Row]) -> list[Row]:
    """Lots and assemblies go into the names only where an order has several."""
    for own in grouped_by(rows, lambda row: row.values.get("order")):
        lots = grouped_by(own, lambda row: row.values.get("order_lot"))
        # A lot of material, or a share of one step, is no order.
        apart = len(lots) > 1 and end_alike(lots)
        assemblies = {row.values.get("assembly") for row in own}
        for values in (row.values for row in own):
            if apart and "order" in values:
                values["order"] = "/".join([values["order"], *values.get("order_lot", ())])
            if len(assemblies) > 1 and "step" in values:
                values["step"] = f"{values.get('assembly', 0)}/{values['step']}"
    return rows


def without_joined(reading: Reading, rows: list[Row]) -> list[Row]:
    """A join repeats a step's row for each booking, component or sales line."""
    keys, own = [key for key in (*_WHERE, *_HOW_MUCH) if reading.has(key)], reading.is_own
    groups = grouped_by(
        rows, lambda row: (order_key(row), step_of(row), *map(row.values.get, keys))
    )
    if len(groups) == len(rows):
        return rows
    cells, used = dict(reading.grid.body), {field.position for field in reading.fields}
    varying = {
        position
        for first, *others in groups
        for other in others
        for position, pair in enumerate(zip(cells[first.number], cells[other.number], strict=False))
        if pair[0] != pair[1] and position < len(reading.columns)
    }
    lines = CELLS["headings"]["a_line"]
    shown = any(not reading.columns[each].says(lines) for each in varying - used)
    once = {order_key(group[0]) for group in groups if len(group) == 1}
    gone: list[Row] = []
    for group in groups:
        if group[1:] and _is_joined(reading, group, once, shown=shown, own=own):
            _merge(group)
            gone += group[1:]
    reading.explained |= varying if gone else set()
    return _without(reading, rows, gone, "repeating a step")


def _is_joined(
    reading: Reading, group: list[Row], once: Container[object], *, shown: bool, own: bool
) -> bool:
    rows = row_list(row.number for row in group[:5])
    if len({row.values.get("due") for row in group} - {None}) > 1:
        text = f"A step stands with one quantity for several due dates, as in {rows}."
        choices = {
            "once": "It is one lot, due at the first date",
            "all": "Each date has its own lot",
        }
        return not own and reading.choose("repeated dates", text, choices) == "once"
    numbered = step_number(group[0].values.get("step", ""))
    if not numbered and group[1].number - group[0].number > 1 and order_key(group[0]) in once:
        # The routing comes back to a place, as it does for a second inspection.
        return False
    text = f"A step stands several times with the same work, as in {rows}."
    choices = {"once": "It is done once", "all": "It is done each time"}
    return (
        bool(shown and numbered)
        or reading.choose("repeated steps", text, choices, "once") == "once"
    )


def _merge(group: list[Row]) -> None:
    first = group[0].values
    for key in ("step_quantity_done", "done_pct", "booked_min", "due"):
        if len(found := {row.values[key] for row in group if key in row.values}) > 1:
            if key == "booked_min":
                first[key] = sum(row.values.get(key, 0) for row in group)
            else:
                first[key] = min(found, key=last_moment) if key == "due" else max(found)
    for row in group[1:]:
        first |= {key: value for key, value in row.values.items() if key not in first}
