"""The stations and sliders of the Transfer-line what-if page."""

import math
from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.errors import counted
from core.line.experiment import Trial
from core.line.planner import LinePlan
from core.line.settings import LINE
from core.line.stations import Line
from core.line.tables.layout import STATIONS
from core.line.tables.line import ROUTING_OF
from core.scenario.scenario import Scenario
from core.scenario.shop_line import line_parts, stations_for
from core.scenario.solving.line import line_plan_of, line_trial_of
from core.shop.settings import BOOK
from core.shop.tables.layouts import ORDERS
from core.tables.samples import is_sample
from core.turning.inserts import USUAL_TAYLOR_N
from pages.widgets.choices import bound_pick, choice, open_panel, pick, picked
from pages.widgets.fields import optional_number_field
from pages.widgets.solving import remembered
from pages.widgets.state import bound, current, settings, workspace
from pages.widgets.tables.cell_slider import cell_slider
from pages.widgets.tables.example import example_switch, on_the_example
from pages.widgets.tables.panel import source_line, tables_panel, would_be_lost
from pages.widgets.tables.table_set import TableSet
from pages.widgets.undo import replace_workspace

_LIFE_RANGES = {
    "life_parts": (10, 2000, 10),
    "life_min": (2, 240, 1),
    "ref_life_min": (2, 120, 1),
}
_EXPONENT_RANGES = {"life_speed_exp": (1, 12, 0.02), "life_feed_exp": (0, 6, 0.02)}


def station_tables() -> TableSet[Line]:
    return workspace()[LINE]


def line_summary() -> None:
    tables = station_tables()
    with st.container(horizontal=True, vertical_alignment="center"):
        origin = "from Freedman's thesis" if on_the_example(tables) else "made-up data"
        source_line(tables, counted(len(tables.problem.stations), "station"), origin)
        example_switch(tables, "line", {"line_method": "exact"})
        if not is_sample(current().tables[ORDERS], edited=True):
            _part_picker()


def _part_picker() -> None:
    parts = line_parts(current()[BOOK])
    if not parts:
        st.caption("To start from a part, give it two timed steps in a row under **Order book**.")
        return

    def start_from(part: str | None) -> None:
        """In a copy of the workspace, so that Undo brings the last line back."""
        if part in parts:
            twin, old = workspace().twin(), station_tables().entered[STATIONS]
            # Looking at one part after another must not push real work out of Earlier work.
            routed = parts.get(old.file.removeprefix(f"{ROUTING_OF} "))
            as_made = routed and old.says_the_same(stations_for(twin.scenario, routed))
            at_stake = would_be_lost(station_tables(), STATIONS) and not as_made
            twin[LINE].enter(stations_for(twin.scenario, parts[part]))
            twin.change(line_parts_per_hour=None, line_places=None)
            replace_workspace(twin, f"before the line of {part}" * at_stake)
            pick("panel:breakdowns", True)

    st.selectbox(
        label := "Start from one of your parts",
        parts,
        index=None,
        format_func=lambda part: f"{part} {parts[part].description}".strip(),
        placeholder=label,
        label_visibility="collapsed",
        width=300,
        **bound("line_part", None, start_from),
    )


def stations_panel() -> None:
    introduction = (
        "One row per station, in line order, with its rate, tool cost and change time. Give either "
        "today's cycle and the parts per edge, or the cut and its tool's catalogue figures. A "
        "`fixed` station, such as washing, needs only its rate and time."
    )
    tables_panel("Upload or edit the stations", station_tables(), {STATIONS: introduction})


def plan_of(scenario: Scenario) -> LinePlan:
    return line_plan_of(scenario, remembered)


def trial_of(scenario: Scenario) -> Trial:
    return line_trial_of(scenario, remembered)


def aim_inputs() -> None:
    if settings().line_method != "full":
        return
    help = "Good parts, with breakdowns counted. Blank: the cheapest cycle, whatever it makes."
    optional_number_field("line_parts_per_hour", help, 1.0, "Any")
    help = "In all buffers together. Cutwise says where they should go."
    optional_number_field("line_places", help, 1, "As in the table")


def station_sliders() -> None:
    stations = station_tables().problem.stations
    cutting = next((n for n, each in enumerate(stations) if each.kind != "fixed"), 0)
    row = choice("line_station", "Station", [each.name for each in stations], cutting)
    station, values = stations[row], station_tables().in_use[STATIONS].rows[row].values
    slider = partial(cell_slider, station_tables(), STATIONS, [row])
    slider("rate_per_min", 5, 200, 1, label="Machine rate")
    if station.kind != "fixed":
        slider("tool_cost", 0, 100, 0.5)
        for key in (key for key in _LIFE_RANGES if key in values):
            slider(key, *_LIFE_RANGES[key])
        if panel := open_panel("panel:station_constants", "Tool constants"):
            with panel:
                for key in (key for key in _EXPONENT_RANGES if key in values):
                    slider(key, *_EXPONENT_RANGES[key])
                if "life_coef" not in values:
                    slider("taylor_n", 0.1, 0.6, 0.01, USUAL_TAYLOR_N)
    if panel := open_panel("panel:breakdowns", "Breakdowns and buffers"):
        with panel:
            every = st.toggle(
                "For all stations", **bound_pick("line_all", picked("line_all", False))
            )
            _breakdown_sliders(range(len(stations)) if every else [row])


def _breakdown_sliders(rows: Sequence[int]) -> None:
    tables = station_tables()
    if failing := [row for row in rows if tables.problem.stations[row].mttf_min < math.inf]:
        cell_slider(tables, STATIONS, failing, "mttf_min", 30, 3000, 10)
        cell_slider(tables, STATIONS, failing, "mttr_min", 1, 240, 1)
    if len(failing) < len(rows):
        st.caption("A station with no time between failures in the table never fails.")
    if settings().line_places is None or settings().line_method != "full":
        cell_slider(tables, STATIONS, rows, "buffer", 0, 40, 1, label="Buffer after it")
    cell_slider(tables, STATIONS, rows, "variation", 0, 1, 0.05)


def order_picker() -> None:
    names = [station.name for station in station_tables().problem.stations]

    def store(order: list[str]) -> None:
        workspace().change(line_stations=None if order == names else tuple(order))

    with st.expander("Station sequence", expanded=settings().line_stations is not None):
        st.multiselect(
            "Stations, in order",
            names,
            help="Take stations out and add them again to try another line.",
            **bound("line_stations", list(settings().station_names(current()[LINE])), store),
        )
