"""The columns of the stations table."""

from dataclasses import replace

from ...shop.tables.machines import MACHINES
from ...tables.table import Column, Layout
from ...turning.tables.laws import (
    keys_of,
)
from ...turning.tables.layouts import FROM_THE_BOX, OPERATIONS, TOOLS
from ...units import LENGTH, POWER, TABLE_FEED, TIME
from ..stations import MAX_BUFFER, USUAL_MAX_CHANGE


def _time(stem: str, label: str, help: str) -> Column:
    return Column(stem, label, help, dimension=TIME, least=1e-3)


def _size(stem: str, help: str) -> Column:
    return Column(stem, stem.title(), help, dimension=LENGTH, least=1e-4, most=1e5)


STATIONS = Layout(
    "stations",
    (
        Column("station", "Station", "The station's name.", "text", needed=True),
        Column(
            "kind",
            "Kind",
            "turning, drilling, milling or fixed. Blank: known by its cycle.",
            "text",
        ),
        replace(MACHINES["rate_per_min"], help="With operator and overhead.", needed=True),
        _time("mttf", "Time between failures", "Mean working time. Blank: it never fails."),
        _time("mttr", "Repair time", "The mean time to repair."),
        Column("variation", "Variation", "Of the cycle time: 0 is steady, 1 exponential.", most=1),
        Column("buffer", "Buffer", "Places after the station. Blank: 0.", "whole", most=MAX_BUFFER),
        _time("fixed", "Fixed time", "Per part, at a fixed station such as washing."),
        replace(
            _time("cycle", "Today's cycle", "With the life, it is all that the cut needs."),
            aliases=("current_cycle",),
        ),
        Column("life_parts", "Parts per edge", "At today's cycle.", least=1e-3),
        _time("life", "Life", "Cutting minutes per edge at today's cycle, in place of the parts."),
        Column(
            "max_change_pct",
            "Largest change (%)",
            f"From today's speed. Blank: {100 * USUAL_MAX_CHANGE:g}.",
            most=90,
        ),
        replace(_time("handling", "Handling", "Clamping and transfer, within the cycle."), least=0),
        Column("tool_cost", "Tool cost", "The price of one edge, or of one regrind.", money=True),
        TOOLS["change_min"],
        _size("length", "The length of the cut."),
        _size("diameter", "Of the turned surface, the drill or the cutter."),
        _size("depth", "The depth of cut."),
        _size("width", "The width of cut, for the power in milling."),
        replace(OPERATIONS["roughness_um"], needed=False),
        *FROM_THE_BOX,
        MACHINES["max_rpm"],
        Column(
            "power", "Power", "Available for the cut. Blank: no limit.", dimension=POWER, least=1e-3
        ),
        *(TOOLS[key] for key in ("units", *keys_of("life"), *keys_of("power"))),
        Column(
            "max_table_feed",
            "Highest table feed",
            "In milling with a fitted law.",
            dimension=TABLE_FEED,
            least=1e-6,
            seldom=True,
        ),
    ),
    words={key: MACHINES.words[key] for key in ("rate_per_min", "max_rpm")},
)
