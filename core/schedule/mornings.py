"""From one plan to the next: what is remembered, and what has changed since the day before."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta

from .analysis.changes import Change, changes_between, reasons_in
from .analysis.outlook import Prospect
from .clock import Clock
from .history import brought_up_to_date, with_safe_dates
from .keeping import kept
from .kept_plan import KeptPlan, Plans
from .plan import Plan
from .problem import Problem

_MORNING_MIN = 120
"""An export that is planned so early in the working day shows the work of the days before."""
_LONGEST_BREAK = timedelta(30)


def with_plan(plans: Plans, plan: KeptPlan, problem: Problem) -> Plans:
    """The plans with this one as the last, and the history as it leaves that."""
    if plan == plans.last:
        return plans
    before, absent, history = plans.fitting(plan.by_key.keys()), problem.book.absent, plans.history
    changes = changes_between(before, plan, absent) if before else []
    after = plans.followed_by(plan)
    if before and after.before_export and after.before_export is not before:
        # The last plan may be an old export's with today's start, which leaves its orders no time.
        since = changes_between(after.before_export, plan, absent)
        changes += (e for e in since if e.kind == "finished" and e.order in before.by_key)
    # A file of earlier today may only have lacked an order that this one says is held.
    told = reasons_in(absent, (each.order for each in history if each.done_by))
    history = tuple(
        replace(each, done_by=None) if told.get(each.order, "finished") != "finished" else each
        for each in history
    )
    news = not (before and before.work_left == plan.work_left)
    history = brought_up_to_date(history, plan, changes, _last_day_worked(problem), news)
    return replace(after, history=history)


def with_prospects(plans: Plans, plan: Plan, outlook: Iterable[Prospect]) -> Plans:
    keys = plan.problem.order_keys
    safe = {keys[each.job.position]: each.safe_end.date() for each in outlook}
    return replace(plans, history=with_safe_dates(plans.history, safe, plan.calendar.start.date()))


def plans_after(plan: Plan) -> Plans:
    """Those that it was made from, with itself as the last."""
    steering = plan.problem.rules.steering
    return with_plan(steering.plans or Plans(steering.last), kept(plan), plan.problem)


def compared_with(plan: Plan, after: Plans) -> KeptPlan | None:
    """The last plan of an earlier day, or else the one that it went on from."""
    return after.before_export or plan.problem.rules.steering.last


def changes_of(plan: Plan) -> list[Change]:
    """Against the last plan of an earlier day, or else against `last`. The gravest come first."""
    before = compared_with(plan, plans_after(plan))
    return changes_between(before, kept(plan), plan.problem.book.absent) if before else []


def _last_day_worked(problem: Problem) -> date:
    calendar = problem.rules.calendar
    midnight = datetime.combine(calendar.start.date(), datetime.min.time())
    clock = Clock(replace(calendar, start=midnight - _LONGEST_BREAK))
    before, now = (clock.timeline.work_by(clock.minutes_to(e)) for e in (midnight, calendar.start))
    if now - before > _MORNING_MIN or not before:
        return midnight.date()
    return clock.moment(clock.timeline.clock_at(before) - 1).date()
