"""What has changed since the day before, how the dates have held, and whether the plan is old."""

import streamlit as st

from core.schedule.analysis.changes import are_related, changes_between, in_short
from core.schedule.analysis.outlook import Prospect
from core.schedule.history import record_of
from core.schedule.mornings import with_prospects
from core.schedule.sheets.briefing import changes_sheet
from core.shop.tables.layouts import ORDERS
from core.tables.samples import is_sample
from pages.widgets import results
from pages.widgets.glance import glance_table
from pages.widgets.state import current, settings, workspace
from pages.widgets.workspace import visitors_time

from .risk import WAITING
from .searching import Search


def since_the_last_plan(search: Search) -> None:
    plans = workspace().plans
    before = (plans if search.settled else plans.followed_by(search.kept)).before_export
    if not (before and are_related(before, search.kept)):
        return
    results.section(f"Since the plan of {before.start:%a} {before.start.day} {before.start:%b}")
    if not search.settled:
        st.caption(WAITING)
        return
    changes = changes_between(before, search.kept, search.shown.problem.book.absent)
    results.finding(in_short(changes))
    if changes:
        glance_table(changes_sheet(changes), rows=8)
        st.caption(
            "Moved: ready on another day, or on another machine. "
            "Finished: closed in the export, or gone from it with time enough to be made."
        )


def keep_the_safe_dates(search: Search, prospects: list[Prospect] | None) -> None:
    if prospects is not None:
        space = workspace()
        space.plans = with_prospects(space.plans, search.shown, prospects)


def how_dates_have_held(search: Search) -> None:
    record = record_of(workspace().plans.history, search.shown.calendar.start.date())
    if record.finished:
        results.section("How the dates have held")
        results.finding(record.sentence)
        st.caption(
            "Counted by the day. An order ended between the last export that had it and the next, "
            "so daily exports tell most. Held, left-out and missing orders do not count."
        )


def old_start_caution() -> None:
    start, now = settings().start, visitors_time()
    if start.date() >= now.date() or is_sample(current().tables[ORDERS], edited=True):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        results.caution(
            f"This plan starts on {start:%A} {start.day} {start:%B}. "
            "A new export brings it up to date."
        )
        st.button(
            "Plan these orders from now",
            on_click=lambda: workspace().change(start=now, start_chosen=False),
        )
