"""The arguments and JSON fields of every command that takes an order book."""

import argparse
from typing import Any

from ...cli.arguments import add_reading, add_time_limit, reading
from ..book import Book
from ..costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK, Run
from ..tables.book import read_book


def add_book_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("orders", metavar="ORDERS", help="the order book, as CSV or Excel")
    add("--parts", metavar="FILE", help="cutting data by part")
    add("--cutters", metavar="FILE", help="the cutters; without it, the built-in one")
    add(
        "--rate",
        type=float,
        default=DEFAULT_RATE_PER_MIN,
        help="machine cost per minute (default: %(default)g)",
    )
    add(
        "--wear-risk",
        type=float,
        default=DEFAULT_WEAR_RISK,
        help="share of edges worn by their planned life, between 0 and 1 (default: %(default)g)",
    )
    add("--makespan-min", type=float, metavar="X", help="working minutes available")
    add_time_limit(parser)
    add_reading(parser, "orders", "parts", "cutters", "machines")


def book_from(options: argparse.Namespace) -> Book:
    return read_book(
        options.orders,
        parts=options.parts,
        cutters=options.cutters,
        **reading(options),
    )


def solve_settings(options: argparse.Namespace) -> dict[str, Any]:
    return {
        "rate_per_min": options.rate,
        "wear_risk": options.wear_risk,
        "makespan_min": options.makespan_min,
        "method": options.method,
        "time_limit_s": options.time_limit,
    }


def run_fields(run: Run) -> dict[str, object]:
    return {
        "order": run.order.name,
        "quantity": run.order.quantity,
        "cutter": run.order.cutter.name,
        "rpm": run.rpm,
        "parts_per_edge": run.parts_per_edge,
        "edges": run.edges,
        "minutes": run.minutes,
        "cost": run.cost,
    }
