"""A table edited in place. Edits go through the same reader as a file."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from core.tables.reader import parse_typed
from core.tables.rules import RowRules
from core.tables.samples import edited_name
from core.tables.table import FIRST_ROW, Column, Layout, Row, Table
from core.tables.writer import guarded_text, shown
from core.units import FEED, LENGTH, POWER, ROUGHNESS, SPEED, TABLE_FEED, System
from pages.widgets.display import current_display
from pages.widgets.state import kept

from .table_set import TableSet


@dataclass
class _Grid:
    """Streamlit reports edits against the rows first shown, so those stay while it is on screen."""

    rows: list[dict[str, Any]]
    system: System
    table: Table | None
    key: str
    places: list[int] = field(default_factory=list)
    """Of the table's rows, among those first shown and then those added."""
    added: int = 0
    is_stale: bool = False


def table_editor(tables: TableSet[Any], layout: Layout) -> None:
    import pandas as pd

    grid = _grid(tables.entered[layout], current_display().system)
    frame = pd.DataFrame(grid.rows, columns=[column.key for column in layout.columns])
    frame = frame.astype({c.key: "float" if c.numeric else "string" for c in layout.columns})
    frame.index = pd.RangeIndex(FIRST_ROW, FIRST_ROW + len(frame), name="Row")
    st.data_editor(
        frame,
        column_config={column.key: _configured(column, grid.system) for column in layout.columns},
        column_order=_filled_first(grid, tables.entered[layout]),
        num_rows="dynamic",
        hide_index=False,
        disabled=["_index"],
        placeholder="",
        key=grid.key,
        on_change=lambda: _apply(grid, tables, layout),
    )


def _filled_first(grid: _Grid, table: Table) -> list[str]:
    keys = [column.key for column in table.columns_worth_showing]
    return sorted(keys, key=lambda key: all(row[key] in (None, "") for row in grid.rows))


def _grid(table: Table, system: System) -> _Grid:
    name = f"grid:{table.layout.name}"
    grid = kept(name, lambda: _Grid([], system, None, f"{name}:0"))
    is_current = grid.table is table and grid.system == system and grid.key in st.session_state
    if grid.is_stale or not is_current:
        grid.rows, grid.is_stale = [_cells(row, table.layout, system) for row in table.rows], False
        grid.table, grid.system = table, system
        grid.places, grid.added = [*range(len(table.rows))], 0
        grid.key = f"{name}:{int(grid.key.rpartition(':')[2]) + 1}"
    return grid


def _apply(grid: _Grid, tables: TableSet[Any], layout: Layout) -> None:
    edits = st.session_state[grid.key]
    if grid.table is not tables.entered[layout]:
        # A late report, on rows that have been replaced since.
        return
    rows = {
        place: {**row, **edits["edited_rows"].get(place, {})}
        for place, row in enumerate((*grid.rows, *edits["added_rows"]))
        if place not in edits["deleted_rows"]
    }
    texts = (
        [guarded_text(row.get(column.key)).strip() for column in layout.columns]
        for row in rows.values()
    )
    body = [(number, cells) for number, cells in enumerate(texts, FIRST_ROW) if any(cells)]
    before = tables.entered[layout]
    header = 1, [column.heading(grid.system) for column in layout.columns]
    table = (layout.rules or RowRules).completed(
        parse_typed(header, body, edited_name(before), layout)
    )
    # There is nobody to ask about a typed date, but it can be typed again.
    faults = (
        replace(f, remedy="Write it as 2027-01-29.") if f.setting else f for f in table.faults
    )
    notes = dict.fromkeys([*before.notes, *table.notes])
    # When an added row is deleted, those below it take other places.
    slipped = len(edits["added_rows"]) < grid.added
    known = {e: n for n, e in enumerate(grid.places) if not (slipped and e >= len(grid.rows))}
    places = [*rows]
    grid.places = [places[number - FIRST_ROW] for number, _ in body]
    typed = replace(table, faults=tuple(faults), notes=tuple(notes), unplanned=before.unplanned)
    tables.edit(typed, [known.get(place) for place in grid.places])
    grid.table, grid.added = tables.entered[layout], len(edits["added_rows"])
    # Afresh, so that its row numbers are those in the messages, and cells that followed show.
    grid.is_stale = bool(edits["deleted_rows"]) or not grid.table.says_the_same(typed)
    # Until then, another report must not look as if it took those cells back.
    for place, row, own in zip(grid.places, grid.table.rows, typed.rows, strict=False):
        if row.values != own.values and place < len(grid.rows):
            grid.rows[place] = _cells(row, layout, grid.system)


def _cells(row: Row, layout: Layout, system: System) -> dict[str, Any]:
    return {each.key: shown(row.values.get(each.key), each, system) for each in layout.columns}


def _configured(column: Column, system: System) -> Any:
    title = column.title(system, current_display().currency)
    if not column.numeric:
        return st.column_config.TextColumn(title, help=column.help)
    # Converting a unit adds digits that nobody measured. The value itself keeps them.
    small = column.dimension in (LENGTH, SPEED, FEED, ROUGHNESS, POWER, TABLE_FEED)
    return st.column_config.NumberColumn(
        title, help=column.help, format="%.5g" if small else "%.8g"
    )
