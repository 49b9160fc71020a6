"""Each run of a page keeps a record of what it shows. Workbooks and reports are made from that."""

import re
import secrets
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from core.exports.report import Report, Text, to_html

from .chart_printing import chart_html, chart_script
from .display import current_display
from .state import kept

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
# A download button's file name is fixed when it is drawn, and would lack a title typed since.
_DOWNLOAD = """
export default function ({ data, setStateValue }) {
  if (window.cutwiseDownload?.click !== data.click) {
    if (window.cutwiseDownload) URL.revokeObjectURL(window.cutwiseDownload.href);
    const href = URL.createObjectURL(new Blob([data.html], { type: "text/html" }));
    window.cutwiseDownload = { click: data.click, href };
    Object.assign(document.createElement("a"), { href, download: data.name }).click();
  }
  setStateValue("done", data.click);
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


def finish_report(*, offered: bool) -> None:
    """The toolbar is drawn before the page, so it needs the record of the last whole run."""
    st.session_state["finished_report"] = report() if offered and report().blocks else None


def has_report() -> bool:
    return st.session_state.get("finished_report") is not None


def ask_for_report(place: str, title: str, note: str) -> None:
    if has_report():
        finished = replace(st.session_state["finished_report"], own_title=title, note=note)
        _downloads()[place] = secrets.token_hex(8), finished


def send_report(place: str) -> None:
    """On every run until the browser has it, as a search may start a newer run at any time."""

    def arrived() -> None:
        _downloads().pop(place, None)

    if place in _downloads():
        click, finished = _downloads()[place]
        html = to_html(finished, chart_html, chart_script())
        st.components.v2.component("cutwise_download", js=_DOWNLOAD)(
            key=f"download:{click}",
            data={"click": click, "name": finished.file_name, "html": html},
            on_done_change=arrived,
            width=1,
        )


def _downloads() -> dict[str, tuple[str, Report]]:
    return kept("downloads", dict)


@st.fragment
def print_button(label: str, page: Callable[[], str], help: str, *, disabled: bool) -> None:
    """Brings up the browser's print dialog for a page of HTML, which is made on the click."""
    with st.container(horizontal=True, width="content", gap=None):
        if st.button(label, icon=":material/print:", help=help, disabled=disabled):
            component = st.components.v2.component("cutwise_print", js=_PRINT)
            component(data={"click": secrets.token_hex(8), "html": page()}, width="content")
