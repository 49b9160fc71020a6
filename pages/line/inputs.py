"""The stations and sliders of the Transfer-line what-if page."""

import math
from collections.abc import Sequence

import streamlit as st

from core.line.balance import balance_line
from core.line.experiment import Trial
from core.line.settings import LINE
from core.line.stations import Line
from core.line.tables import STATIONS
from core.scenario.scenario import Scenario
from core.tables.table import Table
from pages.widgets.choices import choice
from pages.widgets.display import counted, current_display
from pages.widgets.sliders import Slider
from pages.widgets.solving import remembered
from pages.widgets.state import bound, current, settings, workspace
from pages.widgets.tables.panel import source_line, tables_panel
from pages.widgets.tables.table_set import TableSet


def station_tables() -> TableSet[Line]:
    return workspace()[LINE]


def line_summary() -> None:
    tables = station_tables()
    with st.container(horizontal=True, vertical_alignment="center"):
        source_line(
            tables, counted(len(tables.problem.stations), "station"), "from Freedman's thesis"
        )


def stations_panel() -> None:
    introduction = (
        "One row per station, in line order. A `fixed` station, such as washing, needs only its "
        "rate and time. The others need their cut and tool life law, with `units` as it was fitted "
        "in."
    )
    tables_panel("Upload or edit the stations", station_tables(), {STATIONS: introduction})


def trial_of(scenario: Scenario) -> Trial:
    line = scenario[LINE].picked(list(scenario.settings.station_names(scenario[LINE])))
    steady = line.with_all(mttf_min=math.inf, mttr_min=0, variation=0, buffer=0)
    return Trial(line, remembered(balance_line, steady, scenario.settings.line_method))


def station_sliders() -> None:
    stations = station_tables().problem.stations
    names = [station.name for station in stations]

    def store(pick: list[str]) -> None:
        workspace().change(line_stations=None if pick == names else tuple(pick))

    st.multiselect(
        "Stations, in order",
        names,
        help="Take stations out and add them again to try another line.",
        **bound("line_stations", list(settings().station_names(current()[LINE])), store),
    )
    picked = choice(
        "line_slider_target",
        "The sliders change",
        ["All stations", *(f"{n}. {name}" for n, name in enumerate(names, 1))],
    )
    rows = [picked - 1] if picked else range(len(stations))
    _slider(rows, "buffer", "Buffer after it (parts)" if picked else "Buffers (parts)", 0, 40, 1)
    failing = [row for row in rows if stations[row].mttf_min < math.inf]
    if failing:
        _slider(failing, "mttf_min", "Time between failures (min)", 30, 3000, 10)
        _slider(failing, "mttr_min", "Repair time (min)", 1, 240, 1)
    if len(failing) < len(rows):
        st.caption("Stations with no time between failures in the table never fail.")
    _slider(rows, "variation", "Cycle-time variation", 0, 1, 0.05)
    if picked:
        currency = current_display().currency.strip()
        _slider(rows, "rate_per_min", f"Machine rate ({currency} per hour)", 5, 200, 1)
        if stations[picked - 1].kind != "fixed":
            _slider(rows, "tool_cost", f"Tool cost ({currency})", 0, 100, 0.5)
            with st.expander("Tool life constants"):
                _slider(rows, "life_speed_exp", "Speed exponent", 1, 12, 0.02)
                _slider(rows, "life_feed_exp", "Feed exponent", 0, 6, 0.02)


def _slider(
    rows: Sequence[int], key: str, label: str, low: float, high: float, step: float
) -> None:
    tables, column = station_tables(), STATIONS[key]
    values = [getattr(tables.problem.stations[row], key) for row in rows]
    scale = 1 / column.unit_size("metric")

    def store(value: float) -> None:
        def change(table: Table) -> Table:
            for row in rows:
                table = table.with_value(
                    row, key, round(value) if column.kind == "whole" else value
                )
            return table

        tables.adjust(STATIONS, change)

    slider = Slider(
        label, column.help, low, high, step, (column.least * scale, column.most * scale)
    )
    slider.show(f"station:{key}:{list(rows)}", values[0], store, scale)
    if len(set(values)) > 1:
        st.caption("The stations differ, and this is the first one's. Moving it sets them all.")
