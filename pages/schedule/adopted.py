"""The options that the plan counts on."""

import streamlit as st

from core.scenario.planning import adoption_note, lapses_in
from core.schedule.options.adopting import Adopted
from pages.widgets import results
from pages.widgets.state import current, settings, workspace
from pages.widgets.undo import replace_workspace


def plan_with(adopted: tuple[Adopted, ...]) -> None:
    """In a copy of the workspace, so that Undo brings back the very plan."""
    workspace().settle(workspace())
    twin = workspace().twin()
    twin.change(adopted=adopted)
    replace_workspace(twin)


def adopted_list() -> None:
    if not (lapses := lapses_in(current())):
        return
    rows = st.container(gap=None)
    for place, (each, lapse) in enumerate(lapses):
        with (
            rows,
            st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False),
        ):
            icon = ":orange[:material/warning:]" if lapse else ":material/check:"
            st.markdown(icon, width="content")
            results.plain_finding(adoption_note(each, lapse))
            key = f"drop:{place}:{hash(each)}"
            st.button("Drop", key, on_click=_drop, args=(place, each), type="tertiary")


def _drop(place: int, one: Adopted) -> None:
    # A second click names one that has gone already.
    if (adopted := settings().adopted)[place : place + 1] == (one,):
        plan_with(adopted[:place] + adopted[place + 1 :])
