"""Which of an uploaded file's columns is which."""

from typing import Any

import streamlit as st

from core.tables.headings import column_named
from core.tables.table import Column, Layout
from core.tables.text import CODE_PAGES
from pages.widgets.state import bound

from .table_set import TableSet

_NONE = "(none)"


def choose(tables: TableSet[Any], layout: Layout, key: str, heading: str) -> None:
    """An empty heading means that the file has no such column."""
    chosen = tables.uploads[layout][0].conventions.columns.get(layout.name, {})
    column = _named(layout, key)
    kept = {
        other: own
        for other, own in chosen.items()
        if _named(layout, other) != column and not (own and own == heading)
    }
    tables.read_again(layout, columns={layout.name: {**kept, key: heading}})


def column_pickers(tables: TableSet[Any], layout: Layout, *, asked: bool) -> None:
    upload, table = tables.uploads[layout]
    with st.expander("Which column is which", expanded=asked):
        st.caption("A change reads the file again, and so undoes edits made below.")
        slot = st.container(horizontal=True)
        everything = st.toggle("Show every column that Cutwise knows", key=f"all:{layout.name}")
        with slot:
            for column in layout.readable:
                usual = column.needed or column.clue or (asked and column in layout.columns)
                if everything or usual or column.key in table.headings:
                    _picker(tables, layout, column)
            if table.source.code_page:
                widget = bound(
                    f"encoding:{layout.name}",
                    upload.conventions.encoding or "cp1252",
                    lambda code: tables.read_again(layout, encoding=code),
                )
                st.selectbox(
                    "Alphabet", CODE_PAGES, format_func=CODE_PAGES.__getitem__, width=200, **widget
                )


def _picker(tables: TableSet[Any], layout: Layout, column: Column) -> None:
    table = tables.uploads[layout][1]
    # By its stem alone, the unit is the heading's own, or else is asked for.
    key = column.stem if _named(layout, column.stem) == column else column.key
    widget = bound(
        f"column:{layout.name}:{column.key}",
        table.headings.get(column.key, _NONE),
        lambda heading: choose(tables, layout, key, "" if heading == _NONE else heading),
    )
    options = [_NONE, *dict.fromkeys(filter(None, table.source.headings))]
    label = column.label if key == column.stem else column.title("metric")
    st.selectbox(label, options, help=column.help, width=200, **widget)


def _named(layout: Layout, key: str) -> Column | None:
    return (column_named(layout, key) or [None])[0]
