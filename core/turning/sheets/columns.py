"""The columns that a turning plan and a tool allocation share."""

from collections.abc import Sequence

from ...exports.sheet import SheetColumn, measure_column
from ...units import FEED, SPEED, System
from ..cuts import Cut
from ..shop import Operation


def name_columns(cuts: Sequence[Cut]) -> tuple[SheetColumn, ...]:
    return (
        SheetColumn("operation", "Operation", [cut.operation.name for cut in cuts]),
        SheetColumn("tool", "Tool type", [cut.tool.name for cut in cuts]),
    )


def setting_columns(cuts: Sequence[Cut], system: System) -> tuple[SheetColumn, ...]:
    feed_decimals = 5 if system == "inch" else 3
    split = any(cut.passes > 1 for cut in cuts)
    return (
        measure_column("speed", "Speed", (cut.speed_m_min for cut in cuts), SPEED.unit(system), 1),
        SheetColumn("rpm", "rpm", [cut.rpm for cut in cuts], 0),
        measure_column(
            "feed", "Feed", (c.feed_mm_rev for c in cuts), FEED.unit(system), feed_decimals
        ),
        SheetColumn("passes", "Passes", [cut.passes if split else None for cut in cuts], 0),
        SheetColumn("today", "Today", [_today(cut.operation, system) for cut in cuts]),
    )


def _today(operation: Operation, system: System) -> str:
    if not (operation.current_speed_m_min and operation.current_feed_mm_rev):
        return ""
    speed = operation.current_speed_m_min / SPEED.unit(system).size
    return f"{speed:,.0f} at {operation.current_feed_mm_rev / FEED.unit(system).size:.3g}"
