"""The life tests and stability tables."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Doubt, Fault
from ..shop.machine import MAX_RPM
from ..tables.reader import conventions_from, read_file
from ..tables.table import Column, Layout, Row, Table, notes_or_raise
from ..tables.words import vocabulary
from ..units import FEED, LENGTH, SPEED, TIME
from .records import Logbook, Records
from .stability import Boundary

LIFE_TESTS = Layout(
    "life tests",
    (
        Column("speed", "Speed", "The cutting speed.", "number", SPEED, True, 0.01, 1e5),
        Column("feed", "Feed", "Needed only where feeds differ.", dimension=FEED, least=1e-6),
        Column("life", "Life", "Cutting time until it was worn out.", dimension=TIME, least=1e-4),
        Column("cut", "Cutting time", "When the edge was changed.", dimension=TIME, least=1e-4),
        Column("worn", "Worn", "yes or no: was it worn out by then?", "yes_no"),
        Column(
            "cutter",
            "Cutter",
            "Needed only for records of several tools.",
            "text",
        ),
    ),
    words=vocabulary(__file__, "headings"),
    rows_repeat=True,
)

STABILITY = Layout(
    "stability limits",
    (
        Column(
            "rpm",
            "rpm",
            "The spindle speed.",
            needed=True,
            least=1,
            most=MAX_RPM,
            aliases=("spindle_speed_rpm",),
        ),
        Column(
            "limiting_depth",
            "Limiting depth",
            "The deepest axial cut without chatter.",
            dimension=LENGTH,
            needed=True,
            aliases=("depth", "limit_depth", "depth_limit", "axial_depth"),
        ),
    ),
    rows_repeat=True,
)


def read_logbook(path: str | Path, **reading: Any) -> Logbook:
    """Raises InputError with every fault of the file."""
    return logbook_in(read_file(path, LIFE_TESTS, conventions_from(**reading)))


def logbook_in(table: Table) -> Logbook:
    groups: dict[str, list[Row]] = {}
    for row in table.rows:
        groups.setdefault(row.values.get("cutter", "").casefold(), []).append(row)
    faults, pooled = list[Fault](), len(groups) == len(table.rows) > 2
    if pooled or not groups:
        groups = {"": list(table.rows)}
    elif len(groups) > 1:
        remedy = "Name the cutter in every row or in none."
        faults += (
            table.fault(row, "cutter", "The cell is empty.", remedy) for row in groups.get("", ())
        )
    keys = {name: _keys(table, rows) for name, rows in groups.items()}
    for name, rows in groups.items():
        faults += _incomplete_records(table, rows, keys[name])
    notes = notes_or_raise([table], faults)
    if pooled:
        notes += (
            Doubt("No two records name the same cutter, so all are taken as edges of one tool."),
        )
    found = {
        name and rows[0].values["cutter"]: _records(rows, keys[name])
        for name, rows in groups.items()
    }
    return Logbook(found, notes)


def _keys(table: Table, rows: list[Row]) -> list[str]:
    lives = any("life_min" in row.values for row in rows) or "cut_min" not in table.headings
    keys = ["speed_m_min", *(["life_min"] if lives else ["cut_min", "worn"])]
    return keys + ["feed_mm_rev"] * any("feed_mm_rev" in row.values for row in rows)


def _records(rows: list[Row], keys: list[str]) -> Records:
    columns = {key: np.array([row.values[key] for row in rows]) for key in keys}
    return Records(
        columns["speed_m_min"], columns[keys[1]], columns.get("feed_mm_rev"), columns.get("worn")
    )


def boundary_in(table: Table) -> Boundary:
    """Of two depths at one rpm, the lower holds."""
    faults, depths = [], dict[float, float]()
    for values in (row.values for row in table.rows if row.sound):
        depths[values["rpm"]] = min(values["limiting_depth_mm"], depths.get(values["rpm"], np.inf))
    if len(depths) < 2 and not table.faults:
        faults.append(Fault("There are too few speeds.", "Give at least two.", table.file))
    notes = notes_or_raise([table], faults)
    rpm, depth = np.array(sorted(depths.items())).T
    return Boundary(rpm, depth, notes)


def _incomplete_records(table: Table, rows: list[Row], keys: list[str]) -> Iterator[Fault]:
    either = "Give every row either life_min, or cut_min with worn."
    for row in (row for row in rows if row.sound):
        for key in (key for key in keys if key not in row.values):
            remedy = "Give a feed in every row or in none." if key == "feed_mm_rev" else either
            yield table.fault(row, key, "The cell is empty.", remedy)
        if "life_min" in row.values and row.values.get("worn") is False:
            cause = "An edge that is not worn has not shown its life."
            yield table.fault(
                row, "worn", cause, "Name the column cut_min instead of life_min.", "no"
            )
