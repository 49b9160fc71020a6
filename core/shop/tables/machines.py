"""The machines table."""

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...errors import Doubt, Fault, doubts_among, quoted, samples, some_of
from ...tables.headings import Field
from ...tables.reader import read_file
from ...tables.sifting import RowRules
from ...tables.statuses import status_in
from ...tables.table import (
    Column,
    Conventions,
    Known,
    Layout,
    Row,
    Table,
    named_rows,
    notes_or_raise,
    phrases,
)
from ...tables.text import TextRow
from ...tables.words import any_of, folded, has, lacks
from ...units import POWER, RATE
from ..machine import MAX_MACHINES, MAX_RPM, Machine
from .calendar_text import days_in, shifts_in, times_down_in
from .capacity import capacity_doubts

_SPEEDS = "rpm", "speed rpm", "spindle rpm", "spindle speed", "spindle speed rpm"
_TOP_RPM = tuple(f"{end} {speed}" for end in ("max", "maximum", "top") for speed in _SPEEDS)
_LOWEST_RPM = tuple(f"{end} {speed}" for end in ("min", "minimum", "lowest") for speed in _SPEEDS)

_SPINDLE = has(
    r"rpm, spindle, \w*drehzahl, \w*toerental, giri, tr min, u min, broche, husillo, mandrino"
)
_SPINDLE += lacks(
    r"""power, kw, hp, torque, nm, feed, tool\w*, bore, mm, m min, load, count, puissance, potencia,
    potenza"""
)
_TOP = r"max\w*, top, highest, limit, hochst\w*, massim\w+"
_LOWEST = r"(?<!tr )(?<!u )(?<!1 )(?<!giri )min, min(im|dest)\w+, lowest"

_OUT_OF_SERVICE = re.compile(
    any_of(
        r"""(under |in |en )?(maint|mant|manut|repa|ripar|wartung|onderhoud|panne).*,
        (down|broken\w*|breakdown|off|offline|inactive|disabled|problem|retired|scrapped|sold)\b.*,
        unavailable, not (available|in use|running), out of .*, decommissioned, defe[kc]t\w*,
        ausser betrieb, sto?e?rung, inaktiv, stillgelegt, hors service, a l arret,
        inacti(f|v[oa]|ef), fuera de servicio, averiad[oa], fuori (servizio|uso), guast[oa],
        buiten (bedrijf|gebruik), storing"""
    )
)
_NEGATED = re.compile(r"(not|nicht|non?|niet|pas|waiting|pending)\b")
_IN_SERVICE = re.compile(
    any_of(
        r"""ok, up, on, online, idle, setup, available, working, operational, production,
        produktion, (in|en) (service|use|operation|betrieb|servicio|servizio|bedrijf|gebruik),
        actif, acti(v[oa]|ef), attiv[oa], disponib\w+, beschikbaar, verfugbar"""
    )
    + "|"
)


class _MachineRows(RowRules):
    @classmethod
    def presets(
        cls, candidates: Sequence[Field], headings: Sequence[str], known: Known
    ) -> dict[str, str]:
        """A list of work centres alone is one of machines."""
        found = {field.column.key: field.heading for field in reversed(candidates)}
        return (
            {}
            if "machine" in found or "work_centre" not in found
            else {"machine": found["work_centre"]}
        )

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        return [*capacity_doubts(self.table.source.headings, self.fields, kept)]

    def fields_to_read(self) -> list[Field]:
        return list(self.fields)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        """A tick for in use, or for not, is stored as a status."""
        made = []
        for row in rows:
            values = dict(row.values)
            active, inactive = values.pop("active", True), values.pop("inactive", False)
            out = {"status": "inactive"} if not active or inactive is True else {}
            made.append(replace(row, values=values | out))
        return made, []


