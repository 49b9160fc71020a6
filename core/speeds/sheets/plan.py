"""A speed plan as sheets."""

import math

from ...exports.sheet import Sheet, SheetColumn, measure_column, money_column
from ...shop.book import Book
from ...units import SPEED, TABLE_FEED, System
from ..costing import without_a_life
from ..plan import SpeedPlan
from .columns import (
    cut_columns,
    dialled_rpm,
    feed_column,
    order_columns,
    setting_columns,
    table_feed,
)

_GUESSED = {"taylor_n": "Taylor n", "change_min": "change time"}


def plan_sheet(plan: SpeedPlan, system: System) -> Sheet:
    return _cuts_sheet(plan, system) if plan.costing.shared else _orders_sheet(plan, system)


def _cuts_sheet(plan: SpeedPlan, system: System) -> Sheet:
    """An order's time and cost stand on its first row, so that the columns add up."""
    rows = [(run, each) for run in plan.runs for each in run.cuts]
    cuts, first = (
        [each for _, each in rows],
        [run if each is run.cuts[0] else None for run, each in rows],
    )
    speeds = (math.nan if each.rpm else each.speed_m_min or math.nan for each in cuts)
    return Sheet(
        (
            *order_columns([run for run, _ in rows]),
            SheetColumn("cutter", "Cutter", [each.cut.cutter.name for each in cuts]),
            SheetColumn("percent", "% of today", [each.percent for each in cuts], 0),
            SheetColumn("rpm", "Run at (rpm)", [dialled_rpm(each.rpm) for each in cuts], 0),
            measure_column("speed", "Speed", speeds, SPEED.unit(system), 0),
            measure_column(
                "feed",
                "Feed",
                map(table_feed, cuts),
                TABLE_FEED.unit(system),
                int(system == "inch"),
            ),
            SheetColumn(
                "edges", "Edges", [each.edges if each.parts_per_edge else None for each in cuts], 2
            ),
            SheetColumn("minutes", "Order's time (min)", [run and run.minutes for run in first], 1),
            money_column("cost", "Order's cost", [run and run.cost for run in first]),
            SheetColumn("flag", "Flag", ["Untested speed" * each.is_untested for each in cuts]),
        )
    )


def _orders_sheet(plan: SpeedPlan, system: System) -> Sheet:
    runs, before = plan.runs, plan.baseline.runs
    rpm, *edges = setting_columns(runs)
    return Sheet(
        (
            *order_columns(runs),
            rpm,
            SheetColumn(
                "baseline_rpm",
                "Instead of (rpm)",
                [round(run.rpm or 0) for run in before],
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


def edges_sheet(plan: SpeedPlan, book: Book) -> Sheet:
    cutters = [each for each in book.cutters if each.name in plan.edges_per_cutter]
    names, edges, before = (
        [each.name for each in cutters],
        plan.edges_per_cutter,
        plan.baseline.edges_per_cutter,
    )
    stock, worth = dict(book.stock), {each.cutter: each.worth for each in plan.shortages}
    digits, unknown = int(plan.costing.shared), without_a_life(plan.runs)
    lacking = ["Some cuts" if edges[name] else "Every cut" for name in names]
    return Sheet(
        (
            SheetColumn("cutter", "Cutter", names),
            SheetColumn("edges", "Edges needed", [edges[name] or None for name in names], digits),
            SheetColumn(
                "not_counted",
                "Not counted",
                [which * (name in unknown) for name, which in zip(names, lacking, strict=True)],
                help="Their life is not known.",
            ),
            SheetColumn(
                "baseline_edges",
                f"At {plan.baseline_name}",
                [before[name] or None for name in names],
                digits,
            ),
            SheetColumn("stock", "In stock", [stock.get(name) for name in names], 0),
            money_column(
                "worth",
                "One more saves",
                [worth.get(name) for name in names],
                "After paying for it.",
            ),
            SheetColumn(
                "edge_cost",
                "Cost of edges",
                [float(edges[each.name] * each.edge_cost) or None for each in cutters],
                0 if plan.costing.shared else 2,
                money=True,
            ),
            SheetColumn(
                "guessed",
                "Guessed",
                [", ".join(_GUESSED[key] for key in each.guessed) for each in cutters],
                help="Filled in by a default. Give your own under Order book, or in the sidebar.",
            ),
        )
    )
