"""The machines table."""

from pathlib import Path
from typing import Any

from ...errors import InputError
from ...tables.reader import read_file
from ...tables.table import Column, Conventions, Layout, Table, named_rows
from ...units import POWER, RATE
from ..machine import MAX_RPM, Machine

_SPEEDS = "rpm", "speed rpm", "spindle rpm", "spindle speed", "spindle speed rpm"
_TOP_RPM = tuple(f"{end} {speed}" for end in ("max", "maximum", "top") for speed in _SPEEDS)
_LOWEST_RPM = tuple(f"{end} {speed}" for end in ("min", "minimum", "lowest") for speed in _SPEEDS)

MACHINES = Layout(
    "machines",
    (
        Column(
            "machine",
            "Machine",
            "The machine's name.",
            "text",
            needed=True,
            synonyms=("machine", "machine name", "work center", "work centre", "resource", "name"),
        ),
        Column(
            "rate",
            "Rate",
            "What its time costs, operator and overhead included.",
            dimension=RATE,
            needed=True,
            least=1e-6,
            most=1e8,
            money=True,
        ),
        Column("max_rpm", "Top rpm", "Blank: no limit.", least=1, most=MAX_RPM, synonyms=_TOP_RPM),
        Column("min_rpm", "Lowest rpm", "Blank: no limit.", most=MAX_RPM, synonyms=_LOWEST_RPM),
        Column(
            "power",
            "Power",
            "Of the spindle motor. Blank: no limit.",
            dimension=POWER,
            least=0.01,
            most=1e5,
            aliases=("spindle_power", "max_power"),
        ),
    ),
    starts_empty=True,
)


def read_machines(path: str | Path, **reading: Any) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file."""
    return machines_in(read_file(path, MACHINES, Conventions(**reading)))


def machines_in(table: Table) -> tuple[Machine, ...]:
    faults = list(table.faults)
    rows = named_rows(table, "machine", faults).values()
    for row in (row for row in rows if row.sound):
        if row.values.get("min_rpm", 0) > row.values.get("max_rpm", MAX_RPM):
            remedy = "Swap or correct the two."
            faults.append(table.fault(row, "min_rpm", "It is above the top rpm.", remedy))
    if faults:
        raise InputError(faults)
    values = (dict(row.values) for row in rows)
    return tuple(Machine(name=each.pop("machine"), **each) for each in values)
