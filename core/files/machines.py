"""The machines table."""

from pathlib import Path

from ..errors import InputError
from ..milling.cutter import MAX_RPM
from ..scheduling.workload import Machine
from ..units import RATE
from .numbers import Decimal
from .reader import read_file
from .table import Column, Conventions, Layout, Table, named_rows

MACHINES = Layout(
    "machines",
    (
        Column("machine", "Machine", "The machine's name.", "text", needed=True),
        Column(
            "rate",
            "Rate",
            "What its time costs, operator and overhead included.",
            dimension=RATE,
            needed=True,
            least=1e-6,
            most=1e8,
        ),
        Column("max_rpm", "Top rpm", "Blank: no limit.", least=1, most=MAX_RPM),
    ),
)


def read_machines(path: str | Path, *, decimal: Decimal | None = None) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file."""
    return machines_in(read_file(path, MACHINES, Conventions(decimal)))


def machines_in(table: Table) -> tuple[Machine, ...]:
    faults = list(table.faults)
    rows = named_rows(table, "machine", faults).values()
    if faults:
        raise InputError(faults)
    values = (dict(row.values) for row in rows)
    return tuple(Machine(name=each.pop("machine"), **each) for each in values)
