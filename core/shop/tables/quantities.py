"""How many parts a row stands for: in which unit it counts, and what is done or lost."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...errors import Doubt, Fault, samples
from ...tables.sifting import rows_note
from ...tables.table import Row, Table
from ...tables.words import PIECES, any_of, folded

UNIT_KEYS = "quantity_unit", "pieces_a_unit", "stock_quantity"
_TAKEN_OFF = "quantity_done", "quantity_lost"
_SIZES = {
    re.compile(any_of(words)): size
    for words, size in {
        rf"{PIECES}( s)?, none, 1": 1,
        "pairs?( s)?, pr, paare?, paires?, pares?, par, pai[oa]": 2,
        """dozens?( s)?, doz, dz, dzn, dutzende?, dtz, douzaines?, docenas?, dozzin[ae],
        dozijn(en)?""": 12,
        "hundreds?, hundert": 100,
        "gross": 144,
        "thousands?, tausend, tsd": 1000,
    }.items()
}


def pieces_in(unit: str) -> int | None:
    return next((size for words, size in _SIZES.items() if words.fullmatch(folded(unit))), None)


def in_pieces(
    rows: list[Row], table: Table, faults: list[Fault], *, is_open: bool
) -> tuple[list[Row], list[str]]:
    """`is_open` is for a quantity that is only the rest of what was ordered."""
    made, converted, unknown = [], 0, []
    for row in rows:
        values = {key: value for key, value in row.values.items() if key not in UNIT_KEYS}
        if row.sound and "quantity" in values:
            if (size := _size(row.values, is_open=is_open)) is None:
                unknown.append(row.values["quantity_unit"])
            converted += size not in (None, 1)
            for key in values.keys() & {"quantity", "step_quantity_done", *_TAKEN_OFF}:
                values[key] = _whole(values[key] * (size or 1))
            if not (isinstance(values["quantity"], int) and 1 <= values["quantity"] <= 1e7):
                remedy = "Give whole parts, up to 10,000,000."
                faults.append(table.fault(row, "quantity", "This is no number of parts.", remedy))
                row = replace(row, sound=False)
        made.append(replace(row, values=values))
    notes = [f"Rows whose quantity is converted to pieces: {converted:,}."] * bool(converted)
    return made, notes + [Doubt(f"Quantities in {samples(unknown)} are taken as pieces.")] * bool(
        unknown
    )


def still_open(rows: list[Row]) -> tuple[list[Row], list[str]]:
    kept, finished, reduced = [], [], 0
    for row in rows:
        values = dict(row.values)
        gone = [values.pop(key, 0) for key in _TAKEN_OFF]
        if row.sound and any(gone):
            values["quantity"], reduced = math.ceil(values["quantity"] - sum(gone)), reduced + 1
            if values["quantity"] <= 0:
                finished.append(row.number)
                continue
        kept.append(replace(row, values=values))
    notes = [f"Rows whose quantity is reduced by what is done or lost: {reduced:,}."] * bool(
        reduced
    )
    return kept, notes + ([rows_note("having nothing open", finished)] if finished else [])


def _size(values: Mapping[str, Any], *, is_open: bool) -> float | None:
    if values.get("pieces_a_unit"):
        return values["pieces_a_unit"]
    if values.get("stock_quantity") and not is_open:
        return values["stock_quantity"] / values["quantity"]
    return pieces_in(values["quantity_unit"]) if "quantity_unit" in values else 1


def _whole(number: float) -> float:
    # A third of a dozen is exported as 0.333.
    return round(number) if abs(number - round(number)) < 0.01 else number
