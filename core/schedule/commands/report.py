"""What a command reports of a plan, whichever method has made it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from ...cli.report import Report, proof_line
from ...errors import Doubt, quoted, some_of
from ...speeds.cautions import speed_cautions, untested_notes
from ...speeds.commands.arguments import cut_fields, cutter_fields, run_fields
from ...units import System
from ..analysis.cautions import cautions_of
from ..analysis.changes import KINDS, Change, are_related, changes_between, words_for
from ..analysis.insights import hedges, todays_plan, todays_way
from ..analysis.outlook import Prospect, basis_of, prospects
from ..analysis.punctuality import Punctuality, punctuality_of
from ..analysis.reasons import Reason, reasons
from ..analysis.replay import Scatter, ends_of, ends_under, risk_of
from ..history import record_of
from ..keeping import kept
from ..mornings import compared_with, plans_after, with_prospects
from ..plan import Plan, PlannedStep
from ..sheets.briefing import edits_of
from ..sheets.plan import steps_sheet
from .estimates import estimate_fields
from .last_plan import kept_fields

_TOTALS = "status", "cost", "late_cost", "bound", "makespan_min", "late_count", "late_bound"
_MOST_NAMED = 12


def plan_report(plan: Plan, scatter: Scatter, units: System, *, words: bool = True) -> Report:
    """The `words` cost a second plan and its replays, which JSON has no use for."""
    outlook, late = prospects(plan, risk_of(plan, scatter)), reasons(plan)
    counts = punctuality_of(plan, ends_of(plan, scatter))
    by_position = {each.job.position: each for each in outlook}
    why = {each.job.position: each.words for each in late}
    plans = with_prospects(plans_after(plan), plan, outlook)
    last, record = compared_with(plan, plans), record_of(plans.history, plan.calendar.start.date())
    changes = changes_between(last, kept(plan), plan.problem.book.absent) if last else []
    fields = {
        **{name: getattr(plan, name) for name in _TOTALS},
        "on_time_count": counts.dated - plan.late_count,
        "expected_on_time": counts.on_time,
        "expected_days_late": counts.ahead.days,
        "expected_late_cost": 0.0 if plan.problem.is_exact else counts.ahead.cost,
        "overdue_count": counts.dated - counts.counted,
        "overdue_days": counts.overdue.days,
        "overdue_cost": 0.0 if plan.problem.is_exact else counts.overdue.cost,
        "orders": [_order_fields(by_position[e.position], why.get(e.position)) for e in plan.jobs],
        "steps": [*map(step_fields, plan.steps)],
        "cutters": cutter_fields([job.run for job in plan.jobs]),
        "estimates": estimate_fields(plan),
        "changes": [*map(_change_fields, changes)],
        "changes_since": last and last.start.isoformat(),
        "dates_held": asdict(record),
        "notes": notes_on(plan),
        **kept_fields(plans),
    }
    totals = _totals(plan, counts, scatter) if words else ()
    summary = [*totals, *_troubles(late, outlook), *_news(changes)]
    summary += filter(None, [record.sentence])
    return Report(fields, summary, steps_sheet(plan, plan.steps, units))


def notes_on(plan: Plan) -> list[str]:
    problem, last = plan.problem, plan.problem.rules.steering.last
    cutting = [(each.run, each.machine) for each in plan.steps if each.run and each.machine]
    cautions = [*cautions_of(plan), *speed_cautions(cutting)]
    cautions += untested_notes(run for run, _ in cutting)
    if last and not are_related(last, kept(plan)):
        cautions.append("The last plan has none of these orders, so nothing is kept from it.")
    notes = [*punctuality_of(plan).doubts, *problem.book.notes, *problem.notes]
    if problem.policy != problem.rules.late_policy:
        notes.append("That late policy does not apply to this book: lateness has a price instead.")
    if problem.rules.steering.frozen_min and not last:
        notes.append("Nothing is frozen, as there is no last plan.")
    return [*notes, *map(Doubt, cautions)]


def step_fields(each: PlannedStep) -> dict[str, object]:
    work = (
        {
            "kind": stretch.kind,
            "start": stretch.start.isoformat(),
            "end": stretch.end.isoformat(),
            "person": stretch.person and stretch.person.name,
        }
        for stretch in each.work
    )
    return {
        "order": each.order.name,
        "step": each.step.label,
        "quantity": each.step.quantity,
        "machine": each.machine and each.machine.name,
        "start": each.start.isoformat(),
        "end": each.end.isoformat(),
        "minutes": each.minutes,
        "setup_min": each.setup_min,
        "cuts": [*map(cut_fields, each.run.cuts if each.run else ())],
        "work": [*work],
    }


def _order_fields(prospect: Prospect, reason: str | None) -> dict[str, object]:
    job = prospect.job
    texts = "part", "description", "customer", "parent"
    return {
        **run_fields(job.run),
        **{key: getattr(job.run.order, key) or None for key in texts},
        "machine": job.machine.name or None,
        **{key: getattr(job, key) for key in ("start_min", "end_min", "due_min", "late_min")},
        "start": job.start.isoformat(),
        "end": job.end.isoformat(),
        "due": job.due and job.due.isoformat(),
        "late": job.late,
        "reason": reason,
        "chance_on_time": prospect.chance,
        "safe_end": prospect.safe_end.isoformat(),
    }


def _totals(plan: Plan, counts: Punctuality, scatter: Scatter) -> Iterator[str]:
    problem, ahead = plan.problem, counts.ahead
    expected = " to expect" * counts.expected
    yield counts.sentence
    if round(ahead.days, 1):
        yield f"Days late in all{expected}: {ahead.days:.1f}."
    if problem.is_exact:
        yield f"Cost {plan.cost:.2f}, against {plan.cheapest_cost:.2f} without due dates."
    else:
        usual = punctuality_of(plan, ends_under(*todays_plan(problem), scatter))
        total = todays_way(problem).cost + usual.ahead.cost
        yield f"Cost {plan.cost:.2f}, and {ahead.cost:.2f}{expected} for lateness."
        yield (
            f"By due date at today's speeds{', expect' if counts.expected else ':'} "
            f"{round(usual.on_time)} on time, and {total:.2f} in all."
        )
    yield from counts.left_out(None if problem.is_exact else "{:.2f}".format)
    if counts.expected:
        yield basis_of(plan, scatter)
    yield _proof(plan)


def _proof(plan: Plan) -> str:
    if hedges(plan):
        return (
            "The cost to expect is not proved to be the lowest. With exact times and all lateness, "
            f"this plan costs {plan.total:.2f}, and none costs less than {plan.bound:.2f}."
        )
    if plan.problem.is_exact and plan.late_count > plan.late_bound:
        return f"Not proved optimal: as few as {plan.late_bound} late may be possible."
    return proof_line(plan.total, plan.bound)


def _troubles(late: Sequence[Reason], outlook: Sequence[Prospect]) -> Iterator[str]:
    for each in late[:_MOST_NAMED]:
        days = max(each.job.late_days, 0.1)
        yield f"{quoted(each.job.run.order.name)} is {days:.1f} days late. {each.words}."
    if more := len(late[_MOST_NAMED:]):
        yield f"With --json there is a reason for the other {more:,} too."
    if risky := [f"{quoted(e.job.run.order.name)} {e.chance:.0%}" for e in outlook if e.at_risk]:
        yield f"At risk, with the chance of being on time: {some_of(risky, _MOST_NAMED)}."


def _change_fields(change: Change) -> dict[str, object]:
    fields: dict[str, object] = {"key": change.order, "kind": change.kind}
    for key, days in ("due", change.due), ("release", change.release):
        if days:
            fields[f"was_{key}"], fields[key] = (day and day.isoformat() for day in days)
    if change.quantity:
        fields["was_quantity"], fields["quantity"] = change.quantity
    return fields


def _news(changes: Sequence[Change]) -> Iterator[str]:
    for kind in (each for each in KINDS if each != "changed"):
        if names := [quoted(each.order) for each in changes if each.kind == kind]:
            words = words_for(kind).capitalize()
            yield f"{words} since the last plan ({len(names):,}): {some_of(names)}."
    edited = [each for each in changes if each.is_edited]
    for each in edited[:_MOST_NAMED]:
        yield f"{quoted(each.order)}: {' '.join(edits_of(each))}"
    if more := len(edited[_MOST_NAMED:]):
        yield f"With --json there are the new dates and quantities of the other {more:,} too."
