"""The row above every page: what is saved, the baseline, units, files and links."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.scenario.scenario import Scenario, Snapshot, sample_scenario
from core.scenario.settings import Settings
from pages.widgets.fields import named_options
from pages.widgets.state import DIALOG_OPEN, current, workspace
from pages.widgets.undo import can_undo, replace_workspace, undo
from pages.widgets.workspace import Workspace, visitors_time

from .browser import ask_before_leaving, run_again_after_an_outage
from .earlier_work import has_earlier_work
from .file_dialog import file_dialog
from .keeper import KEPT, is_kept, keep_work, keeper, open_another
from .keeping_notices import keeping_notice
from .note import show_received
from .share_dialog import is_submitted, share_dialog
from .sign_in import signed_in_as

_DAYS_A_FILE_IS_RECENT = 7


def toolbar(page: str) -> DeltaGenerator:
    """Gives the place for the report's button, which can be made only after the page."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        status = st.container(horizontal=True, vertical_alignment="center", width="content")
        unseen = st.container(horizontal=True, width="content", gap=None)
        st.space("stretch")
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            with st.container(width="content"):
                _baseline_menu()
            help = "Show the sample on every page. It can be undone."
            st.button("Reset", type="tertiary", help=help, on_click=_reset)
            _display_menu()
            saving = st.button("Save or open", icon=":material/folder_open:", type="tertiary")
            report_slot = st.container(width="content")
            sharing = st.button("Share", icon=":material/link:", type="primary") or is_submitted()
        if signed_in_as():
            st.button("Sign out", icon=":material/logout:", type="tertiary", on_click=st.logout)
    saving = saving or bool(st.session_state.get("earlier"))
    st.session_state[DIALOG_OPEN] = sharing or saving
    if sharing:
        share_dialog(page, [])
    elif saving:
        file_dialog(page)
    with unseen:
        keep_work()
        ask_before_leaving(workspace().unsaved and workspace().has_own_tables and not is_kept())
        run_again_after_an_outage()
    with status:
        _status()
    with st.container():
        keeping_notice()
        show_received(page)
    return report_slot


def _status() -> None:
    space = workspace()
    if is_kept() and (space.unsaved or space.origin == KEPT):
        if keeper().stamp and space.holds_work:
            _kept_badge(space)
    elif space.unsaved:
        help = "Share or Save keeps them. A reload does not bring them back."
        st.badge("Unsaved changes", icon=":material/edit:", color="violet", help=help)
    elif space.origin not in ("", KEPT):
        st.badge(space.origin, icon=":material/check:", color="blue")
    if can_undo():
        st.button("Undo", icon=":material/undo:", type="tertiary", on_click=undo)
    elif has_earlier_work():
        st.button("Earlier work", "earlier", icon=":material/history:", type="tertiary")


def _kept_badge(space: Workspace) -> None:
    help = "It is there after a reload, and tomorrow. Other people and computers do not see it."
    if space.filed and (visitors_time().date() - space.filed).days < _DAYS_A_FILE_IS_RECENT:
        st.badge(KEPT, icon=":material/check:", color="blue", help=help)
        return
    file = f"last file {space.filed.day} {space.filed:%b}" if space.filed else "no file saved"
    help += (
        " A browser may clear it, as Safari does after seven days without a visit. "
        "**Save or open** downloads it as a file."
    )
    st.badge(f"{KEPT}, {file}", icon=":material/save:", color="blue", help=help)


def _baseline_menu() -> None:
    icon = ":material/push_pin:"
    if not (baseline := workspace().baseline):
        help = "Every page then shows its figures against the scenario as it is now."
        st.button("Pin baseline", icon=icon, type="tertiary", help=help, on_click=_pin)
        return
    with st.popover("Baseline", icon=icon, type="tertiary"):
        st.button("Pin this scenario instead", width="stretch", on_click=_pin)
        st.button("Go back to the baseline", width="stretch", on_click=_go_back, args=(baseline,))
        st.button("Unpin", width="stretch", on_click=_pin, kwargs={"off": True})


def _pin(*, off: bool = False) -> None:
    baseline = None if off else current()
    if workspace().baseline:
        # The old one may be the only copy of its tables.
        replace_workspace(workspace().with_baseline(baseline), "with its old baseline")
    else:
        workspace().baseline = baseline


def _go_back(baseline: Scenario) -> None:
    space = workspace()
    plans = replace(space.plans, last=space.plans.baseline or space.plans.last)
    back = space.successor(replace(space.snapshot, scenario=baseline, plans=plans))
    back.change(**space.display)
    replace_workspace(back, "before going back to the baseline")


def _reset() -> None:
    sample = replace(sample_scenario(), settings=Settings(**workspace().display))
    open_another(Workspace(Snapshot(sample)), "before Reset")


def _display_menu() -> None:
    with st.popover("Units", type="tertiary"):
        st.segmented_control("Units", required=True, **named_options("units"))
        help = "A label only: nothing is converted."
        st.selectbox("Currency", help=help, **named_options("currency"))
