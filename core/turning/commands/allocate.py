"""`cutwise allocate`."""

import argparse

from ...cbc import warm_up
from ...cli.arguments import add_time_limit
from ...cli.report import Report, proof_line, timed
from ...errors import Doubt, require_one_of
from ...units import System
from .. import allocation
from ..allocation import Allocation, Assignment, Batch
from ..sheets.allocation import assignments_sheet
from ..shop import Lathe, TurningShop
from ..today import today_for_batch
from .arguments import add_turning_arguments, cut_fields, shop_and_lathe, today_fields, today_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_turning_arguments(parser)
    add = parser.add_argument
    add("--batch", required=True, type=int, metavar="B", help="the number of parts")
    add("--leftover", choices=allocation.LEFTOVER_RULES, default="reuse")
    add("--method", type=str.lower, choices=allocation.METHODS, default="exact")
    add("--explain", metavar="OPERATION", help="list that operation's alternatives")
    add_time_limit(parser)


def run(options: argparse.Namespace) -> Report:
    shop, lathe = shop_and_lathe(options)
    batch = Batch(options.batch, options.leftover, options.method)
    names = [operation.name for operation in shop.operations]
    if options.explain:
        require_one_of("operation", options.explain, names)
    warm_up()
    plan, seconds = timed(lambda: allocation.allocate_tools(shop, lathe, batch, options.time_limit))
    explained = names.index(options.explain) if options.explain else None
    return allocation_report(shop, lathe, batch, plan, options.units, explained).taking(seconds)


def allocation_report(
    shop: TurningShop,
    lathe: Lathe,
    batch: Batch,
    plan: Allocation,
    units: System,
    explained: int | None = None,
) -> Report:
    """`explained` is the operation whose alternatives are listed in place of the plan."""
    today = today_for_batch(plan, lathe, batch)
    fields = {
        "status": plan.status,
        "cost": plan.cost,
        "bound": plan.bound,
        "unlimited_cost": plan.unlimited_cost,
        "operations": [_assignment_fields(each) for each in plan.assignments],
        **today_fields(today),
        "edges_short_today": today.edges_short if today else {},
        "notes": [
            *shop.notes,
            *map(Doubt, allocation.cautions(plan, batch)),
            *(today.notes if today else ()),
        ],
    }
    listed = plan.assignments
    if explained is not None:
        listed = plan.ways.alternatives(explained)
        fields["alternatives"] = [_assignment_fields(each) for each in listed]
    summary = [
        f"Cost {plan.cost:.2f}, against {plan.unlimited_cost:.2f} with unlimited stock.",
        *today_lines(today, plan.cost),
        proof_line(plan.cost, plan.bound),
    ]
    return Report(fields, summary, assignments_sheet(listed, units))


def _assignment_fields(assignment: Assignment) -> dict[str, object]:
    return {
        **cut_fields(assignment.cut),
        "tools_used": assignment.tools_used,
        "parts_per_tool": assignment.parts_per_tool,
        "cost": assignment.cost,
    }
