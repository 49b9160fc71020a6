"""The tables and sections of the Tool life page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from core.errors import quoted, some_of
from core.milling.calibration import with_boundary, with_fit
from core.milling.cutter import Cutter
from core.milling.settings import BOOK
from core.milling.tables.cutters import with_cutter
from core.milling.tables.layouts import CUTTERS, ORDERS
from core.scenario.scenario import Scenario
from core.tables.samples import edited_name, is_sample
from core.tables.table import Table
from core.tool_life.fit import LifeFit, fit_life
from core.tool_life.settings import BOUNDARY, RECORDS
from core.tool_life.sheets import constants_sheet
from core.tool_life.tables import LIFE_TESTS, STABILITY
from core.units import FEED, SPEED
from pages.order_book.book_inputs import book_tables, cutter_in
from pages.shell.navigation import SPEEDS
from pages.widgets.display import counted, current_display
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import (
    answer,
    caution,
    chart,
    explained_failures,
    finding,
    reading_notes,
    sheet_download,
    sheet_table,
)
from pages.widgets.sliders import setting_slider
from pages.widgets.solving import remembered
from pages.widgets.state import settings, workspace
from pages.widgets.tables.panel import source_line, tables_panel
from pages.widgets.tables.table_set import TableSet

from .charts import life_chart, stability_chart


def margin_sliders() -> None:
    help = "For stable speeds: the stability limit must lie this far above the cutter's depth."
    setting_slider("depth_margin", help, 0, 100, 1)
    setting_slider("rpm_margin", "For stable speeds: taken off both ends of each range.", 0, 300, 5)


def life_section(cutter: Cutter) -> None:
    tables = workspace()[RECORDS]
    with st.container(horizontal=True, vertical_alignment="center"):
        source_line(tables, counted(len(tables.problem.minutes), "record"))
    fit = None
    with st.container(), explained_failures():
        fit = remembered(fit_life, tables.problem)
        _headline(fit, cutter)
        _apply_button(
            cutter, with_fit(cutter, fit), "these constants", tables, _feed_notes(fit, cutter)
        )
    introduction = (
        "One row per edge, all of one tool in one material. Give "
        f"`{LIFE_TESTS['speed_m_min'].heading(settings().units)}` and either the measured "
        "`life_min`, or the `cut_min` at which it was changed and whether it was `worn` by then."
    )
    tables_panel("Upload or edit your records", tables, {LIFE_TESTS: introduction})
    with st.container():
        if fit is not None:
            _fit_details(fit, cutter)
        reading_notes(tables.problem.notes)


def stability_section(cutter: Cutter) -> None:
    tables = workspace()[BOUNDARY]
    boundary, stable = tables.problem, replace(cutter, stable_rpm=())
    with st.container(horizontal=True, vertical_alignment="center"):
        source_line(tables, counted(len(boundary.rpm), "measured speed"))
    with st.container(), explained_failures():
        stable = with_boundary(cutter, boundary, settings().depth_margin, settings().rpm_margin)
        finding(
            "At this cutter's depth, and within its limits on speed, these are free of chatter: "
            f"**{some_of(_usable_ranges(stable), 12)} rpm**."
        )
        _apply_button(cutter, stable, "these speeds", tables)
    introduction = "From a tap test or test cuts: the deepest stable axial cut at each rpm."
    tables_panel("Upload or edit the stability limits", tables, {STABILITY: introduction})
    drawing = stability_chart(boundary, stable, current_display())
    chart(drawing, "The stability limits, the cutter's depth, and the stable ranges.")
    reading_notes(boundary.notes)


def _headline(fit: LifeFit, cutter: Cutter) -> None:
    unit, fitted = SPEED.unit(current_display().system), with_fit(cutter, fit)
    loss = 1 - 1.1 ** (-1 / fitted.taylor_n)
    answer(
        f"At {_usual_speed(fit) / unit.size:,.0f} {unit.symbol} an edge lasts "
        f"{_life(fitted, fit):,.1f} min. Cutting 10% faster takes {loss:.0%} off that."
    )
    headline_figures(lambda scenario: _figures(scenario, fit))
    st.caption(
        "**Taylor C** is the speed at which an edge would last one minute. The smaller **Taylor "
        "n**, the faster life falls with speed. The larger the **wear shape**, the less lives "
        "scatter."
    )
    for note in (*_feed_notes(fit, cutter), *fit.cautions):
        caution(note)


def _figures(scenario: Scenario, shown: LifeFit) -> list[Figure]:
    """A baseline's life is taken at the speed in the sentence above, not at its own."""
    cutter, unit = cutter_in(scenario[BOOK]), SPEED.unit(current_display().system)
    fitted = with_fit(cutter, remembered(fit_life, scenario[RECORDS]))
    measures: dict[str, tuple[Callable[[Cutter], float], str]] = {
        "Median life": (lambda each: _life(each, shown), "{:,.1f} min"),
        "Taylor n": (lambda each: each.taylor_n, "{:.3f}"),
        "Taylor C": (lambda each: each.taylor_c_m_min / unit.size, f"{{:,.0f}} {unit.symbol}"),
        "Wear shape": (lambda each: each.wear_shape, "{:,.1f}"),
    }
    return [
        Figure(label, of(fitted), form.format, f"Cutter now: {form.format(of(cutter))}", "neither")
        for label, (of, form) in measures.items()
    ]


