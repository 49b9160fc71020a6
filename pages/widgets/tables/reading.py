"""How an uploaded file was read, and the means to have it read another way."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.errors import Fault
from core.tables.table import Column, Layout
from core.tables.text import CODE_PAGES
from pages.widgets.display import current_display
from pages.widgets.results import fault_list
from pages.widgets.state import bound

from .table_set import TableSet

_NONE = "(none)"
_UNIT_WORDS = {"s": "seconds", "min": "minutes", "h": "hours", "days": "days"}
_ANSWERS = {
    "decimal": {"point": "Decimal point: 1,200.5", "comma": "Decimal comma: 1.200,5"},
    "date_order": {"day-first": "Day first: 31/01/2027", "month-first": "Month first: 01/31/2027"},
    "encoding": CODE_PAGES,
}


def reading_panel(tables: TableSet[Any], layout: Layout) -> None:
    with st.container():
        if layout in tables.refused:
            _refusal(tables, layout)
        if layout in tables.uploads:
            _choices(tables, layout)


def _refusal(tables: TableSet[Any], layout: Layout) -> None:
    faults = tables.refused[layout]
    questions = dict.fromkeys(fault.setting for fault in faults if fault.setting)
    ask = (
        "Say below how to read it." if questions else "Correct what is listed and upload it again."
    )
    fault_list(
        f"The file was not loaded, and your previous {layout.name} are still in place. {ask}",
        faults,
    )
    with st.container(horizontal=True):
        for question in questions:
            for reply, label in _ANSWERS.get(question, {}).items():
                again = partial(_read_again, tables, layout, **{question: reply})
                st.button(label, on_click=again, type="primary", key=f"{layout.name}:{reply}")
        if unitless := next((f for f in faults if f.setting == "columns" and f.choices), None):
            _unit_buttons(tables, layout, unitless)
        st.button("Dismiss", on_click=tables.dismiss, args=(layout,), key=f"dismiss:{layout.name}")


def _unit_buttons(tables: TableSet[Any], layout: Layout, fault: Fault) -> None:
    chosen = tables.uploads[layout][0].conventions.columns.get(layout.name, {})
    for key in fault.choices:
        if match := layout.match(key):
            columns = {layout.name: {**chosen, key: fault.column}}
            again = partial(_read_again, tables, layout, columns=columns)
            label = f"{match[0].label}, in {_UNIT_WORDS[key.rpartition('_')[2]]}"
            st.button(label, on_click=again, type="primary", key=f"{layout.name}:{key}")


def _choices(tables: TableSet[Any], layout: Layout) -> None:
    upload, table = tables.uploads[layout]
    asked = {fault.setting: fault for fault in tables.refused.get(layout, ())}
    sheets = asked["sheets"].choices if "sheets" in asked else table.source.sheets
    if len(sheets) > 1 or "sheets" in asked:

        def read_sheet(sheet: str | None) -> None:
            _read_again(tables, layout, sheets={layout.name: sheet}, columns={})

        widget = bound(f"sheet:{layout.name}", table.source.sheet or None, read_sheet)
        st.selectbox("Sheet", sheets, index=None, width=360, **widget)
    if not table.source.headings:
        return
    with st.expander("Which column is which", expanded="columns" in asked or table.source.guessed):
        st.caption("A change reads the file again, and so undoes edits made below.")
        with st.container(horizontal=True):
            for column in layout.readable:
                _column_picker(tables, layout, column)
            if table.source.code_page:
                store = partial(_read_again, tables, layout)
                widget = bound(
                    f"encoding:{layout.name}",
                    upload.conventions.encoding or "cp1252",
                    lambda code: store(encoding=code),
                )
                st.selectbox(
                    "Alphabet", CODE_PAGES, format_func=CODE_PAGES.__getitem__, width=200, **widget
                )


def _column_picker(tables: TableSet[Any], layout: Layout, column: Column) -> None:
    upload, table = tables.uploads[layout]
    system, now = current_display().system, table.headings.get(column.key, _NONE)
    chosen = upload.conventions.columns.get(layout.name, {})
    others = {key: h for key, h in chosen.items() if (layout.match(key) or [None])[0] != column}

    def has_own_unit(heading: str) -> bool:
        return (layout.match(heading) or [None])[0] == column

    def store(heading: str) -> None:
        key = heading if has_own_unit(heading) else column.heading(system)
        kept = {key: own for key, own in others.items() if own != heading}
        _read_again(
            tables,
            layout,
            columns={layout.name: {**kept, key: "" if heading == _NONE else heading}},
        )

    # A heading that names its unit keeps it. Any other is taken to be in the label's.
    label = column.label if has_own_unit(now) else column.title(system)
    options = [_NONE, *dict.fromkeys(filter(None, table.source.headings))]
    widget = bound(f"column:{layout.name}:{column.key}", now, store)
    st.selectbox(label, options, help=column.help, width=200, **widget)


def _read_again(tables: TableSet[Any], layout: Layout, **answers: Any) -> None:
    upload = tables.uploads[layout][0]
    tables.upload(layout, replace(upload, conventions=replace(upload.conventions, **answers)))
