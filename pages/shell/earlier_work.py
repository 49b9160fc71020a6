"""The list of work that was set aside, from which it is brought back."""

import json
from contextlib import suppress

import streamlit as st

from core.errors import InputError
from core.scenario.packing import unpacked
from pages.widgets.results import fault_list
from pages.widgets.state import workspace
from pages.widgets.undo import MOST_SET_ASIDE, Earlier, earlier_work
from pages.widgets.workspace import Workspace

from .browser import sync_list
from .keeper import keeper, open_another
from .sign_in import browser_slot


def has_earlier_work() -> bool:
    before = st.session_state.get("holds_earlier")
    return bool(before or keeper().claims or earlier_work().keys() - {workspace().name})


def earlier_work_list() -> None:
    if not (entries := _entries()):
        return
    st.subheader("Earlier work", anchor=False)
    st.caption(
        f"What was replaced is set aside in this browser: the last {MOST_SET_ASIDE}, as far as its "
        "storage has room."
    )
    for name, entry in entries.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            wanted = st.button("Bring back", f"bring_back:{name}")
            st.text(f"{entry.when}: {entry.why}")
        if wanted:
            _bring_back(entry)


def _entries() -> dict[str, Earlier]:
    """The newest first. What the browser holds may have been changed, and is checked."""
    held: dict[str, Earlier] = {}
    text = sync_list(browser_slot("earlier"), {}, (), MOST_SET_ASIDE, report=True)
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        held = {name: Earlier(**entry) for name, entry in json.loads(text).items()}
    return {
        name: entry
        for name, entry in reversed((held | earlier_work()).items())
        if isinstance(entry.text, str) and name != workspace().name
    }


def _bring_back(entry: Earlier) -> None:
    try:
        space = Workspace.of(unpacked(entry.text), "Brought back")
    except InputError as error:
        return fault_list("It did not open, and nothing has changed.", error.faults)
    open_another(space, "before other work was brought back")
    st.rerun()
