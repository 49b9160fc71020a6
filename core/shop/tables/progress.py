"""How far an order or a step has got."""

import math
from collections.abc import Sequence

from ...errors import quoted
from ...tables.dates import is_placeholder
from ...tables.questions import IGNORE
from ...tables.reading import Reading
from ...tables.statuses import Status, is_ticked, status_in
from ...tables.table import Row
from ...tables.words import NO
from .outside import is_outside, is_sent
from .steps import standard_in

_LETTERS: dict[str, Status] = {"c": "finished", "s": "begun", "o": "open"}
_MEANINGS = {
    "open": "It is still to do",
    "begun": "It has begun",
    "finished": "It is finished or cancelled",
    "held": "It cannot go on, so leave the order out",
}
_STORED = {"finished": "done", "cancelled": "done", "begun": "begun", "held": "held"}


def meaning_of(reading: Reading, row: Row, text: str, *, of_a_step: bool = False) -> str:
    """A status, but never `unknown` or `lacking`."""
    status = (of_a_step and _LETTERS.get(text.casefold())) or status_in(text)
    if status == "lacking" and "release" in row.values:
        return "open"
    if status not in ("unknown", "lacking"):
        return status
    words = f"What does the status {quoted(text)} mean, as in {reading.about(row)}?"
    proposal = "held" if status == "lacking" else "open"
    return reading.choose(f"status {text}", words, _MEANINGS, proposal)


def settle_statuses(reading: Reading, rows: Sequence[Row]) -> None:
    """A step's status is stored as done, begun, held or nothing."""
    as_percent(reading, rows, "done_pct", 1)
    as_percent(reading, rows, "efficiency_pct", 2)
    for row in rows:
        values, status = row.values, "open"
        if text := values.pop("step_status", ""):
            sent = is_outside(row) and is_sent(text)
            status = "begun" if sent else meaning_of(reading, row, text, of_a_step=True)
        for mark in values.get("step_closed", ()):
            if is_ticked(mark):
                status = "finished"
            elif status == "open" and not (mark.casefold() in NO or is_placeholder(mark)):
                status = meaning_of(reading, row, mark, of_a_step=True)
        if values.get("setup_done") and status == "open":
            status = "begun"
        quantity = quantity_of(row)
        made = quantity and values.get("step_quantity_done", 0) >= quantity
        if values.get("step_ticked") or (values.get("done_pct", 0) >= 100 and not (made or text)):
            status = "finished"
        if status in _STORED or made:
            values["step_status"] = _STORED.get(status, "done") if not made else "done"
    _nothing_left(reading, rows)


def as_percent(reading: Reading, rows: Sequence[Row], key: str, most: float) -> None:
    """0.95 is 95%, where no figure is over `most` and none has a percent sign."""
    given = [row.values for row in rows if row.values.get(key)]
    signed = any("%" in c for f in reading.having(key) for c in reading.columns[f.position].cells)
    if not signed and all(each[key] <= most for each in given):
        for each in given:
            each[key] *= 100


def _nothing_left(reading: Reading, rows: Sequence[Row]) -> None:
    """Hours left of 0 finish a step, unless a status says that it is open and has overrun."""
    some = any(row.values.get("left_min") for row in rows)
    told = reading.has("step_status", "step_closed", "step_ticked") or (
        reading.has("status") and not reading.layout.daily
    )
    for row in rows:
        for key in ("left_min", "booked_min", "done_pct"):
            if row.values.get(key, 1) <= 0:
                del row.values[key]
                if key == "left_min" and some and not told and not is_outside(row):
                    row.values["step_status"] = "done"


def quantity_of(row: Row) -> int:
    """0 in a routing, whose orders have not been read."""
    return math.ceil(row.values.get("step_quantity") or row.values.get("quantity", 0))


def check_time_left(reading: Reading, rows: Sequence[Row]) -> None:
    """More than the whole step is no rest of it. It may be the whole order's."""
    for row in rows:
        values, quantity = row.values, quantity_of(row)
        if "left_min" not in values or not quantity or values.get("step_status") == "done":
            continue
        standard = standard_in(values, quantity)
        whole = values.get("setup_min", 0) + (standard.minutes(quantity) if standard else 0)
        if standard and values["left_min"] > 1.05 * whole + 6:
            text = f"Under {quoted(reading.heading('left_min'))}, {reading.about(row)} has "
            text += f"{values['left_min'] / 60:.3g} h left of a step that takes {whole / 60:.3g} h."
            choices = {"use": "The hours left hold for each step", IGNORE: "Do not use them"}
            if reading.choose("time left", text, choices) == "use":
                values.setdefault("step_status", "begun")
            else:
                for each in rows:
                    each.values.pop("left_min", None)
