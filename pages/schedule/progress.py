"""How the search stands, and the buttons that stop it or take it further."""

import time

import streamlit as st

from core.schedule.analysis.insights import hedges
from pages.widgets.exports import record
from pages.widgets.results import caution, lines
from pages.widgets.state import DIALOG_OPEN

from .searching import STEPS_DRAWN_A_SECOND, Search, drawn_in_this_run, plan_afresh

_POLL_SECONDS = 0.7
_UNPROVED = "This plan is not proved to be the best: a better one may exist."


def search_state(search: Search) -> None:
    drawn = list(drawn_in_this_run())
    proved = search.shown.status == "optimal" and not hedges(search.shown)
    proof = "Proved: no plan is cheaper." if proved else _UNPROVED
    if search.shown.problem.is_exact and search.shown.status != "optimal":
        proof += " A longer time limit, under Method, may find it."
    record("finding", proof)
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        if any(each.shown_as_running for each in drawn):
            _progress(drawn, time.monotonic(), [True])
        else:
            short = proof if proved else "Not proved the best"
            st.caption(short, help=None if proved else proof, width="content")
            if not search.shown.is_final:
                _further(search)


def search_troubles(search: Search) -> None:
    if search.spurned:
        caution("The kept plan did not pass its check, so this is a new one that starts from it.")
    if search.failure:
        st.warning("The search ended early. The plan shown is sound, but may be far from the best.")
        lines([search.failure])


def _further(search: Search) -> None:
    st.button("Search on", on_click=search.search_on, type="tertiary", icon=":material/play_arrow:")
    if search.shown.aim.move_price:
        help = "Any step may move, for any gain. Pins, begun steps and frozen hours still hold."
        icon = ":material/refresh:"
        st.button("Plan afresh", on_click=plan_afresh, type="tertiary", icon=icon, help=help)


@st.fragment(run_every=_POLL_SECONDS)
def _progress(drawn: list[Search], drawn_at: float, first: list[bool]) -> None:
    """The search starts at the first poll, so that a run of slider moves starts none."""
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        share = min(each.progress for each in drawn if each.shown_as_running)
        words = "Improving the plan…" if share else "Preparing to improve it…"
        st.progress(min(share, 1.0), words, width=170)
        stop = st.button("Stop", icon=":material/stop:")
    for each in drawn:
        if stop:
            each.stop()
        elif not first:
            each.watch()
    ended = any(each.shown_as_running and not each.running for each in drawn)
    rested = time.monotonic() - drawn_at > len(drawn[0].shown.steps) / STEPS_DRAWN_A_SECOND
    improved = rested and any(e.latest is not e.shown and not e.mending for e in drawn)
    if (stop or not first) and (ended or improved) and not st.session_state.get(DIALOG_OPEN):
        st.rerun()
    first.clear()