MACHINES = Layout(
    "machines",
    (
        Column(
            "machine",
            "Machine",
            "The machine's name.",
            "text",
            needed=True,
            synonyms=phrases(
                "machine, machine name, resource, workstation, maschine, máquina, macchina, name"
            ),
        ),
        Column(
            "work_centre",
            "Work centre",
            "Machines of one centre can do each other's steps. Several: Mill|Drill. "
            "Blank: its own name.",
            "text",
            synonyms=phrases("""work center, work centre, resource group, machine group, wc,
            arbeitsplatz, poste de travail, centro de trabajo, centro di lavoro, werkplek"""),
        ),
        Column(
            "machine_count",
            "How many",
            "Of machines alike, which are then numbered. Blank: one.",
            "whole",
            least=1,
            most=50,
            synonyms=phrases("""number of machines, no machines, number of resources, how many,
            anzahl maschinen, maschinenanzahl, nombre de machines, aantal machines"""),
            clue=any_of("machines, resources, count, qty, quantity, anzahl") + "$",
        ),
        Column(
            "rate",
            "Rate",
            "What its time costs, operator and overhead included. Blank: the usual rate.",
            dimension=RATE,
            least=1e-6,
            most=1e8,
            money=True,
            clue=has(
                r"""rate, costs?, price, \w*satz, taux, cout, tarifa, coste, costo, tariffa,
                \w*tarief"""
            )
            + lacks("feed, rapid, removal, setup"),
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
        Column(
            "max_rpm",
            "Top rpm",
            "Blank: no limit.",
            least=1,
            most=MAX_RPM,
            synonyms=_TOP_RPM,
            clue=_SPINDLE + has(_TOP),
        ),
        Column(
            "min_rpm",
            "Lowest rpm",
            "Blank: no limit.",
            most=MAX_RPM,
            synonyms=_LOWEST_RPM,
            clue=_SPINDLE + has(_LOWEST) + lacks(_TOP),
        ),
        Column(
            "power",
            "Power",
            "Of the spindle motor. Blank: no limit.",
            dimension=POWER,
            least=0.01,
            most=1e5,
            aliases=("spindle_power", "max_power"),
            clue=has(
                r"power, \w*leistung, puissance, potencia, potenza, \w*vermogen, motor, hp, kw"
            ),
        ),
        Column(
            "status",
            "Status",
            "One that is down or under maintenance gets no work.",
            "text",
            synonyms=phrases("status, state, zustand, statut, état, estado, stato"),
            clue=has(r"\w*status, condition, availability") + lacks("pct, percent, date"),
        ),
    ),
    (
        Column(
            "active",
            "Active",
            "no: it gets no work.",
            "yes_no",
            synonyms=phrases("in service, enabled, aktiv, actif"),
            clue=has(r"available, in use, verfugbar, disponib\w+, beschikbaar") + lacks("not, non"),
        ),
        Column(
            "inactive",
            "Inactive",
            "yes: it gets no work.",
            "yes_no",
            synonyms=phrases("disabled, blocked, gesperrt"),
            clue=has(
                """out of, unavailable, not available, ausser betrieb, hors service, fuera de,
                fuori, buiten"""
            ),
        ),
    ),
    rules=_MachineRows,
)


def read_machines(path: str | Path, **reading: Any) -> tuple[Machine, ...]:
    """Raises InputError with every fault of the file, and warns of what can change a result."""
    machines, notes = machines_in(read_file(path, MACHINES, Conventions(**reading)))
    for doubt in doubts_among(notes):
        warnings.warn(doubt, stacklevel=2)
    return machines


def machines_in(table: Table) -> tuple[tuple[Machine, ...], tuple[str, ...]]:
    """With what was assumed in reading them."""
    faults: list[Fault] = []
    rows = [row for row in named_rows(table, "machine", faults).values() if row.sound]
    machines = tuple(_numbered(table, rows, faults))
    if machines and not any(each.in_service for each in machines):
        faults.append(
            Fault("No machine is in service.", "Correct the status of at least one.", table.file)
        )
    notes = notes_or_raise([table], faults)
    if out := [quoted(each.name) for each in machines if not each.in_service]:
        notes += (Doubt(f"Out of service, and given no work: {some_of(out)}."),)
    statuses = (row.values.get("status", "") for row in rows)
    if unknown := [each for each in statuses if _is_in_service(each) is None]:
        words = f"Statuses that are not known, and taken as in service: {samples(unknown, 10)}."
        notes += (Doubt(f"{table.file}: {words}"),)
    if machines and not any(each.rate_per_min for each in machines):
        notes += (f"{table.file}: No rates were read, so all machines have the usual rate.",)
    return machines, notes


def _numbered(table: Table, rows: Sequence[Row], faults: list[Fault]) -> Iterator[Machine]:
    """A step that names a row of several machines may run on any of them."""
    counts = [row.values.get("machine_count", 1) for row in rows]
    if sum(counts) > max(MAX_MACHINES, len(rows)):
        cause = f"The counts come to more than {MAX_MACHINES} machines."
        faults.append(Fault(cause, "Check which column is read as how many.", table.file))
        return
    names = {row.values["machine"].casefold() for row in rows}
    for row, count in zip(rows, counts, strict=True):
        one = _machine(table, row, faults)
        if count == 1:
            yield one
            continue
        for name in (f"{one.name} #{number}" for number in range(1, count + 1)):
            if name.casefold() in names:
                cause = f"That makes a machine {quoted(name)}, which has a row of its own."
                faults.append(table.fault(row, "machine_count", cause, "Rename one of the two."))
            others = *one.other_centres, one.name
            yield replace(one, name=name, work_centre=one.centre, other_centres=others)


def _machine(table: Table, row: Row, faults: list[Fault]) -> Machine:
    values = {key: value for key, value in row.values.items() if key != "machine_count"}
    if len(centres := re.split(r"[,;|]", values.get("work_centre", ""))) > 1:
        values["other_centres"] = tuple(filter(None, map(str.strip, centres)))
    if values.get("min_rpm", 0) > values.get("max_rpm", MAX_RPM):
        faults.append(
            table.fault(row, "min_rpm", "It is above the top rpm.", "Swap or correct the two.")
        )
    for key, read in (("days", days_in), ("shifts", shifts_in), ("down", times_down_in)):
        found: list[Fault] = []
        values[key] = read(values.get(key, ""), found)
        faults += (table.fault(row, key, each.cause, each.remedy) for each in found)
    in_service = _is_in_service(values.pop("status", "")) is not False
    return Machine(name=values.pop("machine"), in_service=in_service, **values)


def _is_in_service(status: str) -> bool | None:
    if _OUT_OF_SERVICE.fullmatch(folded(status)) or status_in(status) == "held":
        return False
    usual = status_in(status) in ("open", "begun") and not _NEGATED.match(folded(status))
    return True if usual or _IN_SERVICE.fullmatch(folded(status)) else None
