"""A plan and its advice as sheets."""

import math
from collections.abc import Sequence

from ...errors import some_of
from ...exports.sheet import Sheet, SheetColumn, money_column
from ...shop.people import Person
from ...speeds.sheets.columns import (
    cut_columns,
    feed_column,
    flag_column,
    order_columns,
    setting_columns,
    speeds_in_words,
)
from ...units import System
from ..analysis.assemblies import tops_of
from ..analysis.insights import PressingDate
from ..analysis.lights_out import ShortEdge
from ..analysis.outlook import Prospect
from ..memo import memoised
from ..plan import Plan, PlannedOrder, PlannedStep, Work
from .columns import chance_column, days_late_column, moments_column, parent_columns

_MOST_NAMES = 12


def where(each: PlannedStep) -> str:
    if each.machine:
        return each.machine.name
    if each.step.vendor:
        return f"(outside: {each.step.vendor})"
    return "(outside)" if each.end > each.start and not each.step.places else "(no machine time)"


def steps_sheet(
    plan: Plan, steps: Sequence[PlannedStep], system: System = "metric", *, machines: bool = True
) -> Sheet:
    tops, book = tops_of(plan), plan.problem.book
    by_order = {id(job.run.order): job for job in plan.jobs}
    owners, runs = [by_order[id(e.order)] for e in steps], [e.run for e in steps if e.run]
    leading, served = list[SheetColumn](), [tops[job.position] for job in owners]
    speeds = [
        SheetColumn("speeds", "Speeds", [speeds_in_words(e.run) if e.run else "" for e in steps])
    ]
    if not book.is_routed and len(runs) == len(steps):
        speeds.append(flag_column(runs))
        if not plan.problem.rules.costing.shared:
            rpm, *edges = setting_columns(runs)
            leading, speeds = [rpm, feed_column(runs, system)], [*edges, *cut_columns(runs, system)]
    return Sheet(
        (
            *([SheetColumn("machine", "Machine", [*map(where, steps)])] if machines else []),
            *_step_columns(steps, routed=book.is_routed),
            *leading,
            moments_column("start", "Start", [each.start for each in steps]),
            moments_column("end", "End", [each.end for each in steps]),
            *(_people_columns(steps) if book.people else []),
            SheetColumn("setup_min", "Set-up (min)", [each.setup_min for each in steps], 0),
            SheetColumn("hours", "In all (h)", [each.minutes / 60 for each in steps], 1),
            *speeds,
            moments_column("due", "Order due", [job.due for job in served]),
            days_late_column(served),
            *([] if book.is_routed else _whole_order_columns(owners)),
        )
    )


def _step_columns(steps: Sequence[PlannedStep], *, routed: bool) -> list[SheetColumn]:
    return [
        SheetColumn("order", "Order", [each.order.name for each in steps]),
        SheetColumn("part", "Part", [each.order.part for each in steps]),
        SheetColumn("description", "Description", [each.order.description for each in steps]),
        *([SheetColumn("step", "Step", [each.step.title for each in steps])] if routed else []),
        SheetColumn("quantity", "Qty", [each.step.quantity for each in steps], 0),
    ]


def who_does(step: PlannedStep, kind: str) -> str:
    own = (each.person.name for each in step.work if each.person and each.kind == kind)
    return ", ".join(dict.fromkeys(own))


def _people_columns(steps: Sequence[PlannedStep]) -> list[SheetColumn]:
    return [
        SheetColumn("set_up_by", "Set up by", [who_does(each, "setup") for each in steps]),
        SheetColumn("run_by", "Run by", [who_does(each, "run") for each in steps]),
    ]


def _whole_order_columns(jobs: Sequence[PlannedOrder]) -> list[SheetColumn]:
    """For steps that are whole orders."""
    hours = [math.ceil(job.late_min / 6) / 10 if job.late else None for job in jobs]
    return [
        SheetColumn("late_h", "Late (working h)", hours, 1),
        money_column("cost", "Cost", [job.run.cost for job in jobs]),
        SheetColumn("customer", "Customer", [job.run.order.customer for job in jobs]),
    ]


@memoised
def _work_by_person(plan: Plan) -> dict[str, list[tuple[PlannedStep, Work]]]:
    found: dict[str, list[tuple[PlannedStep, Work]]] = {}
    for step in plan.steps:
        for work in step.work:
            if work.person:
                found.setdefault(work.person.name, []).append((step, work))
    return found


