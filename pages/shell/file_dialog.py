"""The dialog behind Save or open."""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.errors import InputError
from core.scenario.document import checked_json, from_json
from core.scenario.scenario import Snapshot
from pages.widgets.results import fault_list, lines
from pages.widgets.state import workspace
from pages.widgets.workspace import visitors_time

from .earlier_work import earlier_work_list
from .keeper import keep_work, open_another
from .keeping_notices import forget_button
from .note import note_to_pass_on, opened, with_note
from .share_dialog import what_else_goes_in, your_links


@st.dialog("Save or open a scenario", width="medium", on_dismiss="rerun")
def file_dialog(page: str) -> None:
    st.markdown("A scenario file holds every table, slider and date of every page, and the plan.")
    with st.container():
        _download()
    with st.container():
        _upload()
    with st.container():
        earlier_work_list()
    st.subheader("Your links", anchor=False)
    your_links(page)
    st.subheader("Your data", anchor=False)
    forget_button()
    keep_work("with the file")


def _download() -> None:
    snapshot = workspace().to_pass_on()
    try:
        data = checked_json(with_note(snapshot))
    except InputError as error:
        return fault_list("This scenario would not open again. Correct this first:", error.faults)
    what_else_goes_in()
    if any(note := note_to_pass_on()):
        st.caption("It also holds this title or note, which you can change under Share or Report.")
        lines([*filter(None, note)])
    st.download_button(
        "Download this scenario",
        data,
        f"cutwise_{visitors_time():%Y-%m-%d_%H%M}.json",
        "application/json",
        key="download:scenario",
        icon=":material/download:",
        on_click=partial(_mark_saved, snapshot),
    )


def _mark_saved(snapshot: Snapshot) -> None:
    space = workspace()
    # The link in the address is of another scenario, which a reload would pass off as this one.
    if space.unsaved:
        space.link = None
    space.saved, space.origin = snapshot, "Saved as a file"
    space.filed = visitors_time().date()


def _upload() -> None:
    if not (file := st.file_uploader("Open a scenario file", ["json"])):
        return
    try:
        snapshot = from_json(file.getvalue(), file.name)
    except InputError as error:
        return fault_list("The file was not opened, and nothing has changed.", error.faults)
    # So that two files can be compared: pin the first, and open the second.
    pinned = workspace().baseline
    origin = "Opened, against your baseline" if pinned else "As in the opened file"
    if pinned:
        plans = replace(snapshot.plans, baseline=workspace().plans.baseline)
        snapshot = replace(snapshot, baseline=pinned, plans=plans)
    space = opened(snapshot, origin)
    space.filed = visitors_time().date()
    open_another(space, "before a file was opened")
    st.rerun()
