"""Each run of a page keeps a record of what it shows. Workbooks and reports are made from that."""

import re
import secrets
from collections.abc import Callable
from functools import partial

import streamlit as st

from core.exports.report import Report, Text, to_html

from .chart_printing import chart_html, chart_script
from .display import current_display

# The frame hangs on the body, so that it outlasts a run of the page while the dialog is open.
_PRINT = """
export default function ({ data }) {
  const old = document.getElementById("cutwise-print");
  if (old?.dataset.click === data.click) return;
  old?.remove();
  const frame = document.createElement("iframe");
  frame.id = "cutwise-print";
  frame.dataset.click = data.click;
  frame.inert = true;
  frame.style = "position: fixed; width: 0; height: 0; border: 0";
  frame.onload = () => frame.contentWindow.print();
  frame.srcdoc = data.html;
  document.body.append(frame);
}
"""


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


@st.fragment
def print_button(label: str, page: Callable[[], str], help: str, *, disabled: bool) -> None:
    """Brings up the browser's print dialog for a page of HTML, which is made on the click."""
    with st.container(horizontal=True, width="content", gap=None):
        if st.button(label, icon=":material/print:", help=help, disabled=disabled):
            component = st.components.v2.component("cutwise_print", js=_PRINT)
            component(data={"click": secrets.token_hex(8), "html": page()}, width="content")


def _html(finished: Report) -> str:
    return to_html(finished, chart_html, chart_script())