def stints_of(plan: Plan, person: Person) -> list[tuple[PlannedStep, list[Work]]]:
    """In order of time. A row goes on over their breaks and nights."""
    problem, rows = plan.problem, list[tuple[PlannedStep, list[Work]]]()
    timeline = problem.model.people[problem.book.people.index(person)]

    def goes_on(last: Work, work: Work) -> bool:
        left, back = (timeline.work_by(problem.clock.minutes_to(e)) for e in (last.end, work.start))
        return last.kind == work.kind and back - left < 1

    for step, work in _work_by_person(plan).get(person.name, ()):
        if not (rows and rows[-1][0] is step and goes_on(rows[-1][1][-1], work)):
            rows.append((step, []))
        rows[-1][1].append(work)
    return sorted(rows, key=lambda row: row[1][0].start)


def people_sheet(plan: Plan, people: Sequence[Person]) -> Sheet:
    stints = [(person.name, row) for person in people for row in stints_of(plan, person)]
    rows = [row for _, row in stints]
    steps = [step for step, _ in rows]
    hours = [sum((e.end - e.start).total_seconds() for e in work) / 3600 for _, work in rows]
    shares = [
        100 * plan.timing.slots[step.operation or 0].attended if work[0].kind == "run" else 100.0
        for step, work in rows
    ]
    return Sheet(
        (
            SheetColumn("person", "Person", [name for name, _ in stints]),
            moments_column("start", "From", [work[0].start for _, work in rows]),
            moments_column("end", "Until", [work[-1].end for _, work in rows]),
            SheetColumn(
                "work", "Work", ["Run" if w[0].kind == "run" else "Set up" for _, w in rows]
            ),
            SheetColumn("machine", "Machine", [*map(where, steps)]),
            *_step_columns(steps, routed=plan.problem.book.is_routed),
            SheetColumn("hours", "Hours", hours, 1),
            SheetColumn("attended_pct", "Of their time (%)", shares, 0),
        )
    )


def orders_sheet(prospects: Sequence[Prospect]) -> Sheet:
    jobs = [each.job for each in prospects]
    return Sheet(
        (
            *order_columns([job.run for job in jobs]),
            SheetColumn("description", "Description", [j.run.order.description for j in jobs]),
            SheetColumn("customer", "Customer", [job.run.order.customer for job in jobs]),
            *parent_columns(jobs),
            moments_column("start", "Start", [job.start for job in jobs]),
            moments_column("end", "Ready", [job.end for job in jobs]),
            moments_column("safe_end", "Safe date", [each.safe_end for each in prospects]),
            moments_column("due", "Due", [job.due for job in jobs]),
            days_late_column(jobs),
            chance_column(prospects),
            money_column("cost", "Cost", [job.run.cost for job in jobs]),
        )
    )


def workbook_sheets(
    plan: Plan, prospects: Sequence[Prospect], system: System = "metric"
) -> dict[str, Sheet]:
    """Their names differ from those of the tables, which may follow them in one workbook."""
    sheets = {
        "Plan": steps_sheet(plan, by_machine(plan), system),
        "Order dates": orders_sheet(sorted(prospects, key=lambda each: each.job.position)),
        "Work by person": people_sheet(plan, plan.problem.book.people),
    }
    return {name: each for name, each in sheets.items() if each.columns[0].cells}


def by_machine(plan: Plan) -> list[PlannedStep]:
    return sorted(plan.steps, key=lambda each: (not each.machine, where(each), each.start))


def pressing_sheet(dates: Sequence[PressingDate], *, machines: bool) -> Sheet:
    names = [[job.run.order.name for job in each.sped_up] for each in dates]
    where = SheetColumn("machine", "Machine", [each.job.machine.name for each in dates])
    return Sheet(
        (
            *([where] if machines else []),
            SheetColumn("order", "Order", [each.job.run.order.name for each in dates]),
            moments_column("due", "Due", [each.job.due for each in dates]),
            money_column("extra_cost", "Extra cost", [each.extra_cost for each in dates]),
            SheetColumn("count", "Orders sped up", [len(each) for each in names], 0),
            SheetColumn("orders", "Which", [some_of(each, _MOST_NAMES) for each in names]),
        )
    )


def lights_out_sheet(edges: Sequence[ShortEdge]) -> Sheet:
    steps, help = [each.step for each in edges], "From a fresh edge at the end of the shift."
    return Sheet(
        (
            SheetColumn("machine", "Machine", [*map(where, steps)]),
            SheetColumn("order", "Order", [each.order.name for each in steps]),
            SheetColumn("step", "Step", [each.step.title for each in steps]),
            SheetColumn("cutter", "Tool", [each.tool for each in edges]),
            SheetColumn(
                "unattended_h", "With nobody (h)", [e.unattended_min / 60 for e in edges], 1
            ),
            SheetColumn(
                "lasts_h", "Its edge lasts (h)", [e.lasts_min / 60 for e in edges], 1, help
            ),
            SheetColumn("planned_pct", "Planned speed (%)", [e.cut.percent for e in edges], 0),
            SheetColumn("remedy", "What would help", [each.remedy for each in edges]),
            moments_column("start", "Step starts", [each.start for each in steps]),
        )
    )
