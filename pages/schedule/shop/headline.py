"""The answer, what it gains over today's way, and how the search stands."""

import time
from collections.abc import Callable

import streamlit as st

from core.jobshop.insights import gain_from_speeds
from core.machines.timeline import DAY
from core.scenario.scenario import Scenario
from core.scheduling.punctuality import punctuality_of
from pages.widgets.display import current_display
from pages.widgets.exports import record, report
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import answer, finding, lines
from pages.widgets.state import DIALOG_OPEN

from ..sections import on_time_figure
from .searching import Search, drawn_in_this_run, search_of

_POLL_SECONDS = 0.7
_STEPS_DRAWN_A_SECOND = 500
_UNPROVED = "This plan is not proved to be the best: a better one may exist."


def headline(search: Search, figures_of: Callable[[Scenario], list[Figure]]) -> None:
    counts = punctuality_of(search.shown.jobs)
    report().doubts[:0] = counts.doubts
    if not counts.dated:
        answer("No order has a due date, so each runs at its cheapest.")
    elif counts.late:
        answer(f"{counts.on_time:,} of {counts.orders} on time. {counts.late:,} will be late.")
    else:
        answer(f"{counts.all_of_them} is on time.")
    headline_figures(figures_of)
    finding(_gain_sentence(search))
    _state(search, list(drawn_in_this_run()))


def figures(scenario: Scenario) -> list[Figure]:
    search = search_of(scenario)
    plan, today, counts = search.shown.timing, search.today, punctuality_of(search.shown.jobs)

    def money(amount: float) -> str:
        return current_display().money(amount, 0)

    def days(amount: float) -> str:
        return f"{amount:,.1f}"

    usual = "Usual way:"
    return [
        on_time_figure(counts, f"{usual} {counts.dated - today.late_count:,}"),
        Figure(
            "Days late in all",
            plan.late_min.sum() / DAY,
            days,
            f"{usual} {days(today.late_min.sum() / DAY)}",
        ),
        Figure("Machines and tools", plan.cost, money, f"{usual} {money(today.cost)}"),
        Figure("Cost of lateness", plan.late_cost, money, f"{usual} {money(today.late_cost)}"),
    ]


def _gain_sentence(search: Search) -> str:
    money, usual = current_display().money, "the usual way, by due date at today's speeds"
    gain, speeds = (
        round(search.today.total - search.shown.timing.total),
        round(gain_from_speeds(search.shown)),
    )
    if gain < 0:
        return f"This costs {money(-gain, 0)} more than {usual}, which stock or a limit rules out."
    if not gain:
        return f"This costs the same as {usual}."
    sentence = f"**{money(gain, 0)} better** than {usual}"
    if speeds <= 0 or speeds >= gain:
        return f"{sentence}, all from {'speeds' if speeds > 0 else 'sequence and machines'}."
    parts = f"{money(gain - speeds, 0)} from sequence and machines, {money(speeds, 0)} from speeds"
    return f"{sentence}: {parts}."


def _state(search: Search, drawn: list[Search]) -> None:
    proof = "Proved: no plan is cheaper." if search.shown.status == "optimal" else _UNPROVED
    record("finding", proof)
    with st.container(horizontal=True, vertical_alignment="center", height=44, border=False):
        if any(each.shown_as_running for each in drawn):
            _progress(drawn, time.monotonic(), [True])
        else:
            st.caption(proof, width="content")
            if search.shown.status != "optimal" and search.shown.problem.shop.tasks:
                st.button(
                    "Search on",
                    on_click=search.search_on,
                    type="tertiary",
                    icon=":material/play_arrow:",
                )
    if search.failure:
        st.warning("The search ended early. The plan shown is sound, but may be far from the best.")
        lines([search.failure])


@st.fragment(run_every=_POLL_SECONDS)
def _progress(drawn: list[Search], drawn_at: float, first: list[bool]) -> None:
    """The search starts at the first poll, so that a run of slider moves starts none."""
    with st.container(horizontal=True, vertical_alignment="center"):
        share = min(each.progress for each in drawn if each.shown_as_running)
        words = (
            "Improving the plan. It is not proved."
            if share
            else "Preparing to improve this first plan…"
        )
        st.progress(share, words, width=320)
        stop = st.button("Stop", icon=":material/stop:")
    for each in drawn:
        if stop:
            each.stop()
        elif not first:
            each.watch()
    ended = any(each.shown_as_running and not each.running for each in drawn)
    rested = time.monotonic() - drawn_at > len(drawn[0].shown.steps) / _STEPS_DRAWN_A_SECOND
    improved = rested and any(each.latest is not each.shown for each in drawn)
    if (stop or not first) and (ended or improved) and not st.session_state.get(DIALOG_OPEN):
        st.rerun()
    first.clear()
