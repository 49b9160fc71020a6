"""The machines table."""

from pathlib import Path
from typing import Any

from ...errors import InputError
from ...tables.reader import read_file
from ...tables.table import Column, Conventions, Layout, Table, named_rows
from ...units import RATE
from ..machine import MAX_RPM, Machine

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
        Column("max_rpm", "Top rpm", "Blank: no limit.", least=1, most=MAX_RPM),
    ),
    starts_empty=True,
)


def read_machines(path: str | Path, **reading: Any) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file."""
    return machines_in(read_file(path, MACHINES, Conventions(**reading)))


def machines_in(table: Table) -> tuple[Machine, ...]:
    faults = list(table.faults)
    rows = named_rows(table, "machine", faults).values()
    if faults:
        raise InputError(faults)
    values = (dict(row.values) for row in rows)
    return tuple(Machine(name=each.pop("machine"), **each) for each in values)
