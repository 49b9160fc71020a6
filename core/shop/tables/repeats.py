"""Why a step stands in several rows: an old revision, a join, a lot, a choice, or more work."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Sequence

from ...errors import quoted, samples
from ...tables.dates import day_of
from ...tables.reading import Reading, row_list
from ...tables.statuses import status_in
from ...tables.table import Row
from ...tables.words import NO, is_one_of
from ..calendar import last_moment
from .order_rows import deliveries, is_mistyped, order_key
from .outside import are_alike
from .progress import quantity_of
from .step_columns import TIME_KEYS
from .step_numbers import in_sequence, step_number, step_of
from .steps import standard_in, where
from .words import CELLS

_WHERE = "work_centre", "machines", "step_name", "revision", "alternative"
_THE_WORK = (
    *_WHERE,
    "quantity",
    "step_quantity",
    "wait_min",
    "wait_days",
    "outside_days",
    *TIME_KEYS,
)
_MOST_APART = 3
"""Of the times that one step takes on two machines."""


def _by(rows: Iterable[Row], key: Callable[[Row], Hashable]) -> list[list[Row]]:
    groups = defaultdict[Hashable, list[Row]](list)
    for row in rows:
        groups[key(row)].append(row)
    return [*groups.values()]


def _without(reading: Reading, rows: list[Row], gone: Sequence[Row], reason: str) -> list[Row]:
    reading.leave_out(reason, gone)
    numbers = {row.number for row in gone}
    return [row for row in rows if row.number not in numbers]


def is_outdated(reading: Reading, row: Row) -> bool:
    marks, until = row.values.get("active", ()), row.values.get("valid_to")
    return bool(until and day_of(until) < reading.given.today) or any(
        mark.casefold() in NO
        or status_in(mark) == "cancelled"
        or is_one_of(mark, CELLS["revisions"]["outdated"])
        for mark in marks
    )


def in_force(reading: Reading, rows: list[Row]) -> list[Row]:
    """One revision of each routing."""
    gone = [row for row in rows if is_outdated(reading, row)]
    rows, old = _without(reading, rows, gone, "not in force"), list[Row]()
    marked = (row for row in rows if "revision" in row.values)
    for own in _by(marked, lambda row: (order_key(row), row.values.get("assembly"))):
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
    for own in _by(rows, lambda row: row.values.get("order")):
        lots, assemblies = ({r.values.get(key) for r in own} for key in ("order_lot", "assembly"))
        for values in (row.values for row in own):
            if len(lots) > 1 and "order" in values:
                values["order"] += f"/{values.get('order_lot', '')}"
            if len(assemblies) > 1 and "step" in values:
                values["step"] = f"{values.get('assembly', 0)}/{values['step']}"
    return rows


def without_joined(reading: Reading, rows: list[Row]) -> list[Row]:
    """A join repeats a step's row for each booking, component or sales line."""
    keys, own = [key for key in _THE_WORK if reading.has(key)], reading.is_own
    groups = _by(rows, lambda row: (order_key(row), step_of(row), *map(row.values.get, keys)))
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


def settle_repeats(reading: Reading, rows: Sequence[Row]) -> None:
    """As rows are stored, those of one number and one name at different places are a choice."""
    own = reading.is_own
    for order in _by(rows, order_key):
        _follow_alternatives(order)
        if len({*map(step_of, order)}) == len(order):
            continue
        for delivery in deliveries(order):
            for lot in _lots(delivery):
                whole = max(map(quantity_of, lot))
                for same in _by(lot, step_of):
                    if step_of(same[0]) and len({*map(where, same)}) > 1:
                        _name(same, alike=_is_a_choice(reading, same, whole, own=own))


def _is_alternative(row: Row) -> bool:
    return row.values.get("alternative", "no").casefold() not in (*NO, "primary", "p")


def _follow_alternatives(rows: Sequence[Row]) -> None:
    """A marked row with a number of its own is another way to do the step before it."""
    if any(map(_is_alternative, rows)):
        usual = {step_of(row) for row in rows if not _is_alternative(row)}
        before = None
        for row in in_sequence(rows):
            if not _is_alternative(row):
                before = row.values.get("step")
            elif before and step_of(row) not in usual:
                row.values["step"] = before


def _lots(rows: list[Row]) -> list[list[Row]]:
    """A routing that runs to its last step for each quantity is an order for each."""
    lots = _by(rows, lambda row: row.values.get("quantity"))
    lasts = {step_of(in_sequence(lot)[-1]) for lot in lots}
    if len(lots) < 2 or len(lasts) > 1 or None in lasts or "order" not in rows[0].values:
        return [rows]
    for number, lot in enumerate(lots, 1):
        for row in lot:
            row.values["order"] += f"/{number}"
    return lots


