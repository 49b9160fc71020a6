"""What was entered in a table, and outlives a new file that says nothing of it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...errors import quoted, some_of
from ...tables.samples import is_sample
from ...tables.table import FIRST_ROW, Layout, Row, Table
from .corrections import CORRECTED
from .lives import LIFE_KEYS
from .machines import MACHINES
from .next_export import with_corrections
from .tooling import CUTS, CUTTERS

Values = Mapping[str, Any]

_TESTED = {"tested_min_speed_m_min", "tested_max_speed_m_min"}
_LIFE_LAW = {"taylor_n", "taylor_c_m_min", "wear_shape", "life_min", *_TESTED}
_NAMED_BY = {
    CUTTERS: ("cutter",),
    MACHINES: ("machine",),
    CUTS: ("part", "step", "order", "cutter", "nc_tool", "current_rpm", "current_speed_m_min"),
}
_KEPT: dict[Layout, list[set[str]]] = {
    CUTTERS: [_LIFE_LAW, *({c.key} for c in CUTTERS.columns if c.key not in _LIFE_LAW)],
    MACHINES: [
        {"max_rpm"},
        {"min_rpm"},
        {"power_kw"},
        {"rate_per_min"},
        {"attended_pct"},
        {"unattended_min"},
    ],
    CUTS: [{*LIFE_KEYS}, {"load_pct"}, {"fixed"}, {"work_diameter_mm"}],
}
"""The cells of one set go together."""


def with_what_was_entered(before: Mapping[Layout, Table], new: Table) -> Table:
    """Rows are known by their names. A cutter that is in use stays, though the list lacks it."""
    layout, old = new.layout, before[new.layout]
    if layout in CORRECTED:
        return with_corrections(old, new)
    if layout not in _KEPT or is_sample(old) or not new.rows:
        return new

    def name(row: Row) -> tuple[str, ...]:
        return tuple(str(row.values.get(key, "")).casefold() for key in _NAMED_BY[layout])

    earlier, rows = {name(row): row.values for row in old.rows if row.sound}, []
    kept: dict[str, None] = {}
    filled = {key for row in new.rows for key in row.values}
    unsaid = [keys for keys in _KEPT[layout] if not keys & filled]
    for row in new.rows:
        values = (
            _merged(row.values, earlier.get(name(row), {}), unsaid) if row.sound else row.values
        )
        rows.append(replace(row, values=values))
        kept |= {row.values[_NAMED_BY[layout][0]]: None} if values != row.values else {}
    if layout is CUTTERS:
        listed, first = {*map(name, new.rows)}, max(new.rows[-1].number + 1, FIRST_ROW)
        used = {(each.casefold(),) for each in _cutters_named(before)} - listed
        still = [
            values
            for key, values in earlier.items()
            if key in used or (key not in listed and values.keys() & _TESTED)
        ]
        rows += (Row(number, values) for number, values in enumerate(still, first))
        kept |= dict.fromkeys(values["cutter"] for values in still)
    note = f"What the file lacks is kept from before, for {some_of([*map(quoted, kept)])}."
    return replace(new, rows=tuple(rows), notes=(*new.notes, note)) if kept else new


def _merged(new: Values, old: Values, unsaid: list[set[str]]) -> dict[str, Any]:
    kept = {key: old[key] for keys in unsaid for key in keys & old.keys()}
    if old.keys() & _TESTED and not new.keys() & _TESTED:
        # A measured life beats the one that a list gives.
        new = {key: value for key, value in new.items() if key not in _LIFE_LAW}
        kept |= {key: old[key] for key in _LIFE_LAW & old.keys()}
    return {**kept, **new}


def _cutters_named(tables: Mapping[Layout, Table]) -> Iterator[str]:
    others = (t for layout, t in tables.items() if layout is not CUTTERS and not is_sample(t))
    return (
        row.values["cutter"] for table in others for row in table.rows if "cutter" in row.values
    )
