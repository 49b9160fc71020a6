"""From a file's labour bookings to one row for each step."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Any

from ...tables.headings import NAMED
from ...tables.reading import Reading
from ...tables.rules import RowRules
from ...tables.statuses import OVER, is_ticked, status_in
from ...tables.table import Row
from ...tables.unused import FileColumn
from ...tables.words import NO, is_one_of
from ..machine import bare_name
from ..steps import MAX_STEPS
from ..tickets import KINDS
from .order_rows import grouped_by
from .progress import as_percent
from .ticket_headings import settle_times
from .words import CELLS, TICKET_HEADINGS

NOTHING_BOOKED = "having no hours booked"
_ESTIMATES, _ACTUALS = ("est_setup_min", "est_run_min"), ("setup_min", "run_min")
_QUANTITIES = "quantity_done", "quantity_lost"
_NEARLY_ALL = 0.9
"""Of the parts. The others may have been scrapped at an earlier step."""
_FAR_OFF, _ENOUGH_TO_TELL = 4, 3


class Bookings(RowRules):
    def settle_columns(self) -> bool:
        reading = self.reading
        # An operation's code reads like its number, but stands for where it runs.
        for field in reading.having("step"):
            coded = is_one_of(field.heading, CELLS["headings"]["operation_code"])
            if coded and not (reading.has("work_centre") or field.is_settled):
                reading.take(field, "work_centre", rank=NAMED)
        return settle_times(reading)

    def most_rows(self) -> int:
        return MAX_STEPS

    def bearing(self, column: FileColumn) -> str:
        return ""

    def finished(self, rows: list[Row]) -> list[Row]:
        reading = self.reading
        as_percent(reading, rows, "done_pct", 1)
        for row in rows:
            _as_setup_and_run(reading, row.values)
        if any("work_centre" in row.values for row in rows):
            placeless = [row for row in rows if "work_centre" not in row.values]
            reading.leave_out("having no work centre", placeless)
            rows = [row for row in rows if "work_centre" in row.values]
        faulty = {fault.row for fault in reading.faults}
        groups = _steps_in([row for row in rows if row.number not in faulty])
        once = _totals_repeat(reading, groups)
        told = any(_says_how_it_stands(row.values.get("status", "")) for row in rows)
        steps = []
        for own in groups:
            if _booked(own):
                reading.leave_out("a further booking of a step, and counted with it", own[1:])
                steps.append(_step(own, once=once, told=told))
            else:
                reading.leave_out(NOTHING_BOOKED, own)
        _ask_if_far_off(reading, steps)
        return sorted([*steps, *(r for r in rows if r.number in faulty)], key=lambda r: r.number)


def is_over(status: str) -> bool:
    return status.casefold() == "c" or is_ticked(status) or status_in(status) in OVER


def _says_how_it_stands(status: str) -> bool:
    """`Approved` or `Posted` is said of a booking, and not of its step."""
    plain = status.casefold() in {"s", "o", "open", *NO} or status_in(status) == "begun"
    return bool(status) and (plain or is_over(status))


def _as_setup_and_run(reading: Reading, values: dict[str, Any]) -> None:
    if "labour_min" in values and reading.has("labour_kind"):
        for kind in KINDS:
            if is_one_of(values.get("labour_kind", ""), TICKET_HEADINGS["cells"][kind]):
                values[f"{kind}_min"] = values["labour_min"]
    elif "labour_min" in values:
        values["whole_min"] = values["labour_min"]
    by_kind = reading.has("labour_min") and reading.has("labour_kind")

    def has(side: str, kind: str) -> bool:
        return reading.has(f"{side}{kind}_min") or (by_kind and not side)

    sides = "est_", ""
    wholes = [side for side in sides if not has(side, "run") and f"{side}whole_min" in values]
    for side in wholes:
        values[f"{side}run_min"] = values[f"{side}whole_min"] - values.get(f"{side}setup_min", 0)
    # Where one side cannot be split, the whole step is compared, as a run.
    if any(not has(side, "run") and not has(side, "setup") for side in sides):
        for side in sides if reading.has("whole_min", "est_whole_min", "labour_min") else ():
            if setup := values.pop(f"{side}setup_min", 0):
                values[f"{side}run_min"] = values.get(f"{side}run_min", 0) + setup


def _booked(rows: Sequence[Row]) -> float:
    return math.fsum(row.values.get(key, 0) for row in rows for key in _ACTUALS)


def _estimates(row: Row) -> tuple[float, ...]:
    return tuple(row.values.get(key, 0) for key in _ESTIMATES)


def _steps_in(rows: list[Row]) -> list[list[Row]]:
    """Without a step's number, its centre and its estimates tell it from the order's others."""

    def step(row: Row) -> object:
        values = row.values
        names = tuple(str(values.get(key, "")).casefold() for key in ("order", "part", "assembly"))
        if "order" not in values:
            return row.number
        return names, values.get("step") or (bare_name(values["work_centre"]), _estimates(row))

    found: list[list[Row]] = []
    for own in grouped_by(rows, step):
        places = [*grouped_by(own, lambda row: bare_name(row.values["work_centre"]))]
        # A step that moved to another machine is one ticket, if it reads as fast on each.
        most, estimate = max(map(_booked, places)), sum(_estimates(own[0]))
        moved = len({*map(_estimates, own)}) == 1 and most * _booked(own) < estimate**2
        found += [own] if moved else places
    return found


def _totals_repeat(reading: Reading, groups: list[list[Row]]) -> bool:
    """A join repeats a step's actual hours beside each of its bookings."""
    several = [own for own in groups if own[1:] and _booked(own) and any(_estimates(own[0]))]
    if not several or any(len({_booked([row]) for row in own}) > 1 for own in several):
        return False
    if median(_booked(own[:1]) / sum(_estimates(own[0])) for own in several) < _NEARLY_ALL:
        return False
    text = f"The rows of a step all have the same actual hours, as {reading.about(several[0][0])}"
    choices = {"once": "They are the step's total", "add": "Each row is a booking, so add them"}
    return reading.choose("repeated hours", f"{text} and its like.", choices, "once") == "once"


