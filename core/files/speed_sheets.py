"""A speed plan as sheets."""

import math
from collections.abc import Sequence

from ..milling.costing import Run
from ..milling.selection import SpeedPlan
from ..units import LENGTH, SPEED, System
from .sheet import Sheet, SheetColumn, money_column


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


def cut_columns(runs: Sequence[Run], system: System) -> tuple[SheetColumn, ...]:
    speed, length = SPEED.unit(system), LENGTH.unit(system)
    return (
        SheetColumn("cutter", "Cutter", [run.order.cutter.name for run in runs]),
        SheetColumn(
            f"speed_{speed.suffix}",
            f"Speed ({speed.symbol})",
            [run.order.cutter.speed_m_min(run.rpm) / speed.size for run in runs],
            1,
        ),
        SheetColumn(
            f"feed_{length.suffix}_min",
            f"Feed ({length.symbol}/min)",
            [_table_feed_mm_min(run) / length.size for run in runs],
            1,
            "The table feed that keeps the cutter's feed per tooth at the new rpm.",
        ),
    )


def plan_sheet(plan: SpeedPlan, system: System) -> Sheet:
    runs, before = plan.runs, plan.baseline.runs
    rpm, *edges = setting_columns(runs)
    return Sheet(
        (
            *order_columns(runs),
            rpm,
            SheetColumn(
                "baseline_rpm",
                "Instead of (rpm)",
                [round(run.rpm) for run in before],
                0,
                "Today's rpm where the order gives one, else the textbook speed.",
            ),
            *edges,
            SheetColumn("minutes", "Time (min)", [run.minutes for run in runs], 1),
            money_column("cost", "Cost", [run.cost for run in runs]),
            money_column(
                "saving", "Saving", [b.cost - r.cost for r, b in zip(runs, before, strict=True)]
            ),
            *cut_columns(runs, system),
        )
    )


def edges_sheet(plan: SpeedPlan) -> Sheet:
    cutters = {run.order.cutter.name: run.order.cutter for run in plan.runs}
    edges, before = plan.edges_per_cutter, plan.baseline.edges_per_cutter
    spend = [float(edges[name] * cutter.edge_cost) for name, cutter in cutters.items()]
    return Sheet(
        (
            SheetColumn("cutter", "Cutter", list(cutters)),
            SheetColumn("edges", "Edges needed", [edges[name] for name in cutters], 0),
            SheetColumn(
                "baseline_edges", f"At {plan.baseline_name}", [before[n] for n in cutters], 0
            ),
            money_column("edge_cost", "Cost of edges", spend),
        )
    )


def _table_feed_mm_min(run: Run) -> float:
    return dialled_rpm(run.rpm) * run.order.cutter.feed_mm_rev
