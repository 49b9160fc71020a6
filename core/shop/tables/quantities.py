"""How many parts a row stands for: in which unit it counts, and what is done or lost."""

import math
from collections.abc import Sequence

from ...errors import quoted
from ...tables.questions import Question
from ...tables.reading import Reading
from ...tables.table import Row
from ...tables.words import PIECES, is_one_of
from .words import CELLS

_TAKEN_OFF = "quantity_done", "quantity_lost"


def pieces_in(unit: str) -> int | None:
    if is_one_of(unit, f"{PIECES}( s)?, none, 1"):
        return 1
    return next((int(n) for n, words in CELLS["units"].items() if is_one_of(unit, words)), None)


def counts_in_other_units(reading: Reading) -> bool:
    units = (c for f in reading.having("quantity_unit") for c in reading.columns[f.position].cells)
    return reading.has("pieces_a_unit", "stock_quantity") or any(pieces_in(u) != 1 for u in units)


def in_pieces(reading: Reading, rows: Sequence[Row], *, is_the_rest: bool) -> None:
    """`is_the_rest` is for a quantity that is only what is still open."""
    if not counts_in_other_units(reading):
        return
    for row in (row for row in rows if "quantity" in row.values):
        values, size = row.values, _size(reading, row, is_the_rest=is_the_rest)
        if size != 1:
            reading.notes.append("Quantities are converted to pieces.")
        for key in values.keys() & {"quantity", "step_quantity", "step_quantity_done", *_TAKEN_OFF}:
            # A third of a dozen is exported as 0.333.
            pieces = values[key] * size
            values[key] = round(pieces) if abs(pieces - round(pieces)) < 0.01 else pieces
        if not (isinstance(values["quantity"], int) and 1 <= values["quantity"] <= 1e7):
            remedy = "Give whole parts, up to 10,000,000."
            reading.fault(row, "quantity", "This is no number of parts.", remedy)


def _size(reading: Reading, row: Row, *, is_the_rest: bool) -> float:
    values = row.values
    if values.get("pieces_a_unit"):
        return values["pieces_a_unit"]
    if values.get("stock_quantity") and not is_the_rest:
        return values["stock_quantity"] / values["quantity"]
    if size := pieces_in(unit := values.get("quantity_unit", "1")):
        return size
    text = f"How many pieces are in one {quoted(unit)}, as in {reading.about(row)}?"
    return float(reading.ask(Question(f"pieces in {unit}", text, {}, "1", least=1e-6, most=1e6)))


def still_open(reading: Reading, rows: list[Row]) -> list[Row]:
    kept = []
    for row in rows:
        gone = sum(row.values.pop(key, 0) for key in _TAKEN_OFF)
        if gone > 0 and "quantity" in row.values:
            row.values["quantity"] = math.ceil(row.values["quantity"] - gone)
            reading.notes.append("Quantities are reduced by what is done or lost.")
        if row.values.get("quantity", 1) > 0:
            kept.append(row)
        else:
            reading.leave_out("having nothing open", [row])
            reading.note_absent("finished", row.values)
    return kept
