"""The packet for the floor and the plan's workbook. Neither is made until it is asked for."""

from functools import partial

import streamlit as st

from core.exports.excel_writer import to_workbook
from core.schedule.analysis.outlook import Prospect
from core.schedule.sheets.packet import packet_html
from core.schedule.sheets.plan import workbook_sheets
from pages.widgets.exports import print_button, report

from .searching import Search

_WAITING = "This is ready when the search ends. Stop it to go on now."


def packet_buttons(search: Search, prospects: list[Prospect] | None) -> None:
    """They wait for the search, or the floor would get a plan that is gone in a second."""
    plan, shown, searching = search.shown, report(), not search.settled
    with st.container(horizontal=True, width="content", vertical_alignment="center"):
        print_button(
            "Print today and tomorrow",
            partial(packet_html, plan, shown.system),
            _WAITING if searching else "Two working days, for each machine and each setter.",
            disabled=searching,
        )
        st.download_button(
            "Whole plan (Excel)",
            lambda: to_workbook(workbook_sheets(plan, prospects or [], shown.system), shown),
            f"plan_{plan.calendar.start:%Y-%m-%d}.xlsx",
            help=_WAITING if searching else "The steps, the orders' dates and the people's work.",
            disabled=prospects is None,
            icon=":material/download:",
            on_click="ignore",
        )
