"""The columns that a speed plan and a schedule share."""

import math
from collections.abc import Sequence

from ...exports.sheet import SheetColumn, measure_column
from ...units import SPEED, TABLE_FEED, System
from ..costing import Run


def dialled_rpm(rpm: float) -> int:
    """Rounded down, because one rpm more can cost a part per edge."""
    return math.floor(rpm + 1e-9)


def order_columns(runs: Sequence[Run]) -> tuple[SheetColumn, ...]:
    return (
        SheetColumn("order", "Order", [run.order.name for run in runs]),
        SheetColumn("part", "Part", [run.order.part for run in runs]),
        SheetColumn("quantity", "Qty", [run.order.quantity for run in runs], 0),
    )


def setting_columns(runs: Sequence[Run]) -> tuple[SheetColumn, ...]:
    return (
        SheetColumn("rpm", "Run at (rpm)", [dialled_rpm(run.rpm) for run in runs], 0),
        SheetColumn(
            "flag",
            "Flag",
            ["Untested speed" if run.order.cutter.is_untested(run.rpm) else "" for run in runs],
        ),
        SheetColumn(
            "parts_per_edge",
            "Parts per edge",
            [run.parts_per_edge for run in runs],
            0,
            "Change the edge after this many parts.",
        ),
        SheetColumn("edges", "Edges", [run.edges for run in runs], 0),
    )


def feed_column(runs: Sequence[Run], system: System) -> SheetColumn:
    feeds = (dialled_rpm(run.rpm) * run.order.cutter.feed_mm_rev for run in runs)
    help = "The table feed that keeps the cutter's feed per tooth at the new rpm."
    return measure_column(
        "feed", "Feed", feeds, TABLE_FEED.unit(system), int(system == "inch"), help
    )


def cut_columns(runs: Sequence[Run], system: System) -> tuple[SheetColumn, ...]:
    speeds = (run.order.cutter.speed_m_min(run.rpm) for run in runs)
    return (
        SheetColumn("cutter", "Cutter", [run.order.cutter.name for run in runs]),
        measure_column("speed", "Speed", speeds, SPEED.unit(system), 0),
    )
