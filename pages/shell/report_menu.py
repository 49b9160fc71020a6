"""The menu behind Report."""

from collections.abc import Callable

import streamlit as st

from pages.widgets.exports import ask_for_report, send_report

from .keeper import keep_work
from .note import note_fields, note_to_pass_on


@st.fragment
def report_menu() -> None:
    with st.container(horizontal=True, width="content", gap=None):
        with (
            st.popover("Report", icon=":material/print:", type="tertiary"),
            st.form("report_form", border=False, width=420),
        ):
            st.markdown("This page as one file that opens anywhere, to print or send.")
            report_button("menu:report", note_fields("report"))
        send_report("menu:report")
        keep_work("with the note")


def report_button(key: str, store_note: Callable[[], None] = lambda: None) -> None:
    """`send_report` takes the same key."""

    def ask() -> None:
        store_note()
        ask_for_report(key, *note_to_pass_on())

    icon = ":material/download:"
    st.form_submit_button("Download the report", icon=icon, type="primary", key=key, on_click=ask)
