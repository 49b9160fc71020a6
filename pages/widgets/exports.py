"""Each run of a page keeps a record of what it shows. Workbooks and reports are made from that."""

import re
from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.exports.report import Report, Text, to_html
from core.exports.sheet import Sheet

from .chart_printing import chart_html, chart_script
from .display import current_display


def start_report(title: str) -> None:
    display = current_display()
    st.session_state["report"] = Report(title, display.system, display.currency)


def report() -> Report:
    current: Report = st.session_state["report"]
    return current


def record(kind: str, markdown: str) -> None:
    report().blocks.append(Text(kind, plain_words(markdown)))


def plain_words(markdown: str) -> str:
    """For the product's own sentences."""
    return " ".join(re.sub(r"[*`\\]", "", markdown).split())


def report_button() -> None:
    # The file is made on the click, by which time the record is complete.
    if report().blocks:
        st.download_button(
            "Report",
            partial(_html, report()),
            f"{report().title.lower().replace(' ', '_')}_report.html",
            "text/html",
            icon=":material/print:",
            type="tertiary",
            help="This page as one file, to print or send.",
            on_click="ignore",
        )


def print_button(label: str, title: str, blocks: Sequence[Sheet | Text], file_stem: str) -> None:
    """On a page of their own."""
    page = Report(title, report().system, report().currency)
    page.blocks += blocks
    name, icon = f"{file_stem}.html", ":material/print:"
    st.download_button(label, partial(_html, page), name, "text/html", icon=icon, on_click="ignore")


def _html(finished: Report) -> str:
    return to_html(finished, chart_html, chart_script())
