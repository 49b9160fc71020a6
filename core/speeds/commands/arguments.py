"""The arguments and JSON fields of every command that takes an order book."""

import argparse
from collections.abc import Sequence
from typing import Any

from ...cli.arguments import add_reading, add_time_limit, reading
from ...shop.fleet import DEFAULT_RATE_PER_MIN
from ...shop.tables.book import LAYOUTS
from ...shop.tables.files import read_tables
from ...tables.table import Layout, Table
from ..costing import DEFAULT_WEAR_RISK, WEAR_MODELS, CutRun, Run, edges_by_cutter


def add_book_arguments(parser: argparse.ArgumentParser, seconds: float) -> None:
    add = parser.add_argument
    add("orders", metavar="ORDERS", help="the order book, as CSV or Excel")
    add("--cuts", metavar="FILE", help="each part's cuts as they run today")
    add("--routings", metavar="FILE", help="the steps of each part or order")
    add("--parts", metavar="FILE", help="set-up times by part, or one cut for each")
    add("--cutters", metavar="FILE", help="their prices, and whatever else is known")
    add("--machines", metavar="FILE", help="without it, one machine at --rate")
    add("--people", metavar="FILE", help="who sets up and runs which machines, and when")
    add("--deliveries", metavar="FILE", help="the dates and quantities of orders that go in lots")
    add(
        "--actuals", metavar="FILE", help="labour tickets, from which a schedule corrects its times"
    )
    add(
        "--rate",
        type=float,
        help=f"machine cost per minute (default: {DEFAULT_RATE_PER_MIN:g})",
    )
    add(
        "--wear",
        type=str.lower,
        choices=WEAR_MODELS,
        help="per-order is the paper's model (default: shared)",
    )
    add(
        "--wear-risk",
        type=float,
        default=DEFAULT_WEAR_RISK,
        help="share of edges worn by their planned life, between 0 and 1 (default: %(default)g)",
    )
    add(
        "--max-change",
        type=float,
        metavar="SHARE",
        help="from today's speed (default: 0.2 with shared wear)",
    )
    add("--max-rpm", type=float, metavar="N", help="the spindle's top speed")
    add("--power-kw", type=float, metavar="K", help="the spindle's power")
    add("--makespan-min", type=float, metavar="X", help="working minutes available")
    add("--units", choices=("metric", "inch"), default="metric", help="of the printed table")
    add_time_limit(parser, seconds)
    add_reading(parser, *(each.name for each in LAYOUTS))


def tables_from(options: argparse.Namespace) -> dict[Layout, Table]:
    paths = {name: getattr(options, name) for name in options.tables}
    return read_tables(paths, **reading(options))


def solve_settings(options: argparse.Namespace) -> dict[str, Any]:
    same = "wear", "wear_risk", "max_change", "max_rpm", "power_kw", "makespan_min", "method"
    named = {"rate_per_min": options.rate, "time_limit_s": options.time_limit}
    return named | {name: getattr(options, name) for name in same}


def run_fields(run: Run) -> dict[str, object]:
    return {
        "order": run.order.name,
        "quantity": run.order.quantity,
        "cutter": run.longest.cut.cutter.name if run.cuts else None,
        "rpm": run.rpm,
        "parts_per_edge": run.parts_per_edge,
        "edges": run.edges,
        "minutes": run.minutes,
        "cost": run.cost,
        "cuts": [*map(cut_fields, run.cuts)],
    }


def cut_fields(each: CutRun) -> dict[str, object]:
    return {
        "cutter": each.cut.cutter.name,
        "percent": each.percent,
        "rpm": each.rpm,
        "speed_m_min": each.speed_m_min,
        "edges": each.edges,
    }


def cutter_fields(runs: Sequence[Run]) -> list[dict[str, object]]:
    return [{"cutter": name, "edges": edges} for name, edges in edges_by_cutter(runs).items()]
