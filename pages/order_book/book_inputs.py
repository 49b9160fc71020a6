"""The visitor's order book, and the sliders that price it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from core.errors import Fault
from core.milling.book import Book
from core.milling.cutter import Cutter
from core.milling.settings import BOOK
from core.milling.tables.cutters import with_cutter
from core.milling.tables.layouts import CUTTERS
from core.units import SPEED
from pages.shell.navigation import HOME
from pages.widgets.choices import bound_pick, picked
from pages.widgets.display import counted, current_display
from pages.widgets.exports import report
from pages.widgets.results import reading_notes
from pages.widgets.sliders import Slider, setting_slider
from pages.widgets.state import settings, workspace
from pages.widgets.tables.panel import source_line
from pages.widgets.tables.table_set import TableSet


def book_tables() -> TableSet[Book]:
    return workspace()[BOOK]


def book_summary(*, link: bool = True) -> None:
    tables = book_tables()
    book = tables.problem
    with st.container(horizontal=True, vertical_alignment="center"):
        source_line(
            tables, f"{counted(len(book.orders), 'order')}, {counted(len(book.cutters), 'cutter')}"
        )
        if link:
            st.page_link(HOME.script, label="Change the order book", icon=":material/edit:")
    if link and tables.faults:
        st.warning("Your latest changes under Home are not in use yet. This is the previous book.")


def missing_cuts_request(awaited: Sequence[Fault]) -> str:
    return (
        f"Your orders are read. They need the cutting data of {counted(len(awaited), 'part')}, "
        "listed under **Parts**: for each, the cutting time with today's rpm, or the "
        "volume removed. Until then, the other pages show the previous book."
    )


def book_notes() -> None:
    reading_notes(book_tables().problem.notes)


def wear_risk_sentence() -> str:
    risk = settings().wear_risk
    if risk == 0.5:
        return (
            "**Wear risk 50%** plans on the median tool life: half of all edges are worn out "
            "before they reach it. Lower the risk if a worn edge scraps a part."
        )
    return (
        f"**Wear risk {risk * 100:.4g}%**: about {risk * 100:.3g} edges in 100 are worn out before "
        "they reach the life that the plan counts on. At 50%, half of them are."
    )


def wear_risk_slider() -> None:
    help = "The share of edges worn out before their planned life. 50% means every second edge."
    setting_slider("wear_risk", help, 1, 90, 1)


def cutter_sliders() -> None:
    cutter, display = picked_cutter("The sliders below change this cutter."), current_display()
    speed = SPEED.unit(display.system)
    cost_label = f"Edge cost ({display.currency.strip()})"
    _cutter_slider(cutter, "edge_cost", cost_label, 0, 100, 0.5)
    _cutter_slider(cutter, "change_min", "Change time (min)", 0, 20, 0.25)
    with st.expander("Tool life constants"):
        st.caption("Taylor's law: speed × life^n = C")
        _cutter_slider(cutter, "taylor_n", "Taylor n", 0.1, 0.7, 0.002)
        high = 2000 if display.system == "metric" else 6500
        _cutter_slider(cutter, "taylor_c_m_min", f"Taylor C ({speed.symbol})", 50, high, 5)


def cutter_in(book: Book) -> Cutter:
    """The picked one, or else the book's first."""
    cutters = book.cutters
    return next((each for each in cutters if each.name == picked("cutter", "")), cutters[0])


def picked_cutter(help: str) -> Cutter:
    book = book_tables().problem
    cutter, names = cutter_in(book), [each.name for each in book.cutters]
    st.selectbox("Cutter", names, help=help, **bound_pick("cutter", cutter.name))
    report().inputs["Cutter picked"] = cutter.name
    return cutter


def _cutter_slider(
    cutter: Cutter, key: str, label: str, low: float, high: float, step: float
) -> None:
    column = CUTTERS[key]
    scale = 1 / column.unit_size(current_display().system)

    def store(value: float) -> None:
        tables = book_tables()
        # Two sliders can report in one run, so start from the cutter as it is now.
        now = next(each for each in tables.problem.cutters if each.name == cutter.name)
        change: dict[str, Any] = {key: value}
        tables.adjust(CUTTERS, lambda table: with_cutter(table, replace(now, **change)))

    slider = Slider(
        label, column.help, low, high, step, (column.least * scale, column.most * scale)
    )
    slider.show(f"{key}:{cutter.name}", getattr(cutter, key), store, scale)
