"""A speed plan as sheets."""

from ...exports.sheet import Sheet, SheetColumn, money_column
from ...units import System
from ..selection import SpeedPlan
from .columns import cut_columns, feed_column, order_columns, setting_columns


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
            feed_column(runs, system),
            money_column(
                "saving", "Saving", [b.cost - r.cost for r, b in zip(runs, before, strict=True)]
            ),
            *edges,
            money_column("cost", "Cost", [run.cost for run in runs]),
            SheetColumn("minutes", "Time (min)", [run.minutes for run in runs], 1),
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
