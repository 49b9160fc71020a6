"""The menu behind Report."""

from typing import Any

import streamlit as st

from pages.widgets.exports import download_report

from .note import note_fields, note_to_pass_on


@st.fragment
def report_menu() -> None:
    with st.container(horizontal=True, width="content", gap=None):
        with (
            st.popover("Report", icon=":material/print:", type="tertiary"),
            st.form("report_form", border=False, width=420),
        ):
            st.markdown("This page as one file that opens anywhere, to print or send.")
            wanted = report_button(note_fields("report"))
        if wanted:
            download_report(*note_to_pass_on())


def report_button(submitting: dict[str, Any], key: str | None = None) -> bool:
    return st.form_submit_button(
        "Download the report", icon=":material/download:", type="primary", key=key, **submitting
    )
