"""The day's questions as sheets: what is at risk, what has changed, and what comes next."""

from collections.abc import Iterator, Sequence
from datetime import date

from ...exports.sheet import Sheet, SheetColumn
from ...shop.fleet import steps_of
from ...speeds.sheets.columns import order_columns
from ..analysis.changes import Change, words_for
from ..analysis.outlook import Prospect
from ..analysis.reasons import Reason
from ..analysis.supplies import RunOut
from ..outside import return_of
from ..plan import Plan, PlannedOrder
from ..problem import Problem
from .columns import chance_column, days_late_column, moments_column, parent_columns

_WHY_GONE = {
    "missing": "Not in the export, though much was still to do.",
    "left out": "In the export, but not planned.",
    "held": "Not planned until it is released.",
}


def prospects_sheet(prospects: Sequence[Prospect], reasons: Sequence[Reason] = ()) -> Sheet:
    jobs = [each.job for each in prospects]
    states = ["Late" if e.job.late else "At risk" if e.at_risk else "" for e in prospects]
    causes = _why_late(jobs, reasons) if reasons else []
    why, how_late = causes[:1], causes[1:]
    return Sheet(
        (
            *order_columns([job.run for job in jobs])[:2],
            *parent_columns(jobs),
            SheetColumn("state", "State", states),
            chance_column(prospects),
            *why,
            moments_column("due", "Due", [job.due for job in jobs]),
            moments_column("end", "Ready", [job.end for job in jobs]),
            moments_column("safe_end", "Ready 9 times in 10", [e.safe_end for e in prospects]),
            *how_late,
            SheetColumn("customer", "Customer", [job.run.order.customer for job in jobs]),
        )
    )


def _why_late(jobs: Sequence[PlannedOrder], reasons: Sequence[Reason]) -> list[SheetColumn]:
    by_position = {each.job.position: each for each in reasons}
    own = [by_position.get(job.position) for job in jobs]
    help = "How late it would be with the shop to itself, at the fastest speeds allowed."
    return [
        SheetColumn(
            "reason", "Why", [e.words if e else "" for e in own], help="Waits are in working time."
        ),
        days_late_column(jobs),
        SheetColumn(
            "unavoidable_days", "Unavoidable", [e and e.unavoidable_days for e in own], 1, help
        ),
    ]


def changes_sheet(changes: Sequence[Change]) -> Sheet:
    def details(change: Change) -> str:
        moves = (f"Step {step} goes from {old} to {new}." for step, old, new in change.machines)
        return _WHY_GONE.get(change.kind) or " ".join([*edits_of(change), *moves])

    def kind(change: Change) -> str:
        if change.kind == "new" and change.now and change.now.late:
            return "New, and late"
        edited = change.kind == "moved" and change.is_edited
        return "Changed" if edited else words_for(change.kind).capitalize()

    return Sheet(
        (
            SheetColumn("change", "Change", [*map(kind, changes)]),
            SheetColumn("order", "Order", [each.order for each in changes]),
            moments_column(
                "was", "Was to be ready", [e.before.end if e.before else None for e in changes]
            ),
            moments_column("end", "Now", [e.now.end if e.now else None for e in changes]),
            SheetColumn("details", "What happened", [*map(details, changes)]),
        )
    )


def edits_of(change: Change) -> Iterator[str]:
    for days, lead, name in (
        (change.due, "Now due", "due date"),
        (change.release, "Material now comes", "material date"),
    ):
        if days:
            old, new = days
            now = f"{lead} {_day(new)}" if new else f"No {name} now"
            yield f"{now}, {f'was {_day(old)}' if old else 'had no date'}."
    if change.quantity:
        yield f"Quantity now {change.quantity[1]:,}, was {change.quantity[0]:,}."


def _day(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b}"


def outside_sheet(problem: Problem) -> Sheet:
    orders, aways = [problem.book.orders[n] for n in problem.aways], problem.aways.values()
    steps, today = [steps_of(order)[0] for order in orders], problem.rules.calendar.start.date()
    grounds = [
        f"Its usual time, from {_day(each.since)}"
        if not each.back
        else f"Overdue since {_day(each.back)}"
        if each.back < today
        else "The day given"
        for each in aways
    ]
    return Sheet(
        (
            SheetColumn("order", "Order", [problem.order_keys[n] for n in problem.aways]),
            SheetColumn("step", "Step", [step.title for step in steps]),
            SheetColumn("vendor", "Vendor", [step.vendor for step in steps]),
            SheetColumn("back", "Back on", [_day(return_of(e, problem.clock)) for e in orders]),
            SheetColumn("grounds", "Going by", grounds),
        )
    )


def next_sheet(plan: Plan) -> Sheet:
    queues = {each.name: plan.on(each) for each in plan.problem.machines}
    firsts = [queue[0] if queue else None for queue in queues.values()]
    return Sheet(
        (
            SheetColumn("machine", "Machine", [*queues]),
            SheetColumn("order", "Runs next", [e.order.name if e else "Nothing" for e in firsts]),
            SheetColumn("part", "Part", [each.order.part if each else "" for each in firsts]),
            SheetColumn(
                "step",
                "Step",
                [each.step.title if each and each.order.steps else "" for each in firsts],
            ),
            moments_column("start", "From", [each.start if each else None for each in firsts]),
            moments_column("end", "Until", [each.end if each else None for each in firsts]),
            SheetColumn(
                "then", "Then", [q[1].order.name if q[1:] else "" for q in queues.values()]
            ),
        )
    )


def run_outs_sheet(run_outs: Sequence[RunOut]) -> Sheet:
    return Sheet(
        (
            SheetColumn("cutter", "Cutter", [each.cutter for each in run_outs]),
            SheetColumn("stock", "Edges in stock", [each.stock for each in run_outs], 0),
            SheetColumn("needed", "The plan needs", [each.needed for each in run_outs], 1),
            moments_column("runs_out", "Runs out", [each.at for each in run_outs]),
            moments_column(
                "at_worst", "If edges last a quarter less", [e.at_worst for e in run_outs]
            ),
        )
    )
