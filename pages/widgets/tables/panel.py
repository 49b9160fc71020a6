"""Upload, template, editor and messages for a set of input tables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from core.errors import Fault, condensed, doubts_among
from core.tables.samples import example_table, is_sample, sample_table
from core.tables.table import Layout
from core.tables.writer import table_to_csv
from pages.widgets.choices import open_panel, open_tab, pick
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.results import fault_list, sample_badge
from pages.widgets.state import kept, workspace
from pages.widgets.undo import set_aside

from .editor import table_editor
from .reading import Preview, reading_panel
from .table_set import TableSet, Upload

_MOST_NAMED = 4

Asking = Callable[[Sequence[Fault]], str]
"""Words a request for values that are awaited."""


def _plain_request(awaited: Sequence[Fault]) -> str:
    return f"Fill in the blanks under **{awaited[0].awaited.capitalize()}**."


def table_tabs(
    tables: TableSet[Any],
    introductions: dict[Layout, str],
    asking: Asking = _plain_request,
    preview: Preview | None = None,
) -> None:
    waiting_changes(tables, asking)
    _go_to_what_is_awaited(tables)
    layouts = {layout.name.capitalize(): layout for layout in introductions}
    name, tab = open_tab(_tabs_name(tables), list(layouts))
    with tab:
        _table_panel(tables, layouts[name], introductions[layouts[name]], preview)


def _go_to_what_is_awaited(tables: TableSet[Any]) -> None:
    awaited = [fault.awaited for fault in tables.faults if fault.awaited]
    if awaited and tables.has_news:
        pick(_tabs_name(tables), awaited[0].capitalize())
    tables.has_news = False


def _tabs_name(tables: TableSet[Any]) -> str:
    return f"tab:{next(iter(tables.in_use)).file_stem}"


def _table_panel(
    tables: TableSet[Any], layout: Layout, introduction: str, preview: Preview | None
) -> None:
    st.markdown(introduction)
    upload_side, download_side = st.columns([3, 2], vertical_alignment="center")
    with upload_side:
        _uploader(tables, layout)
    with download_side, st.container(horizontal=True):
        _downloads(tables, layout)
    reading_panel(tables, layout, preview)
    if layout in tables.checks:
        return
    table_editor(tables, layout)
    st.caption(
        "Double-click a cell to change it. Add rows at the bottom; tick a row and press Delete to "
        "remove it."
    )


def source_line(tables: TableSet[Any], summary: str, origin: str = "made-up data") -> None:
    """Which data the figures rest on."""
    samples = [t.layout.name for t in tables.in_use.values() if is_sample(t, edited=True)]
    if samples:
        filled = sum(bool(table.rows) for table in tables.in_use.values())
        what = "shop" if len(samples) == filled > _MOST_NAMED else _joined(samples)
        sample_badge(f"Sample {what}: {origin}")
    record_tables(tables)
    report().doubts += doubts_among(tables.problem.notes)
    own = [
        t.file
        for t in tables.in_use.values()
        if t.rows and t.file and not is_sample(t, edited=True)
    ]
    if len(own) > _MOST_NAMED:
        own[1:] = [f"{len(own) - 1} other tables"]
    st.text(summary + (f", from {_joined(own)}" if own else ""))


def _joined(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def record_tables(tables: TableSet[Any]) -> None:
    for table in (table for table in tables.in_use.values() if table.rows):
        report().tables.append(table)
        report().inputs[f"Table of {table.layout.name}"] = table.file or "Set by the sliders"


def _uploader(tables: TableSet[Any], layout: Layout) -> None:
    # A fresh key empties the box, so that a corrected file of the same name can follow.
    uploads: dict[str, int] = kept("uploads", dict)
    key = f"upload:{layout.name}:{uploads.get(layout.name, 0)}"

    def take() -> None:
        if file := st.session_state[key]:
            upload = Upload(file.name, file.getvalue())
            if would_be_lost(tables, layout):
                set_aside(f"before {file.name} was uploaded")
                workspace().rename()
            tables.upload(layout, upload)
            uploads[layout.name] = uploads.get(layout.name, 0) + 1

    # Any file is let in, so that the reader can say what it is.
    label = f"Upload your {layout.name}"
    st.file_uploader(label, help="CSV, Excel or OpenDocument", key=key, on_change=take)


def would_be_lost(tables: TableSet[Any], layout: Layout) -> bool:
    """An upload of the shop's tables has a way back of its own."""
    table = tables.entered[layout]
    if not table.rows or any(each.daily for each in tables.entered):
        return False
    return not (
        table.says_the_same(sample_table(layout)) or table.says_the_same(example_table(layout))
    )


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


def waiting_changes(tables: TableSet[Any], asking: Asking) -> None:
    # The container is always there, so that a message does not rebuild the editor below it.
    with st.container():
        samples = {t.file: t.layout.name for t in tables.entered.values() if is_sample(t)}
        if tables.faults and all(fault.file in samples for fault in tables.faults):
            name = samples[tables.faults[0].file]
            st.info(f"That table is kept. The sample {name} do not fit it, so upload yours next.")
        elif wrong := [fault for fault in tables.faults if not fault.awaited]:
            fault_list(
                "Your latest changes are kept below but are not in use yet. The results rest on "
                "the previous tables until this is settled, by an edit or by another upload:",
                condensed(wrong),
            )
        if awaited := [fault for fault in tables.faults if fault.awaited]:
            st.info(asking(awaited))
        if tables.faults:
            st.button("Discard these changes", on_click=tables.go_back, icon=":material/undo:")


def tables_panel(title: str, tables: TableSet[Any], introductions: dict[Layout, str]) -> None:
    """The tables folded away, for a page whose answer comes first."""
    if panel := open_panel(f"panel:{next(iter(introductions)).file_stem}", title):
        with panel:
            table_tabs(tables, introductions)
    elif tables.faults or tables.checks:
        st.warning(f"Your latest changes under **{title}** are not in use yet. Open it to see why.")