def _usual_speed(fit: LifeFit) -> float:
    return float(np.median(fit.records.speed_m_min))


def _life(cutter: Cutter, fit: LifeFit) -> float:
    return cutter.life_min(np.array([cutter.rpm(_usual_speed(fit))]), 0.5).item()


def _usable_ranges(cutter: Cutter) -> list[str]:
    rpm = cutter.candidate_rpm
    spans = (rpm[(low <= rpm) & (rpm <= high)] for low, high in cutter.stable_rpm)
    return [f"{each[0]:,.0f} to {each[-1]:,.0f}" for each in spans if len(each)]


def _feed_notes(fit: LifeFit, cutter: Cutter) -> list[str]:
    note = f"The cutter's feed, {_feed(cutter)}, is outside the feeds that its life was fitted on."
    return [] if fit.covers_feed(cutter.feed_mm_rev) else [note]


def _fit_details(fit: LifeFit, cutter: Cutter) -> None:
    display = current_display()
    chart(
        life_chart(fit, cutter.feed_mm_rev, display),
        "The records over the fitted life and its bands.",
    )
    moved = f" Everything is shown at the cutter's feed of {_feed(cutter)}." if fit.feed_exp else ""
    st.caption(
        f"The bands show when that share of edges wears out. The scale is logarithmic.{moved}"
    )
    sheet_table(sheet := constants_sheet(fit, display.system))
    sheet_download(sheet, "Download the constants", "tool_life")
    share = 1 / 9 ** (1 / fit.wear_shape.value)
    st.caption(f"With this wear shape, one edge in ten is worn by {share:.0%} of the median life.")


def _apply_button(
    cutter: Cutter, changed: Cutter, what: str, source: TableSet[Any], notes: Sequence[str] = ()
) -> None:
    book = book_tables()

    def calibrate(table: Table) -> Table:
        # As an edited table it is the user's own, and stays when they upload their orders.
        noted = (f"{quoted(cutter.name)}: {note}" for note in notes)
        return replace(
            with_cutter(table, changed), file=edited_name(table), notes=(*table.notes, *noted)
        )

    if changed == cutter:
        st.success(f"The cutter now has {what}, and the plans follow.", icon=":material/check:")
        st.page_link(SPEEDS.script, label="See the new speeds", icon=SPEEDS.icon)
    elif all(map(is_sample, source.in_use.values())) and not is_sample(
        book.in_use[ORDERS], edited=True
    ):
        st.info(f"Upload your own measurements below to put {what} into your cutter.")
    else:
        label, help = f"Put {what} into the cutter", "It is the one picked in the sidebar."
        st.button(label, type="primary", help=help, on_click=book.adjust, args=(CUTTERS, calibrate))


def _feed(cutter: Cutter) -> str:
    unit = FEED.unit(current_display().system)
    return f"{cutter.feed_mm_rev / unit.size:.3g} {unit.symbol}"
