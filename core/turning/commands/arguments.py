"""The arguments and JSON fields of the two turning commands."""

import argparse

from ...cli.arguments import add_reading, reading
from ...units import POWER
from ..cuts import Cut
from ..shop import USUAL_MAX_CHANGE, USUAL_MAX_RPM, Lathe, TurningShop
from ..tables.shop import read_turning_shop
from ..today import Today


def add_turning_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("operations", metavar="OPERATIONS", help="the operations, as CSV or Excel")
    add("--tools", required=True, metavar="FILE", help="the tool types, as CSV or Excel")
    add("--rate", required=True, type=float, help="machine cost per minute")
    power = parser.add_mutually_exclusive_group(required=True)
    power.add_argument("--power-hp", type=float, metavar="H", help="power available for the cut")
    power.add_argument("--power-kw", type=float, metavar="K", help="the same in kilowatts")
    help = "the spindle's top speed (default: %(default)g)"
    add("--max-rpm", type=float, default=USUAL_MAX_RPM, metavar="N", help=help)
    safe = parser.add_mutually_exclusive_group().add_argument
    help = "from today's speed and feed (default: %(default)g)"
    safe("--max-change", type=float, default=USUAL_MAX_CHANGE, metavar="SHARE", help=help)
    help = "drop the largest change, the margin on the finish and the nose's limit on the feed"
    safe("--no-safe-limits", dest="safe_limits", action="store_false", help=help)
    add("--units", choices=("metric", "inch"), default="metric", help="of the printed table")
    add_reading(parser, "operations", "tools")


def shop_and_lathe(options: argparse.Namespace) -> tuple[TurningShop, Lathe]:
    shop = read_turning_shop(options.operations, options.tools, **reading(options))
    in_kw = options.power_kw if options.power_hp is None else options.power_hp * POWER.inch.size
    return shop, Lathe(
        options.rate, in_kw, options.max_rpm, options.max_change, options.safe_limits
    )


def cut_fields(cut: Cut) -> dict[str, object]:
    return {
        "operation": cut.operation.name,
        "tool": cut.tool.name,
        "speed_m_min": cut.speed_m_min,
        "feed_mm_rev": cut.feed_mm_rev,
        "rpm": cut.rpm,
        "part_min": cut.part_min,
        "life_min": cut.life_min,
        "passes": cut.passes,
    }


def today_fields(today: Today | None) -> dict[str, object]:
    figures = (today.cost, *today.saving_range) if today else (None,) * 3
    return dict(zip(("baseline_cost", "saving_low", "saving_high"), figures, strict=True))


def today_lines(today: Today | None, cost: float) -> list[str]:
    if not today:
        return []
    if cost > today.cost:
        return [f"Today's speeds and feeds cost {today.cost:.2f}, or {cost - today.cost:.2f} less."]
    low, high = today.saving_range
    return [
        f"Today's speeds and feeds cost {today.cost:.2f}. The saving is {today.cost - cost:.2f}, "
        f"or {low:.2f} to {high:.2f} if tool life is a quarter off."
    ]
