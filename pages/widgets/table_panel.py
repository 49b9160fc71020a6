"""Upload, template, editor and messages for a set of input tables."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.files.samples import is_sample, sample_table
from core.files.table import Layout
from core.files.writer import table_to_csv

from .display import current_display
from .results import fault_list
from .state import kept
from .table_editor import table_editor
from .tables import Refusal, TableSet, Upload

_ANSWERS = {
    "decimal": {"point": "Decimal point: 1,200.5", "comma": "Decimal comma: 1.200,5"},
    "date_order": {"day-first": "Day first: 31/01/2027", "month-first": "Month first: 01/31/2027"},
}


def table_tabs(tables: TableSet[Any], introductions: dict[Layout, str]) -> None:
    _waiting_changes(tables)
    names = [layout.name.capitalize() for layout in introductions]
    tabs = st.tabs(names, key=f"tabs:{names[0]}", on_change="rerun")
    for tab, (layout, introduction) in zip(tabs, introductions.items(), strict=True):
        if tab.open:
            with tab:
                _table_panel(tables, layout, introduction)


def _table_panel(tables: TableSet[Any], layout: Layout, introduction: str) -> None:
    st.markdown(introduction)
    upload_side, download_side = st.columns([3, 2], vertical_alignment="center")
    with upload_side:
        _uploader(tables, layout)
    with download_side, st.container(horizontal=True):
        _downloads(tables, layout)
    if layout in tables.refused:
        _refusal(tables, layout, tables.refused[layout])
    table_editor(tables, layout)
    st.caption(
        "Double-click a cell to change it. Add rows at the bottom; tick a row and press Delete to "
        "remove it. Your tables last until this tab is closed or reloaded, so download them."
    )


def source_line(tables: TableSet[Any], summary: str, origin: str = "made-up data") -> None:
    """Which data the figures rest on."""
    samples = [t.layout.name for t in tables.in_use.values() if is_sample(t, edited=True)]
    if samples:
        st.badge(f"Sample {' and '.join(samples)}: {origin}", color="orange")
    own = [
        t.file
        for t in tables.in_use.values()
        if t.rows and t.file and not is_sample(t, edited=True)
    ]
    st.text(summary + (f", from {' and '.join(own)}" if own else ""))


def _uploader(tables: TableSet[Any], layout: Layout) -> None:
    # A fresh key empties the box, so that a corrected file of the same name can follow.
    uploads: dict[str, int] = kept("uploads", dict)
    key = f"upload:{layout.name}:{uploads.get(layout.name, 0)}"

    def take() -> None:
        if file := st.session_state[key]:
            tables.upload(layout, Upload(file.name, file.getvalue()))
            uploads[layout.name] = uploads.get(layout.name, 0) + 1

    label = f"Upload your {layout.name}"
    st.file_uploader(label, ["csv", "tsv", "txt"], key=key, on_change=take)


def _downloads(tables: TableSet[Any], layout: Layout) -> None:
    system = current_display().system
    files = {
        "Template": (sample_table(layout), "_template"),
        "This table": (tables.entered[layout], ""),
    }
    for label, (table, ending) in files.items():
        st.download_button(
            label,
            partial(table_to_csv, table, system),
            f"{layout.file_stem}{ending}.csv",
            "text/csv",
            key=f"download:{layout.name}:{label}",
            icon=":material/download:",
            on_click="ignore",
        )


def _refusal(tables: TableSet[Any], layout: Layout, refusal: Refusal) -> None:
    questions = dict.fromkeys(fault.setting for fault in refusal.faults if fault.setting)
    fault_list(
        f"The file was not loaded, and your previous {layout.name} are still in place. "
        + (
            "Some values can be read in two ways: say below which is meant."
            if questions
            else "Correct what is listed below and upload it again."
        ),
        refusal.faults,
    )
    with st.container(horizontal=True):
        for question in questions:
            for reply, label in _ANSWERS[question].items():
                answered: dict[str, Any] = {question: reply}
                conventions = replace(refusal.upload.conventions, **answered)
                again = layout, replace(refusal.upload, conventions=conventions)
                st.button(label, on_click=tables.upload, args=again, type="primary")
        st.button("Dismiss", on_click=tables.dismiss, args=(layout,))


def _waiting_changes(tables: TableSet[Any]) -> None:
    # The container is always there, so that a message does not rebuild the editor below it.
    with st.container():
        samples = {t.file: t.layout.name for t in tables.entered.values() if is_sample(t)}
        if tables.faults and all(fault.file in samples for fault in tables.faults):
            name = samples[tables.faults[0].file]
            st.info(f"That table is kept. The sample {name} do not fit it, so upload yours next.")
        elif tables.faults:
            fault_list(
                "Your latest changes are kept below but are not in use yet. The results rest on "
                "the previous tables until this is settled, by an edit or by another upload:",
                tables.faults,
            )
        if tables.faults:
            st.button("Discard these changes", on_click=tables.go_back, icon=":material/undo:")


def tables_panel(title: str, tables: TableSet[Any], introductions: dict[Layout, str]) -> None:
    """The tables folded away, for a page whose answer comes first."""
    panel = st.expander(title, key=f"panel:{next(iter(introductions)).name}", on_change="rerun")
    if panel.open:
        with panel:
            table_tabs(tables, introductions)
    elif tables.faults:
        st.warning(f"Your latest changes under **{title}** are not in use yet. Open it to see why.")
