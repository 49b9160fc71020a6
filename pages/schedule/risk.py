"""Replays of a plan with scatter and breakdowns. A page is drawn without them, and then again."""

from functools import partial
from weakref import WeakKeyDictionary

import streamlit as st

from core.arrays import Floats
from core.errors import counted
from core.scenario.planning import scatter_of
from core.scenario.scenario import Scenario
from core.schedule.analysis.insights import todays_plan
from core.schedule.analysis.outlook import EXACT_TIMES, Prospect, basis_of, prospects
from core.schedule.analysis.replay import Risk, Scatter, ends_under, risk_in
from core.schedule.plan import Plan
from pages.widgets.solving import in_background
from pages.widgets.state import DIALOG_OPEN, current, scratch, settings

from .searching import Search, of_this_run

WAITING = "This is worked out when the search ends. Stop it to go on now."
_MOST_SECONDS = 300


def headline_scatter(scenario: Scenario) -> Scatter:
    return scatter_of(scenario) if scenario.settings.plan_for_scatter else EXACT_TIMES


def ends_so_far(
    plan: Plan, scatter: Scatter, *, settled: bool, usual: bool = False
) -> Floats | None:
    """Of the plan, or of the usual way to do its work. `finish_replays` makes those it lacks."""
    if settled and (scatter, usual) not in _replays_of(plan):
        # Drawing the page again would close a dialog.
        if st.session_state.get(DIALOG_OPEN):
            return _replay(plan, scatter, usual)
        of_this_run("replays").append(partial(_replay, plan, scatter, usual))
    return _replays_of(plan).get((scatter, usual))


def finish_replays() -> None:
    """Last on a page, so that nothing waits for them."""
    if lacking := of_this_run("replays"):
        for each in lacking:
            each()
        st.rerun()


def _replays_of(plan: Plan) -> dict[tuple[Scatter, bool], Floats]:
    known: WeakKeyDictionary[Plan, dict[tuple[Scatter, bool], Floats]]
    known = scratch("risks").setdefault("replays", WeakKeyDictionary())
    return known.setdefault(plan, {})


def _replay(plan: Plan, scatter: Scatter, usual: bool = False) -> Floats:
    if (scatter, usual) not in (known := _replays_of(plan)):
        model, solution = (
            todays_plan(plan.problem) if usual else (plan.problem.model, plan.solution)
        )
        replay = partial(ends_under, model, solution, scatter)
        known[scatter, usual] = in_background(replay, _MOST_SECONDS)
    return known[scatter, usual]


def risk_of(plan: Plan) -> Risk:
    """It waits for the replays."""
    return risk_in(plan.problem.model, _replay(plan, scatter_of(current())))


def risk_so_far(search: Search) -> Risk | None:
    """None until the search has ended and its plan is replayed."""
    plan = search.shown
    ends = ends_so_far(plan, scatter_of(current()), settled=search.settled)
    return None if ends is None or not search.settled else risk_of(plan)


def prospects_of(search: Search) -> list[Prospect] | None:
    risk = risk_so_far(search)
    return None if risk is None else prospects(search.shown, risk)


def risk_sentence(found: list[Prospect]) -> str:
    if not (count := sum(each.at_risk for each in found)):
        return ""
    likely = round(sum(each.chance or 0 for each in found))
    expect = f"With scatter and breakdowns, expect about **{likely:,} on time**. "
    return (
        f"{expect * (not settings().plan_for_scatter)}{counted(count, 'order')} "
        f"{'is' if count == 1 else 'are'} at risk: on time as planned, but less than 9 times in 10."
    )


def assumed(plan: Plan) -> str:
    return basis_of(plan, scatter_of(current()))
