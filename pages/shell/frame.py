"""What surrounds every page, in order."""

import streamlit as st

from pages.widgets.actions import forget_clicks
from pages.widgets.exports import finish_report, has_report, start_report
from pages.widgets.solving import prepare_to_solve

from . import FIRST_SOLVER
from .keeper import keep_work
from .links import follow_address
from .navigation import HOME, ORDER_BOOK
from .report_menu import report_menu
from .toolbar import toolbar

_NARROW_MARGINS = "<style>.stMainBlockContainer {padding-inline: clamp(1rem, 3vw, 5rem)}</style>"
"""Streamlit's own take a third of what a tablet has for tables."""


def show_framed(page: st.Page) -> None:
    follow_address()
    report_slot = toolbar(page.url_path or HOME.address)
    start_report(page.title)
    page.run()
    forget_clicks()
    finish_report(offered=page.title != ORDER_BOOK.title)
    with report_slot:
        if has_report():
            report_menu()
    st.html(_NARROW_MARGINS)
    keep_work("below the page")
    prepare_to_solve(FIRST_SOLVER)
