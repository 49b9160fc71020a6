"""The visitor's order book, and the sliders that price it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from core.files.book import assemble_book, with_missing_parts
from core.files.book_layouts import CUTTERS, ORDERS, PARTS
from core.files.cutters import with_cutter
from core.files.samples import is_sample, sample_table
from core.files.table import Layout, Table
from core.milling.book import Book
from core.milling.costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK, Costing
from core.milling.cutter import Cutter
from core.units import SPEED

from .display import counted, current_display
from .exports import report
from .navigation import HOME
from .results import reading_notes
from .sliders import Slider, machine_rate_slider
from .state import Setting, bound, kept
from .table_panel import source_line
from .tables import Tables, TableSet

_RATE = Setting("rate_per_min", DEFAULT_RATE_PER_MIN)
_WEAR_RISK = Setting("wear_risk", DEFAULT_WEAR_RISK)
_PICKED_CUTTER = Setting("picked_cutter", "")


def book_tables() -> TableSet[Book]:
    def sample() -> TableSet[Book]:
        tables = {ORDERS: sample_table(ORDERS), PARTS: Table(PARTS), CUTTERS: sample_table(CUTTERS)}
        return TableSet(
            tables, lambda t: assemble_book(t[ORDERS], t[PARTS], t[CUTTERS]), _make_room
        )

    return kept("order_book", sample)


def _make_room(tables: Tables, uploaded: Layout) -> Tables:
    parts = with_missing_parts(tables[PARTS], tables[ORDERS])
    cutters = _cutters_for(tables) if uploaded is ORDERS else tables[CUTTERS]
    return {**tables, PARTS: parts, CUTTERS: cutters}


def _cutters_for(tables: Tables) -> Table:
    """Without cutters of their own, users get the sample's only if their orders name one."""
    cutters, sample = tables[CUTTERS], sample_table(CUTTERS)
    if cutters.rows and not is_sample(cutters):
        return cutters
    named = {
        row.values.get("cutter", "").casefold()
        for row in (*tables[ORDERS].rows, *tables[PARTS].rows)
    }
    if any(row.values["cutter"].casefold() in named for row in sample.rows):
        return cutters if cutters.rows else sample
    return Table(CUTTERS)


def current_costing() -> Costing:
    return Costing(_RATE.get(), _WEAR_RISK.get())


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


def book_notes() -> None:
    reading_notes(book_tables().problem.notes)


def wear_risk_sentence() -> str:
    risk = _WEAR_RISK.get()
    if risk == 0.5:
        return (
            "**Wear risk 50%** plans on the median tool life: half of all edges are worn out "
            "before they reach it. Lower the risk if a worn edge scraps a part."
        )
    return (
        f"**Wear risk {risk * 100:.4g}%**: about {risk * 100:.3g} edges in 100 are worn out before "
        "they reach the life that the plan counts on. At 50%, half of them are."
    )


def rate_slider() -> None:
    machine_rate_slider(_RATE)


def wear_risk_slider() -> None:
    Slider(
        "Wear risk (%)",
        "The share of edges worn out before their planned life. 50% means every second edge.",
        *(1, 90, 1, (0.01, 99.0)),
    ).for_setting(_WEAR_RISK, scale=100)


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


def picked_cutter(help: str) -> Cutter:
    cutters = {cutter.name: cutter for cutter in book_tables().problem.cutters}
    name = _PICKED_CUTTER.get() if _PICKED_CUTTER.get() in cutters else next(iter(cutters))
    st.selectbox(
        "Cutter",
        cutters,
        help=help,
        **bound(_PICKED_CUTTER.name, name, _PICKED_CUTTER.set),
    )
    report().inputs["Cutter picked"] = name
    return cutters[name]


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
