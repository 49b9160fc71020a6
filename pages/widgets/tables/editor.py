"""A table edited in place. Edits go through the same reader as a file."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from core.tables.reader import parse_typed
from core.tables.rules import RowRules
from core.tables.samples import edited_name
from core.tables.table import FIRST_ROW, Column, Layout, Table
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
    name, columns = f"grid:{table.layout.name}", table.layout.columns
    grid = kept(name, lambda: _Grid([], system, None, f"{name}:0"))
    if grid.table is not table or grid.system != system or grid.key not in st.session_state:
        grid.rows = [
            {c.key: shown(row.values.get(c.key), c, system) for c in columns} for row in table.rows
        ]
        grid.table, grid.system = table, system
        grid.key = f"{name}:{int(grid.key.rpartition(':')[2]) + 1}"
    return grid


def _apply(grid: _Grid, tables: TableSet[Any], layout: Layout) -> None:
    edits = st.session_state[grid.key]
    rows = [
        {**row, **edits["edited_rows"].get(position, {})}
        for position, row in enumerate(grid.rows)
        if position not in edits["deleted_rows"]
    ]
    texts = (
        [guarded_text(row.get(column.key)).strip() for column in layout.columns]
        for row in (*rows, *edits["added_rows"])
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
    grid.table = replace(table, faults=tuple(faults), notes=tuple(notes))
    tables.enter(grid.table)
    if edits["deleted_rows"]:
        # Show the table afresh, so that its row numbers are those in the messages.
        grid.table = None


def _configured(column: Column, system: System) -> Any:
    title = column.title(system, current_display().currency)
    if not column.numeric:
        return st.column_config.TextColumn(title, help=column.help)
    # Converting a unit adds digits that nobody measured. The value itself keeps them.
    small = column.dimension in (LENGTH, SPEED, FEED, ROUGHNESS, POWER, TABLE_FEED)
    return st.column_config.NumberColumn(
        title, help=column.help, format="%.5g" if small else "%.8g"
    )
