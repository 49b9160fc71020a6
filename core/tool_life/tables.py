"""The life tests and stability tables."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import Fault
from ..machines.machine import MAX_RPM
from ..tables.reader import read_file
from ..tables.table import Column, Conventions, Layout, Table, notes_or_raise
from ..units import FEED, LENGTH, SPEED, TIME
from .records import Records
from .stability import Boundary

LIFE_TESTS = Layout(
    "life tests",
    (
        Column("speed", "Speed", "The cutting speed.", "number", SPEED, True, 0.01, 1e5),
        Column("feed", "Feed", "Needed only where feeds differ.", dimension=FEED, least=1e-6),
        Column("life", "Life", "Cutting time until it was worn out.", dimension=TIME, least=1e-4),
        Column("cut", "Cutting time", "When the edge was changed.", dimension=TIME, least=1e-4),
        Column("worn", "Worn", "yes or no: was it worn out by then?", "yes_no"),
    ),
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
)


def read_records(path: str | Path, **reading: Any) -> Records:
    """Raises InputError with every fault of the file."""
    return records_in(read_file(path, LIFE_TESTS, Conventions(**reading)))


def records_in(table: Table) -> Records:
    rows = [row.values for row in table.rows]
    lives = any("life_min" in row for row in rows) or "cut_min" not in table.headings
    keys = ["speed_m_min", *(["life_min"] if lives else ["cut_min", "worn"])]
    keys += ["feed_mm_rev"] if any("feed_mm_rev" in row for row in rows) else []
    notes = notes_or_raise([table], list(_incomplete_records(table, keys)))
    columns = {key: np.array([row[key] for row in rows]) for key in keys}
    return Records(
        columns["speed_m_min"],
        columns[keys[1]],
        columns.get("feed_mm_rev"),
        columns.get("worn"),
        notes,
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


def _incomplete_records(table: Table, keys: list[str]) -> Iterator[Fault]:
    either = "Give every row either life_min, or cut_min with worn."
    for row in (row for row in table.rows if row.sound):
        for key in (key for key in keys if key not in row.values):
            remedy = "Give a feed in every row or in none." if key == "feed_mm_rev" else either
            yield table.fault(row, key, "The cell is empty.", remedy)
        if "life_min" in row.values and row.values.get("worn") is False:
            cause = "An edge that is not worn has not shown its life."
            yield table.fault(
                row, "worn", cause, "Name the column cut_min instead of life_min.", "no"
            )
