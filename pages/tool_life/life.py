"""The fit of one cutter's life."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import streamlit as st

from core.errors import counted
from core.scenario.measurements import life_fit_of
from core.scenario.scenario import Scenario
from core.shop.cutter import Cutter
from core.shop.settings import BOOK
from core.shop.tables.cutters import with_values
from core.shop.tables.lives import guessed_lives
from core.shop.tables.tooling import CUTS, CUTTERS
from core.speeds.calibration import feed_for, fitted_values
from core.speeds.shared.life import mean_life_share
from core.tables.samples import is_sample
from core.tool_life.fit import LifeFit
from core.tool_life.settings import RECORDS
from core.tool_life.sheets import constants_sheet
from core.tool_life.tables import LIFE_TESTS
from core.turning.settings import SHOP
from core.units import FEED, SPEED
from pages.order_book.book_inputs import book_tables
from pages.widgets.choices import picked
from pages.widgets.display import current_display
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import (
    answer,
    caution,
    chart,
    explained_failures,
    reading_notes,
    sheet_download,
    sheet_table,
)
from pages.widgets.solving import remembered
from pages.widgets.state import bound, current, settings, workspace
from pages.widgets.tables.panel import source_line, tables_panel

from .charts import life_chart
from .inputs import apply_button, cutter_for, is_made_up
from .into_insert import insert_panel


def life_section() -> None:
    tables, cutter, fit = workspace()[RECORDS], cutter_for(current(), RECORDS), None
    records = tables.problem.of(cutter.name)
    with st.container(horizontal=True, vertical_alignment="center"):
        count = counted(len(records.minutes) if records else 0, "record")
        source_line(tables, f"{count} for {cutter.name or 'your tool'}")
    with st.container(), explained_failures():
        fit = _fit_of(current())
        _headline(fit, cutter)
        inserts = {tool.name.casefold() for tool in current()[SHOP].tools}
        if cutter.listed or cutter.name.casefold() not in inserts:
            _put_into(cutter, fit)
        if not is_sample(tables.in_use[LIFE_TESTS]):
            insert_panel(fit, cutter.name)
    introduction = (
        f"One row per edge. Give `{LIFE_TESTS['speed_m_min'].heading(settings().units)}` and "
        "either the measured `life_min`, or the `cut_min` at which it was changed and whether it "
        "was `worn` by then. One speed is enough. For several tools, name each row's `cutter`."
    )
    tables_panel("Upload or edit your records", tables, {LIFE_TESTS: introduction})
    with st.container():
        if fit is not None:
            _fit_details(fit, cutter)
        reading_notes(tables.problem.notes)


def _fit_of(scenario: Scenario) -> LifeFit:
    return life_fit_of(scenario, picked("cutter", ""), remembered)


def _headline(fit: LifeFit, cutter: Cutter) -> None:
    unit, fitted = (
        SPEED.unit(current_display().system),
        replace(cutter, **fitted_values(cutter, fit)),
    )
    loss = 1 - 1.1 ** (-1 / fitted.taylor_n)
    answer(
        f"At {_usual_speed(fit) / unit.size:,.0f} {unit.symbol} an edge lasts "
        f"{_life_in_words(_life(fitted, fit))}. Cutting 10% faster "
        f"{'may take' if fit.guessed_n else 'takes'} {loss:.0%} off that."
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
    cutter, unit = cutter_for(scenario, RECORDS), SPEED.unit(current_display().system)
    fitted = replace(cutter, **fitted_values(cutter, _fit_of(scenario)))

    def measures(each: Cutter) -> list[float]:
        return [
            _life(each, shown),
            each.taylor_n,
            (each.taylor_c_m_min or 0) / unit.size,
            each.wear_shape,
        ]

    forms: dict[str, Callable[[float], str]] = {
        "Median life": _life_in_words,
        "Taylor n": "{:.3f}".format,
        "Taylor C": f"{{:,.0f}} {unit.symbol}".format,
        "Wear shape": "{:,.1f}".format,
    }
    return [
        Figure(label, new, form, f"Cutter now: {form(old) if old else 'not given'}", "neither")
        for (label, form), new, old in zip(
            forms.items(), measures(fitted), measures(cutter), strict=True
        )
    ]


def _life_in_words(minutes: float) -> str:
    return "over 1,000 h" if minutes > 60_000 else f"{minutes:,.1f} min"


def _usual_speed(fit: LifeFit) -> float:
    return float(np.median(fit.records.speed_m_min))


def _life(cutter: Cutter, fit: LifeFit) -> float:
    ratio = min((cutter.taylor_c_m_min or 0) / _usual_speed(fit), 1e6)
    return float(ratio ** (1 / cutter.taylor_n))


def _put_into(cutter: Cutter, fit: LifeFit) -> None:
    """The fit takes the place of the lives that were guessed, which would beat it."""
    cuts = {cut for order in current()[BOOK].orders for cut in order.cuts if cut.cutter == cutter}
    if (
        not is_made_up(current(), RECORDS)
        and cutter.listed
        and not all(cut.speed_m_min for cut in cuts)
        # An insert has no diameter of its own.
        and not any(cut.work_diameter_mm or not cut.rpm for cut in cuts)
    ):
        return _ask_for_diameter(cutter)
    values = {**fitted_values(cutter, fit), "life_min": None}
    guessed = guessed_lives(book_tables().in_use[CUTS], current()[BOOK], cutter.name)
    notes = [*_feed_notes(fit, cutter), *fit.cautions]
    apply_button(cutter, values, "these constants", RECORDS, notes, guessed)
    risk = settings().wear_risk
    share = mean_life_share(fit.wear_shape.value, risk)
    st.caption(
        f"These are lives until an edge is worn out. At your wear risk of {risk:.0%}, plans change "
        f"edges before that, and count on {share:.0%} of the median life."
    )
    if guessed:
        st.caption(f"They replace the life that was guessed for {counted(len(guessed), 'cut')}.")
    elif own := sum(cut.life_min is not None for cut in cuts):
        st.caption(f"Cuts with a life of their own keep it, and take only Taylor n: {own:,}.")


def _ask_for_diameter(cutter: Cutter) -> None:
    column, system = CUTTERS["diameter_mm"], settings().units
    size = column.unit_size(system)

    def store(typed: float | None) -> None:
        diameter = typed and min(max(typed * size, column.least), column.most)
        book_tables().adjust(
            CUTTERS, lambda table: with_values(table, cutter.name, diameter_mm=diameter)
        )

    st.info("Its cuts give rpm and the records give cutting speed. Its diameter links the two.")
    st.number_input(
        column.title(system),
        0.001,
        column.most / size,
        None,
        format="%.6g",
        width=200,
        **bound("diameter", None, store),
    )


def _feed_notes(fit: LifeFit, cutter: Cutter) -> list[str]:
    note = f"The cutter's feed, {_feed(cutter, fit)}, is outside those that it was fitted on."
    return [] if fit.covers_feed(feed_for(cutter, fit)) else [note]


def _fit_details(fit: LifeFit, cutter: Cutter) -> None:
    display = current_display()
    chart(
        life_chart(fit, feed_for(cutter, fit), display),
        "The records over the fitted life and its bands.",
    )
    moved = f" Everything is shown at a feed of {_feed(cutter, fit)}." if fit.feed_exp else ""
    st.caption(
        f"The bands show when that share of edges wears out. The scale is logarithmic.{moved}"
    )
    fits = {cutter.name: fit}
    sheet_table(constants_sheet(fits, display.system, rough=True))
    sheet_download(constants_sheet(fits, display.system), "Download the constants", "tool_life")


def _feed(cutter: Cutter, fit: LifeFit) -> str:
    unit = FEED.unit(current_display().system)
    return f"{feed_for(cutter, fit) / unit.size:.3g} {unit.symbol}"