def _step(rows: list[Row], *, once: bool, told: bool) -> Row:
    def cells(key: str) -> list[Any]:
        return [row.values[key] for row in rows if key in row.values]

    values = {key: value for row in reversed(rows) for key, value in row.values.items()}
    values["work_centre"] = max(rows, key=lambda row: _booked([row])).values["work_centre"]
    for key in values.keys() & {*_ESTIMATES}:
        # Estimates that differ are each booking's share.
        given = {*cells(key)} - {0}
        values[key] = math.fsum(cells(key)) if len(given) > 1 else max(cells(key))
    for key in values.keys() & {*_ACTUALS}:
        values[key] = max(cells(key)) if once else math.fsum(cells(key))
    for key in values.keys() & {*_ESTIMATES, *_ACTUALS}:
        # 7.01 h would show as 420.5999999999999 min.
        values[key] = round(values[key], 6)
    made = sum(sum(cells(key)) for key in _QUANTITIES)
    short = "quantity_done" in values and made < _NEARLY_ALL * values.get("quantity", 0)
    left = min(cells("left_min"), default=0) > 0 or max(cells("done_pct"), default=100) < 100
    if not any(map(is_over, cells("status"))) and (told or short or left):
        values["unfinished"] = True
    return Row(rows[0].number, values)


def _ask_if_far_off(reading: Reading, steps: list[Row]) -> None:
    """An estimate for each part, or in another unit, would stretch every plan many times."""
    whole = [row.values for row in steps if not row.values.get("unfinished")]
    for kind, estimate, actual in zip(("set-up", "run"), _ESTIMATES, _ACTUALS, strict=True):
        ratios = [e[actual] / e[estimate] for e in whole if e.get(actual) and e.get(estimate)]
        if len(ratios) >= _ENOUGH_TO_TELL and not 1 / _FAR_OFF < median(ratios) < _FAR_OFF:
            text = f"The usual {kind} took {median(ratios):.3g} times its estimate. "
            text += "Are both for the whole step, and read in the right unit?"
            reading.choose(f"{kind} far off", text, {"right": "The times are right"})
