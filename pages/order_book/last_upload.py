"""Taking the last upload back, and the planner's corrections to the files."""

from collections.abc import Sequence

import streamlit as st

from core.errors import InputError, counted
from core.shop.settings import BOOK
from core.shop.tables.corrections import CORRECTED, Correction, corrections_in, without
from core.tables.table import Layout
from pages.widgets.choices import open_panel
from pages.widgets.results import lines
from pages.widgets.state import settings, workspace
from pages.widgets.undo import replace_workspace

from .book_inputs import book_summary, book_tables

_MOST_LISTED = 50


def summary_and_last_upload() -> None:
    tables = book_tables()
    with st.container(horizontal=True, vertical_alignment="center"):
        book_summary(link=False)
        if (last := workspace().last_upload) and not tables.checks:
            st.text(f"Last upload: {last.file}")
            help = "Brings back the tables, the start and the plan as they were before it."
            icon = ":material/undo:"
            st.button("Take it back", type="tertiary", icon=icon, help=help, on_click=_take_back)
    # The container is always there, so that a message does not rebuild the editor below it.
    with st.container():
        if overruled := [words for each in CORRECTED for words in tables.entered[each].overruled]:
            st.info("The new file has changed what you had corrected. There, the file now counts:")
            lines(overruled)


def _take_back() -> None:
    try:
        replace_workspace(workspace().without_last_upload())
    except InputError:
        workspace().last_upload = None
        st.toast("What was kept from before that upload is damaged. Upload the earlier file again.")


def corrections() -> None:
    entered, units = book_tables().entered, settings().units
    found = {layout: corrections_in(entered[layout], units) for layout in CORRECTED}
    listed = [(layout, each) for layout, own in found.items() for each in own]
    with st.container():
        title = f"Your corrections ({len(listed):,})"
        if not listed or not (panel := open_panel("panel:corrections", title)):
            return
        with panel:
            st.caption("Each holds in the next export, unless that changes the same cell.")
            unreadable = any(entered[layout].faults for layout in CORRECTED)
            for layout, each in listed[:_MOST_LISTED]:
                with st.container(horizontal=True, vertical_alignment="center"):
                    key = f"drop:{layout.name}:{each.places[0]}:{each.key}:{hash(each.words)}"
                    one = {layout: [each]}
                    st.button("Drop", key, on_click=_drop, args=(one,), disabled=unreadable)
                    st.text(each.words)
            if more := listed[_MOST_LISTED:]:
                st.text(f"And {counted(len(more), 'other')}.")
            if listed[1:]:
                st.button("Drop them all", on_click=_drop, args=(found,), disabled=unreadable)


def _drop(dropped: dict[Layout, Sequence[Correction]]) -> None:
    """In a copy of the workspace, so that Undo brings them back."""
    twin, units = workspace().twin(), settings().units
    tables = twin[BOOK]
    for layout, own in dropped.items():
        # A second click may name one that has gone already.
        if still := {*own} & {*corrections_in(tables.entered[layout], units)}:
            tables.enter(without(tables.entered[layout], still))
    replace_workspace(twin)