def _is_a_choice(reading: Reading, rows: list[Row], whole: int, *, own: bool) -> bool:
    if any(map(_is_alternative, rows)):
        return True
    if any(quantity_of(row) < whole for row in rows) and (
        len({*map(quantity_of, rows)}) > 1 or sum(map(quantity_of, rows)) == whole
    ):
        reading.notes.append("The shares of a split lot are planned one after the other.")
        return False
    places, names = [*map(where, rows)], {row.values.get("step_name") for row in rows}
    if len(names) > 1 or not all(map(any, places)):
        return False
    if len({centre for centre, _ in places}) == 1 and (own or places[0][0]):
        return True
    called = [centre or machines[0] for centre, machines in places]
    if own and (are_alike(called) or names != {None} or _take_about_as_long(rows)):
        return True
    if not (own or are_alike(called) or names != {None} or not places[0][0]):
        return False
    text = f"Step {quoted(rows[0].values['step'])} stands at {samples(called)}, "
    text += f"in {row_list(row.number for row in rows[:5])}."
    choices = {"choice": "It runs at one of them", "all": "It runs at each in turn"}
    return reading.choose("same step", text, choices) == "choice"


def _take_about_as_long(rows: Sequence[Row]) -> bool:
    found = (standard_in(row.values, quantity_of(row) or 1) for row in rows)
    runs = [each.minutes(1) if each else 0 for each in found]
    return max(runs) <= _MOST_APART * min(runs)


def _name(rows: list[Row], *, alike: bool) -> None:
    names = [row.values.get("step_name", "") for row in rows]
    for row, name in zip(rows, names, strict=True):
        centre, machines = where(row)
        if alike:
            row.values["step_name"] = names[0]
        elif names.count(name) > 1:
            row.values["step_name"] = f"{name} {'|'.join(machines) or centre}".strip()[:200]
        if not row.values.get("step_name", True):
            del row.values["step_name"]


def settle_orders(reading: Reading, rows: Sequence[Row]) -> None:
    """Each order's rows agree about its part and its dates."""
    for own in _by(rows, lambda row: row.values.get("order", "").casefold()):
        _one_part(reading, own)
    for own in _by(rows, order_key):
        releases = [row.values["release"] for row in own if "release" in row.values]
        for row in own if len({*releases}) > 1 else ():
            row.values["release"] = max(releases, key=last_moment)
        for lot in deliveries(own) if len({row.values.get("due") for row in own}) > 1 else ():
            _one_date(reading, lot)
    _one_name(reading, rows)


def _one_date(reading: Reading, rows: Sequence[Row]) -> None:
    dues = sorted({row.values["due"] for row in rows if "due" in row.values}, key=last_moment)
    if dues[1:]:
        text = f"An order's rows have different due dates, as from {reading.about(rows[0])}."
        choices = {"last": "They are the steps' dates, and the last is the order's"}
        choices["first"] = "The order is due at the first"
        answer = reading.choose("due dates", text, choices, "last")
        for row in rows:
            row.values["due"] = dues[0 if answer == "first" else -1]


def _one_part(reading: Reading, rows: Sequence[Row]) -> None:
    """The lines of a sales order each number their steps afresh, or have one row each."""
    parts = _by(rows, order_key)
    if len({*map(step_of, rows)} - {None}) == len(rows) > len(parts) > 1:
        names = samples(own[0].values.get("part", "") for own in parts)
        text = (
            f"One order's steps stand under several parts: {names}, from {reading.about(rows[0])}."
        )
        choices = {"one": "They make one routing", "apart": "Each part is made by itself"}
        assembled = len({row.values.get("assembly") for row in rows}) > 1
        if is_mistyped(rows):
            reading.notes.append(f"Taken as one part, mistyped: {names}.")
        elif not assembled and reading.choose("several parts", text, choices) == "one":
            usual = max(parts, key=len)[0].values.get("part", "")
            for row in rows:
                row.values["part"] = usual


def _one_name(reading: Reading, rows: Sequence[Row]) -> None:
    """`J1-10` and `J1-20` may be steps of one order, which `WO-10` and `WO-20` are not."""

    def stem(row: Row) -> str:
        return re.sub(r"[-_./ ]\d{1,4}$", "", row.values.get("order", ""))

    lone = (own[0] for own in _by(rows, order_key) if len(own) == 1 and "part" in own[0].values)
    keys = "part", "quantity", "due"
    for own in _by(lone, lambda row: (stem(row), *map(row.values.get, keys))):
        if own[1:] and re.search(r"\d", stem(own[0])) and len({*map(where, own)}) == len(own):
            text = f"Are {samples(row.values['order'] for row in own)} steps of one order?"
            choices = {"one": "They are steps of one order", "apart": "Each is an order"}
            if reading.choose("order names", text, choices) == "one":
                for row in own:
                    row.values["order"] = stem(row)
