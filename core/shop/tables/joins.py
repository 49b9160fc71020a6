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
from .steps import revision_rank
from .words import CELLS

_WHERE = "work_centre", "machines", "step_name", "revision", "alternative", "order_lot"
_BOOKED = "step_quantity_done", "booked_min"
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
    marked = rows if reading.has("revision", "variant") else []
    for own in grouped_by(marked, lambda row: (order_key(row), row.values.get("assembly"))):
        if len(routings := grouped_by(own, _revision)) > 1:
            kept = {id(each) for each in _routings_kept(reading, routings)}
            old += (row for each in routings if id(each) not in kept for row in each)
    return _without(reading, rows, old, "another revision")


def _revision(row: Row) -> str:
    return " ".join([row.values.get("revision", ""), *row.values.get("variant", ())]).strip()


def _routings_kept(reading: Reading, routings: list[list[Row]]) -> list[list[Row]]:
    of_a_part = "order" not in routings[0][0].values
    statuses = (status_in(each[0].values.get("step_status", "")) for each in routings)
    if (
        of_a_part
        and len(open_ones := [r for r, s in zip(routings, statuses, strict=True) if s == "open"])
        == 1
    ):
        return open_ones
    names = [_revision(each[0]) for each in routings]
    text = f"A routing stands in several forms, as {samples(e or 'blank' for e in names)} "
    choices = {"first": "The first in the file holds", "last": "The last in the file holds"}
    proposal = ""
    if len({each[0].values.get("variant") for each in routings}) == 1:
        routings = sorted(routings, key=lambda each: revision_rank(each[0]))
        choices, proposal = {"first": "The first revision holds", "last": "The last holds"}, "last"
        if of_a_part:
            choices["named"], proposal = "The one that an order names, else the last", "named"
    choices["all"] = "All their steps are to be done"
    answer = reading.choose(
        "revisions", f"{text}from {reading.about(routings[0][0])}.", choices, proposal
    )
    for row in (row for each in routings for row in each if answer == "all"):
        row.values.pop("revision", None)
    return {"first": routings[:1], "last": routings[-1:]}.get(answer, routings)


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
    counted = {each.position for each in reading.having(*_BOOKED)}
    varying = {
        position
        for first, *others in groups
        for other in others
        for position, pair in enumerate(zip(cells[first.number], cells[other.number], strict=False))
        if pair[0] != pair[1] and position < len(reading.columns)
    }
    joined = (each for each in varying if reading.columns[each].says(CELLS["headings"]["joined"]))
    shown = any(each not in used or each in counted for each in joined)
    once = {order_key(group[0]) for group in groups if len(group) == 1}
    # A figure that differs between the rows of one step is that of each booking.
    summed = [k for k in _BOOKED if any(len({r.values.get(k) for r in g}) > 1 for g in groups)]
    gone: list[Row] = []
    for group in groups:
        if group[1:] and _is_joined(reading, group, once, shown=shown, own=own):
            _merge(group, summed)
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


def _merge(group: list[Row], summed: Sequence[str]) -> None:
    first = group[0].values
    for key in summed:
        first[key] = sum(row.values.get(key, 0) for row in group)
    if dues := [row.values["due"] for row in group if "due" in row.values]:
        first["due"] = min(dues, key=last_moment)
    if shares := [row.values["done_pct"] for row in group if "done_pct" in row.values]:
        first["done_pct"] = max(shares)
    for row in group[1:]:
        first |= {key: value for key, value in row.values.items() if key not in first}
