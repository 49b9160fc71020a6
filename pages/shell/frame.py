"""What surrounds every page, in order."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.widgets.actions import forget_clicks
from pages.widgets.exports import finish_report, has_report, start_report
from pages.widgets.later import page_run
from pages.widgets.solving import prepare_to_solve

from . import FIRST_SOLVER
from .arrival import load_tables_soon
from .keeper import keep_work
from .links import follow_address
from .navigation import HOME, ORDER_BOOK
from .report_menu import report_menu
from .toolbar import toolbar

_NARROW_MARGINS = "<style>.stMainBlockContainer {padding-inline: clamp(1rem, 3vw, 5rem)}</style>"
"""Streamlit's own take a third of what a tablet has for tables."""


def show_framed(page: st.Page) -> None:
    follow_address()
    top, address = st.container(), page.url_path or HOME.address

    def draw_toolbar() -> DeltaGenerator:
        with top:
            return toolbar(address)

    with page_run() as slider_moved:
        # Not through `later`: drawn from within the page, its buttons would be other widgets.
        report_slot = None if slider_moved else draw_toolbar()
        start_report(page.title)
        page.run()
    forget_clicks()
    finish_report(offered=page.title != ORDER_BOOK.title)
    with report_slot or draw_toolbar():
        if has_report():
            report_menu()
    st.html(_NARROW_MARGINS)
    keep_work(again=True)
    prepare_to_solve(FIRST_SOLVER)
    load_tables_soon()
