"""The check screen for a file of a new layout, and the line that stands for it afterwards."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from core.errors import condensed, counted
from core.exports.sheet import Sheet, SheetColumn
from core.tables.reading import row_list
from core.tables.table import Layout, Source, Table
from core.tables.writer import shown
from pages.widgets.actions import action_button
from pages.widgets.display import current_display
from pages.widgets.results import fault_list, unprinted_table

from .meanings import columns_strip
from .questions import ASKED, questions, row_buttons
from .table_set import Check, TableSet

_ROWS_SHOWN = 200
_MOST_LISTED = 12


def rows_as_read(tables: TableSet[Any], check: Check[Any]) -> Callable[[], None] | None:
    table, system = check.table, current_display().system
    rows = [row.values for row in table.rows[:_ROWS_SHOWN] if row.sound]
    columns = (
        SheetColumn(
            each.key, each.title(system), [shown(r.get(each.key), each, system) for r in rows]
        )
        for each in table.layout.columns
    )
    if rows:
        st.markdown("**As understood**")
        unprinted_table(Sheet(tuple(columns)), rows=5)
    return partial(tables.confirm, table.layout)


@dataclass(frozen=True)
class Preview:
    show: Callable[[TableSet[Any], Check[Any]], Callable[[], None] | None] = rows_as_read
    """Draws what a reading gives. Returns what confirms it, or None while something is lacking."""
    contents: Callable[[Table], str] = lambda table: ""


def reading_panel(tables: TableSet[Any], layout: Layout, preview: Preview | None = None) -> None:
    with st.container():
        if layout in tables.checks and tables.check_of(layout).is_understood:
            _use_or_keep(tables, layout)
        elif layout in tables.checks:
            _check_screen(tables, layout, preview or Preview())
        elif layout in tables.taken:
            _understood(tables, layout, preview or Preview())


def _use_or_keep(tables: TableSet[Any], layout: Layout) -> None:
    with st.container(border=True):
        _dropping(tables.check_of(layout))
        with st.container(horizontal=True, vertical_alignment="center"):
            keep, use = partial(tables.dismiss, layout), partial(tables.confirm, layout)
            st.button("Keep today's book", type="primary", on_click=keep)
            st.button("Use this file", on_click=use)
            st.caption(
                "Nothing has changed yet. If you use it, you can take it back.", width="content"
            )


def _dropping(check: Check[Any]) -> None:
    st.warning(
        "This file drops most of your open orders. Is it the right one?", icon=":material/help:"
    )
    st.text(f"With {check.upload.file}, {check.dropping}")


def _check_screen(tables: TableSet[Any], layout: Layout, preview: Preview) -> None:
    check = tables.check_of(layout)
    source = check.table.source
    st.subheader("Is this how your file is meant?", anchor=False)
    previous = f"Until you confirm, your previous {layout.name} stay in place."
    st.text(
        f"{check.upload.file}: {_account(check.table, preview)} {previous}"
        if check.table.rows
        else f"{check.upload.file} is not read yet. {previous}"
    )
    with st.container():
        if check.dropping:
            _dropping(check)
    with st.container():
        questions(tables, layout, check)
        if wrong := [each for each in check.faults if each.setting not in ASKED]:
            fault_list("This is wrong in the file, or in how it is read:", condensed(wrong))
    with st.container():
        if source.headings:
            columns_strip(tables, check)
    with st.container():
        confirm = preview.show(tables, check) if not check.table.faults else None
    with st.container():
        if source.checks:
            st.text(" ".join(source.checks))
        if source.left_out:
            _left_out(source)
    with st.container(horizontal=True, vertical_alignment="center"):
        blocked = not (confirm and check.can_be_used)
        action_button(
            "Confirm",
            f"confirm:{layout.name}",
            confirm or print,
            disabled=blocked,
            type="primary",
            icon=":material/check:",
        )
        row_buttons(tables, layout, check)
        st.button("Dismiss", on_click=tables.dismiss, args=(layout,), key=f"dismiss:{layout.name}")
        again = partial(tables.start_again, layout)
        st.button("Forget my answers", on_click=again, type="tertiary", key=f"again:{layout.name}")
        waits = "Settle what is marked above first."
        st.caption(
            waits if blocked else "The next file of this layout needs no check.", width="content"
        )


def _account(table: Table, preview: Preview) -> str:
    contents, gone = preview.contents(table), sum(map(len, table.source.left_out.values()))
    what = f"read: {contents}" if contents else f"of {table.layout.name} read"
    left_out = counted(gone, "row") if gone else "No row"
    return f"{counted(table.source.rows, 'row')} {what}. {left_out} left out."


def _left_out(source: Source) -> None:
    why = {number: reason for reason, numbers in source.left_out.items() for number in numbers}
    lines = (
        f"Left out as {reason}: {_some_rows(rows)}." for reason, rows in source.left_out.items()
    )
    st.text("\n".join(lines))
    cells = (
        SheetColumn(f"cell {n}", heading, [row[n] if row[n:] else "" for _, row in source.gone])
        for n, heading in enumerate(source.headings)
    )
    numbers = [number for number, _ in source.gone]
    first = (
        SheetColumn("row", "Row", numbers, 0),
        SheetColumn("why", "Left out as", [why[n] for n in numbers]),
    )
    with st.expander("The rows that are left out"):
        unprinted_table(Sheet((*first, *cells)), rows=8)


def _some_rows(rows: Sequence[int]) -> str:
    return row_list(rows[:_MOST_LISTED]) + " and more" * (len(rows) > _MOST_LISTED)


def _understood(tables: TableSet[Any], layout: Layout, preview: Preview) -> None:
    line = _account(tables.taken[layout].table, preview)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.success(line, icon=":material/check:")
        help = "Confirming it again undoes edits that were made since."
        again = partial(tables.check_again, layout)
        st.button(
            "Check how it was read",
            help=help,
            on_click=again,
            type="tertiary",
            key=f"check:{layout.name}",
        )
