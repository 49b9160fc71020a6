"""Turning plans and tool allocations as sheets."""

from collections.abc import Sequence

from ..turning.allocation import Allocation, Assignment
from ..turning.cuts import Cut
from ..turning.frontier import TurningPlan
from ..turning.what_if import Outcome
from ..units import FEED, SPEED, System
from .sheet import Sheet, SheetColumn, measure_column, money_column


def name_columns(cuts: Sequence[Cut]) -> tuple[SheetColumn, ...]:
    return (
        SheetColumn("operation", "Operation", [cut.operation.name for cut in cuts]),
        SheetColumn("tool", "Tool", [cut.tool.name for cut in cuts]),
    )


def jobs_sheet(plan: TurningPlan, system: System) -> Sheet:
    jobs, cuts = plan.jobs, plan.cuts
    times = {"fastest_min": jobs.fastest, "cheapest_min": jobs.cheapest, "minutes": plan.solved}
    titles = "Fastest (min)", "Cheapest (min)", "Planned (min)"
    help = "For the whole quantity."
    return Sheet(
        (
            *name_columns(cuts),
            SheetColumn("quantity", "Qty", [cut.operation.quantity for cut in cuts], 0),
            *(
                SheetColumn(heading, title, jobs.minutes(solved).tolist(), 2, help)
                for (heading, solved), title in zip(times.items(), titles, strict=True)
            ),
            *_setting_columns(cuts, system),
            money_column("cost", "Cost", jobs.costs(plan.solved).tolist()),
            SheetColumn("binding", "Held back by", [", ".join(names) for names in plan.binding]),
        )
    )


def assignments_sheet(assignments: Sequence[Assignment], system: System) -> Sheet:
    cuts = [each.cut for each in assignments]
    return Sheet(
        (
            *name_columns(cuts),
            SheetColumn("tools_used", "Tools", [each.tools_used for each in assignments], 0),
            SheetColumn(
                "parts_per_tool", "Parts per tool", [a.parts_per_tool for a in assignments], 0
            ),
            *_setting_columns(cuts, system),
            SheetColumn("part_min", "Per part (min)", [cut.part_min for cut in cuts], 3),
            SheetColumn("life_min", "Tool life (min)", [cut.life_min for cut in cuts], 2),
            money_column("cost", "Cost", [each.cost for each in assignments]),
        )
    )


def buy_next_sheet(allocation: Allocation, outcomes: Sequence[Outcome]) -> Sheet:
    """The best buy first."""
    saved = [max(allocation.cost - (each.cost or allocation.cost), 0.0) for each in outcomes]
    ranked = sorted(range(len(saved)), key=lambda tool: -saved[tool])
    tools = [allocation.ways.cuts.shop.tools[tool] for tool in ranked]
    return Sheet(
        (
            SheetColumn("tool", "Tool", [tool.name for tool in tools]),
            SheetColumn("stock", "On hand", [tool.stock for tool in tools], 0),
            SheetColumn("used", "Used", allocation.used[ranked].tolist(), 0),
            money_column("price", "Price", [tool.cost for tool in tools]),
            money_column("saving", "One more saves", [saved[tool] for tool in ranked]),
        )
    )


def _setting_columns(cuts: Sequence[Cut], system: System) -> tuple[SheetColumn, ...]:
    feed_decimals = 5 if system == "inch" else 3
    return (
        measure_column("speed", "Speed", (cut.speed_m_min for cut in cuts), SPEED.unit(system), 1),
        SheetColumn("rpm", "rpm", [cut.rpm for cut in cuts], 0),
        measure_column(
            "feed", "Feed", (c.feed_mm_rev for c in cuts), FEED.unit(system), feed_decimals
        ),
    )
