"""The columns that a speed plan and a schedule share."""

import math
from collections.abc import Sequence

from ...errors import some_of
from ...exports.sheet import SheetColumn, measure_column
from ...units import SPEED, TABLE_FEED, System
from ..costing import CutRun, Run


def dialled_rpm(rpm: float | None) -> int | None:
    """Rounded down, because one rpm more can cost a part per edge, or pass a limit."""
    return None if rpm is None else math.floor(rpm + 1e-9)


def table_feed(each: CutRun) -> float:
    """NaN where it is not known."""
    cut = each.cut
    if cut.given_feed_mm_min:
        return cut.given_feed_mm_min * each.share
    return (dialled_rpm(each.rpm) or math.nan) * (cut.feed_mm_rev or math.nan)


def speeds_in_words(run: Run) -> str:
    """Each cut that does not run as it does today."""
    return "; ".join(map(_setting_in_words, changed_cuts(run))) or "As today"


def _setting_in_words(each: CutRun) -> str:
    words = [f"{each.cut.cutter.name} {each.percent:.0f}%"]
    words += [f"{dialled_rpm(each.rpm):,} rpm"] if each.rpm else []
    if each.cut.proven:
        per_turn = each.cut.given_feed_mm_rev or not each.cut.rpm
        words.append("same feed per turn" if per_turn else f"feed per minute {each.percent:.0f}%")
    return ", ".join(words)


def changed_cuts(run: Run) -> list[CutRun]:
    return [each for each in run.cuts if each.share != 1 or not each.cut.proven]


def edges_in_words(to_buy: Sequence[tuple[str, int]]) -> str:
    return some_of([f"{edges:,} edge{'s' * (edges > 1)} of {name}" for name, edges in to_buy])


def order_columns(runs: Sequence[Run]) -> tuple[SheetColumn, ...]:
    return (
        SheetColumn("order", "Order", [run.order.name for run in runs]),
        SheetColumn("part", "Part", [run.order.part for run in runs]),
        SheetColumn("quantity", "Qty", [run.order.quantity for run in runs], 0),
    )


def flag_column(runs: Sequence[Run]) -> SheetColumn:
    flags = ["Untested speed" * any(each.is_untested for each in run.cuts) for run in runs]
    return SheetColumn("flag", "Flag", flags)


def setting_columns(runs: Sequence[Run]) -> tuple[SheetColumn, ...]:
    """For orders of one cut, in whole edges."""
    return (
        SheetColumn("rpm", "Run at (rpm)", [dialled_rpm(run.rpm) for run in runs], 0),
        flag_column(runs),
        SheetColumn(
            "parts_per_edge",
            "Parts per edge",
            [run.parts_per_edge for run in runs],
            0,
            "Change the edge after this many parts. 0: it is changed within the part.",
        ),
        SheetColumn("edges", "Edges", [run.edges for run in runs], 0),
    )


def feed_column(runs: Sequence[Run], system: System) -> SheetColumn:
    feeds = (table_feed(run.longest) for run in runs)
    help = "The table feed that keeps the cutter's feed per tooth at the new rpm."
    return measure_column(
        "feed", "Feed", feeds, TABLE_FEED.unit(system), int(system == "inch"), help
    )


def cut_columns(runs: Sequence[Run], system: System) -> tuple[SheetColumn, ...]:
    speeds = (run.longest.speed_m_min or math.nan for run in runs)
    return (
        SheetColumn("cutter", "Cutter", [run.longest.cut.cutter.name for run in runs]),
        measure_column("speed", "Speed", speeds, SPEED.unit(system), 0),
    )
