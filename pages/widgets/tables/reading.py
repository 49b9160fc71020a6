"""How an uploaded file was read, and the means to have it read another way."""

from functools import partial
from typing import Any

import streamlit as st

from core.errors import FEW_ROWS, Fault, doubts_among, rows_at_fault
from core.tables.sifting import RowRules
from core.tables.table import Layout, Table
from pages.widgets.display import counted
from pages.widgets.exports import report
from pages.widgets.results import fault_list, plain_cautions
from pages.widgets.state import bound

from .column_choice import column_pickers
from .questions import answers_to
from .table_set import TableSet

_FEW_AS_A_SHARE = 0.1


def reading_panel(tables: TableSet[Any], layout: Layout) -> None:
    with st.container():
        if layout not in tables.uploads:
            return
        table, faults = tables.uploads[layout][1], tables.faults_of(layout)
        if layout in tables.refused:
            _refusal(layout, faults)
        else:
            _understood(table)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for question in (*faults, *table.source.questions):
                answers_to(question, tables, layout)
            _row_buttons(tables, layout, faults)
            if tables.uploads[layout][0].as_before:
                again = partial(tables.forget_answers, layout)
                label = "Read with your answers for the last file. Ask me again"
                st.button(label, on_click=again, type="tertiary", key=f"ask:{layout.name}")
            if layout in tables.refused:
                st.button(
                    "Dismiss", on_click=tables.dismiss, args=(layout,), key=f"dismiss:{layout.name}"
                )
        asked = {fault.setting: fault for fault in faults}
        _sheet_picker(tables, layout, asked.get("sheets"))
        if table.source.headings:
            column_pickers(
                tables, layout, asked="columns" in asked and not asked["columns"].choices
            )


def _refusal(layout: Layout, faults: tuple[Fault, ...]) -> None:
    asks = any(fault.setting for fault in faults)
    ask = "Say below how to read it." if asks else "Correct what is listed and upload it again."
    kept = f"The file was not loaded, and your previous {layout.name} are still in place."
    fault_list(f"{kept} {ask}", faults)


def _understood(table: Table) -> None:
    read, contents = table.source.rows, (table.layout.rules or RowRules).contents(table)
    left_out = counted(read - len(table.rows), "row") if read > len(table.rows) else "No row"
    what = f"read: {contents}" if contents else f"of {table.layout.name} read"
    line = f"{counted(read, 'row')} {what}. {left_out} left out."
    st.success(line, icon=":material/check:")
    doubts = doubts_among(table.all_notes)
    plain_cautions(doubts)
    shown = {f"{table.file}: {each}" for each in doubts}
    report().doubts = [each for each in report().doubts if each not in shown]


def _row_buttons(tables: TableSet[Any], layout: Layout, faults: tuple[Fault, ...]) -> None:
    upload, table = tables.uploads[layout]
    given, bad = upload.conventions, rows_at_fault(faults)
    skipped, again = given.skip_rows.get(layout.name, ()), partial(tables.read_again, layout)
    few = 0 < len(bad) <= max(FEW_ROWS, _FEW_AS_A_SHARE * table.source.rows)
    if few and {row.number for row in table.rows} - set(bad):
        leave = partial(again, skip_rows={layout.name: {*skipped, *bad}})
        label = f"Leave out {'this row' if len(bad) == 1 else f'these {len(bad):,} rows'}"
        st.button(label, on_click=leave, type="primary", key=f"skip:{layout.name}")
    if skipped:
        label = f"Take the {counted(len(skipped), 'row')} back in"
        st.button(label, on_click=partial(again, skip_rows={}), key=f"unskip:{layout.name}")
    if table.source.unseen:
        rows = counted(table.source.unseen, "hidden or struck row")
        label = f"{'Take in' if given.skip_hidden else 'Leave out'} the {rows}"
        flip = partial(again, skip_hidden=not given.skip_hidden)
        st.button(label, on_click=flip, key=f"unseen:{layout.name}")


def _sheet_picker(tables: TableSet[Any], layout: Layout, question: Fault | None) -> None:
    source = tables.uploads[layout][1].source
    if question or len(source.sheets) > 1:

        def read_sheet(sheet: str | None) -> None:
            tables.read_again(layout, sheets={layout.name: sheet}, columns={}, skip_rows={})

        widget = bound(f"sheet:{layout.name}", source.sheet or None, read_sheet)
        sheets = question.choices if question else source.sheets
        st.selectbox("Sheet", sheets, index=None, width=360, **widget)
