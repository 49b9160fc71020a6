"""`cutwise speeds`."""

import argparse

from ...cbc import warm_up
from ...cli.report import Report, proof_line, timed
from ..costing import untested_notes
from ..selection import METHODS, select_speeds
from ..sheets.plan import plan_sheet
from .arguments import add_book_arguments, book_from, run_fields, solve_settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_book_arguments(parser)
    parser.add_argument("--method", type=str.lower, choices=METHODS, default="exact")


def run(options: argparse.Namespace) -> Report:
    book = book_from(options)
    if options.method not in ("exact", "greedy"):
        warm_up()
    plan, seconds = timed(lambda: select_speeds(book, **solve_settings(options)))
    fields = {
        "status": plan.status,
        "cost": plan.cost,
        "bound": plan.bound,
        "baseline_cost": plan.baseline_cost,
        "makespan_min": plan.makespan_min,
        "solve_seconds": seconds,
        "orders": [run_fields(each) for each in plan.runs],
        "notes": [*book.notes, *untested_notes(plan.runs)],
    }
    summary = [
        f"Cost {plan.cost:.2f}, against {plan.baseline_cost:.2f} at {plan.baseline_name}.",
        f"Machine time {plan.makespan_min:.2f} min. Edges {plan.edges_per_cutter.total()}.",
        proof_line(plan.cost, plan.bound),
    ]
    return Report(fields, summary, plan_sheet(plan, "metric"))
