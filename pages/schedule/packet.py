"""The packet for the floor and the plan's workbook. Neither is made until it is asked for."""

from functools import partial

import streamlit as st

from core.exports.excel_writer import to_workbook
from core.exports.report import Report
from core.scenario.planning import scatter_of
from core.schedule.analysis.outlook import prospects
from core.schedule.analysis.replay import Scatter, ends_under, risk_in
from core.schedule.plan import Plan
from core.schedule.sheets.packet import packet_html
from core.schedule.sheets.plan import workbook_sheets
from core.workers import in_worker
from pages.widgets.exports import print_button, report
from pages.widgets.state import current

from .searching import drawn_in_this_run

_WAITING = "This is ready when the search ends. Stop it to go on now."
_REPLAY_SECONDS = 120


def packet_buttons(plan: Plan) -> None:
    """They wait for the search, or the floor would get a plan that is gone in a second."""
    searching = any(each.shown is plan and not each.settled for each in drawn_in_this_run())
    with st.container(horizontal=True, width="content", vertical_alignment="center"):
        print_button(
            "Print today and tomorrow",
            partial(packet_html, plan, report().system),
            _WAITING if searching else "Two working days, for each machine and each setter.",
            disabled=searching,
        )
        st.download_button(
            "Whole plan (Excel)",
            partial(_workbook, plan, scatter_of(current()), report()),
            f"plan_{plan.calendar.start:%Y-%m-%d}.xlsx",
            help=_WAITING if searching else "The steps, the orders' dates and the people's work.",
            disabled=searching,
            icon=":material/download:",
            on_click="ignore",
        )


def _workbook(plan: Plan, scatter: Scatter, shown: Report) -> bytes:
    """The replays have fixed seeds, so the chances are those of the page."""
    model = plan.problem.model
    ends = in_worker(partial(ends_under, model, plan.solution, scatter), seconds=_REPLAY_SECONDS)
    sheets = workbook_sheets(plan, prospects(plan, risk_in(model, ends)), shown.system)
    return to_workbook(sheets, shown)
