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

_REPLAY_SECONDS = 120


def packet_buttons(plan: Plan) -> None:
    with st.container(horizontal=True, width="content", vertical_alignment="center"):
        print_button(
            "Print today and tomorrow",
            partial(packet_html, plan, report().system),
            "A sheet for each machine and each setter, for the next two working days.",
        )
        st.download_button(
            "Whole plan (Excel)",
            partial(_workbook, plan, scatter_of(current()), report()),
            f"plan_{plan.calendar.start:%Y-%m-%d}.xlsx",
            help="Every step, each order's dates and chances, and each person's work.",
            icon=":material/download:",
            on_click="ignore",
        )


def _workbook(plan: Plan, scatter: Scatter, shown: Report) -> bytes:
    """The replays have fixed seeds, so the chances are those of the page."""
    model = plan.problem.model
    ends = in_worker(partial(ends_under, model, plan.solution, scatter), seconds=_REPLAY_SECONDS)
    sheets = workbook_sheets(plan, prospects(plan, risk_in(model, ends)), shown.system)
    return to_workbook(sheets, shown)
