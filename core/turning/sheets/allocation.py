"""A tool allocation as sheets."""

from collections.abc import Sequence

from ...exports.sheet import Sheet, SheetColumn, money_column
from ...units import System
from ..allocation import Allocation, Assignment
from ..what_if import Outcome
from .columns import name_columns, setting_columns


def assignments_sheet(assignments: Sequence[Assignment], system: System) -> Sheet:
    cuts = [each.cut for each in assignments]
    return Sheet(
        (
            *name_columns(cuts),
            SheetColumn("tools_used", "Tools used", [each.tools_used for each in assignments], 0),
            SheetColumn(
                "parts_per_tool", "Parts per tool", [a.parts_per_tool for a in assignments], 0
            ),
            *setting_columns(cuts, system),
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
            SheetColumn("tool", "Tool type", [tool.name for tool in tools]),
            SheetColumn("stock", "Stock", [tool.stock for tool in tools], 0),
            SheetColumn("used", "Tools used", allocation.used[ranked].tolist(), 0),
            money_column("price", "Tool cost", [tool.cost for tool in tools]),
            money_column("saving", "Net saving from one more", [saved[tool] for tool in ranked]),
        )
    )
