"""The machines table."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...errors import Fault, quoted, some_of
from ...tables.headings import Field
from ...tables.reader import read_file
from ...tables.sifting import RowRules
from ...tables.table import Column, Conventions, Layout, Row, Table, named_rows, notes_or_raise
from ...units import POWER, RATE
from ..machine import MAX_RPM, Machine
from .calendar_text import days_in, shifts_in, times_down_in

_SPEEDS = "rpm", "speed rpm", "spindle rpm", "spindle speed", "spindle speed rpm"
_TOP_RPM = tuple(f"{end} {speed}" for end in ("max", "maximum", "top") for speed in _SPEEDS)
_LOWEST_RPM = tuple(f"{end} {speed}" for end in ("min", "minimum", "lowest") for speed in _SPEEDS)

_OUT_OF_SERVICE = re.compile(
    r"(under |in )?(maint\w*|repair\w*|down|broken\w*|breakdown|off|offline|inactive|disabled"
    r"|blocked"
    r"|problem|stopped|retired|scrapped|sold|unavailable|not available|out of \w+)\b.*",
    re.IGNORECASE,
)


class _MachineRows(RowRules):
    @classmethod
    def presets(cls, candidates: Sequence[Field], headings: Sequence[str]) -> dict[str, str]:
        """A list of work centres alone is one of machines."""
        found = {field.column.key: field.heading for field in reversed(candidates)}
        return (
            {}
            if "machine" in found or "work_centre" not in found
            else {"machine": found["work_centre"]}
        )


MACHINES = Layout(
    "machines",
    (
        Column(
            "machine",
            "Machine",
            "The machine's name.",
            "text",
            needed=True,
            synonyms=("machine", "machine name", "resource", "workstation", "name"),
        ),
        Column(
            "work_centre",
            "Work centre",
            "Machines of one centre can do each other's steps. Blank: its own name.",
            "text",
            synonyms=("work center", "work centre", "resource group", "machine group", "wc"),
        ),
        Column(
            "rate",
            "Rate",
            "What its time costs, operator and overhead included. Blank: the usual rate.",
            dimension=RATE,
            least=1e-6,
            most=1e8,
            money=True,
        ),
        Column("days", "Days", "As mon-sat. Blank: the shop's.", "text"),
        Column(
            "shifts",
            "Shifts",
            "As mon-thu 07:00-16:00, fri 07:00-12:00. Blank: the shop's.",
            "text",
        ),
        Column(
            "down",
            "Down",
            "As 2027-01-06, 2027-01-11..2027-01-15 or 2027-01-18 10:00-14:00.",
            "text",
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
        Column(
            "status",
            "Status",
            "One that is down or under maintenance gets no work.",
            "text",
            synonyms=("status", "state"),
        ),
    ),
    rules=_MachineRows,
)


def read_machines(path: str | Path, **reading: Any) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file."""
    return machines_in(read_file(path, MACHINES, Conventions(**reading)))[0]


def machines_in(table: Table) -> tuple[tuple[Machine, ...], tuple[str, ...]]:
    """With what was assumed in reading them."""
    faults: list[Fault] = []
    rows = named_rows(table, "machine", faults).values()
    machines = tuple(_machine(table, row, faults) for row in rows if row.sound)
    if machines and not any(each.in_service for each in machines):
        faults.append(
            Fault("No machine is in service.", "Correct the status of at least one.", table.file)
        )
    notes = notes_or_raise([table], faults)
    if out := [quoted(each.name) for each in machines if not each.in_service]:
        notes += (f"Out of service, and given no work: {some_of(out)}.",)
    if machines and not any(each.rate_per_min for each in machines):
        notes += (f"{table.file}: No rates were read, so all machines have the usual rate.",)
    return machines, notes


def _machine(table: Table, row: Row, faults: list[Fault]) -> Machine:
    values = dict(row.values)
    if values.get("min_rpm", 0) > values.get("max_rpm", MAX_RPM):
        faults.append(
            table.fault(row, "min_rpm", "It is above the top rpm.", "Swap or correct the two.")
        )
    for key, read in (("days", days_in), ("shifts", shifts_in), ("down", times_down_in)):
        found: list[Fault] = []
        values[key] = read(values.get(key, ""), found)
        faults += (table.fault(row, key, each.cause, each.remedy) for each in found)
    in_service = not _OUT_OF_SERVICE.fullmatch(values.pop("status", ""))
    return Machine(name=values.pop("machine"), in_service=in_service, **values)
