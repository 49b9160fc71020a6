"""The units of a step's times, where they stand beside them and not in a heading."""

from collections.abc import Sequence

from ...errors import quoted
from ...tables import numbers
from ...tables.columns import unit_asked
from ...tables.headings import Field
from ...tables.questions import Question
from ...tables.reading import Reading
from ...tables.table import Row
from ...tables.words import mentions
from .bases import OFFERED, UNITS, Basis, basis_in, size_of
from .words import CELLS

OWN_UNITS = "setup_min", "run_min", "wait_min", "move_min"


def _unit_key(key: str) -> str:
    return key.replace("_min", "_unit")


def shared_size(reading: Reading) -> float:
    """Of the one unit that all the file's columns of units name, or 0."""
    fields = reading.having(*map(_unit_key, OWN_UNITS))
    sizes = {size_of(cell) for each in fields for cell in reading.columns[each.position].cells}
    return sizes.pop() if len(sizes) == 1 else 0.0


def to_minutes(reading: Reading, rows: Sequence[Row], key: str) -> bool:
    """False until the unit is known."""
    sizes: dict[str, float] = {}
    for field in (each for each in reading.having(key) if not each.unit_size):
        for row in (row for row in rows if row.values.get(key)):
            if (unit := row.values.get(_unit_key(key), "")) not in sizes:
                sizes[unit] = _size(reading, row, unit, field)
            row.values[key] *= sizes[unit]
    return all(sizes.values())


def _size(reading: Reading, row: Row, unit: str, field: Field) -> float:
    if not unit:
        return shared_size(reading) or unit_asked(reading, field)
    if size := size_of(unit, days=field.key != "setup_min"):
        return size
    text = f"Which unit is {quoted(unit)}, as in {reading.about(row)}?"
    answer = reading.choose(f"unit {unit}", text, {key: each[0] for key, each in UNITS.items()})
    return UNITS[answer][1] if answer else 0.0


def run_bases(reading: Reading, rows: Sequence[Row], run: Field) -> dict[str, Basis | None]:
    """By the units beside the runs. A unit that the user gave the column overrules them."""
    found, epicor = dict[str, Basis | None](), mentions(reading.heading("run_unit"), "std ?format")
    for row in () if run.is_settled and run.unit_size else rows:
        if (unit := row.values.get("run_unit")) and unit not in found and row.values.get("run_min"):
            found[unit] = basis_in(unit, run.unit_size, epicor=epicor)
            if not found[unit]:
                text = f"What does the unit {quoted(unit)} mean, as in {reading.about(row)}?"
                answer = reading.choose(f"unit {unit}", text, {k: e[0] for k, e in OFFERED.items()})
                found[unit] = OFFERED[answer][1] if answer else None
    return found


def run_lots(reading: Reading, rows: Sequence[Row]) -> dict[str, float]:
    """By what stands beside the runs: the parts that one is for, or 0 until that is known."""
    found = {"": 1.0}
    for row in rows:
        if (text := row.values.get("run_lot", "")) not in found:
            word = text.casefold().removeprefix("per").strip(" /")
            whole = [n for n in numbers.readings(word).values() if n.is_integer()]
            if whole or word in CELLS["lots"]:
                found[text] = (min(whole) if whole else CELLS["lots"][word]) or 1.0
            else:
                words = f"For how many parts is a time by {quoted(text)}, as in row {row.number}?"
                found[text] = float(
                    reading.ask(Question(f"lot {text}", words, {}, least=1, most=1e6)) or 0
                )
    return found
