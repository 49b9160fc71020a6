"""How safe each order's date is."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from ...shop.calendar import to_next_minute
from ...shop.fleet import steps_of
from ...shop.timeline import DAY
from ..plan import Plan, PlannedOrder
from .replay import SAFE_SHARE, Risk, Scatter, seeds_for

EXACT_TIMES = Scatter(0.0, 0.0, 0.0)
_SLACK_USED = (0.5, 3.5), (0.0, 0.7)
"""Working days until a job's end, and the share then. Both are fitted in the living shop."""


@dataclass(frozen=True)
class Prospect:
    job: PlannedOrder
    chance: float | None
    """Of being on time. None without a due date, and for an order that goes into another."""
    safe_end: datetime

    @property
    def at_risk(self) -> bool:
        return not self.job.late and self.chance is not None and self.chance < SAFE_SHARE


def prospects(plan: Plan, risk: Risk) -> list[Prospect]:
    """The least likely first."""
    found = (
        Prospect(
            job,
            float(risk.chances[job.position]) if job.due else None,
            safe_date(plan.calendar.start, _with_later_orders(plan, job.position, risk), job.end),
        )
        for job in plan.jobs
    )
    return sorted(found, key=lambda e: (not e.job.late, 2 if e.chance is None else e.chance))


def _with_later_orders(plan: Plan, job: int, risk: Risk) -> float:
    """Orders that come in later use up some of a job's slack, or push a late one further back.

    One without a date gets no allowance: it is protected once its date is promised.
    """
    timeline, due = plan.problem.clock.timeline, plan.problem.model.jobs[job].due
    safe = float(risk.safe_ends[job])
    if not plan.problem.rules.scatter or due == math.inf:
        return safe
    until = timeline.work_by(safe)
    slack = abs(timeline.work_by(min(max(due, 0), 3 * safe + 7 * DAY)) - until)
    # Nothing overtakes an order while it is outside.
    outside = sum(step.wait_days for step in steps_of(plan.problem.book.orders[job]))
    exposed = max(until - outside * timeline.minutes_a_day, 0)
    share = float(np.interp(exposed / timeline.minutes_a_day, *_SLACK_USED))
    return max(safe, timeline.clock_at(until + share * min(slack, exposed)))


def basis_of(plan: Plan, scatter: Scatter) -> str:
    """What the chances rest on."""
    replays = len(seeds_for(plan.problem.model, scatter))
    if replays == 1:
        return "Times are taken as exact, and nothing breaks down."
    learnt = bool(scatter.spread and plan.problem.book.estimates)
    times = "as your labour tickets show them" if learnt else f"{scatter.spread:.0%} off"
    breakdowns = f"{60_000 * scatter.breakdowns_per_min:g} breakdowns"
    sentence = (
        f"From {replays} replays, with times {times}, and {breakdowns} of "
        f"{scatter.repair_min / 60:g} h in 1,000 hours."
    )
    guess = " That scatter is a guess: your labour tickets would tell."
    return sentence + guess * bool(scatter.spread and not learnt)


def safe_date(start: datetime, clock: float, planned: datetime) -> datetime:
    """To the next minute, and never before the plan's own."""
    return to_next_minute(max(start + timedelta(seconds=round(60 * clock)), planned))
