"""Replaying a plan from keywords, for Python and the commands."""

from dataclasses import replace

from ..errors import require_within
from .analysis.outlook import Prospect, prospects
from .analysis.replay import DEFAULT_SCATTER, Scatter, risk_of
from .plan import Plan

MOST_SCATTER = 2


def scatter_of(
    scatter: float, breakdowns: float | None = None, repair_h: float | None = None
) -> Scatter:
    """`breakdowns` are in 1,000 hours. With no scatter there are none, unless they are given."""
    require_within("scatter", scatter, MOST_SCATTER)
    found = replace(DEFAULT_SCATTER, spread=scatter)
    breakdowns = breakdowns if scatter else breakdowns or 0.0
    if breakdowns is not None:
        require_within("number of breakdowns", breakdowns, 1000)
        found = replace(found, breakdowns_per_min=breakdowns / 60_000)
    if repair_h is not None:
        require_within("repair time", repair_h, 1000)
        found = replace(found, repair_min=60.0 * repair_h)
    return found


def chances_of(
    plan: Plan,
    *,
    scatter: float | None = None,
    breakdowns: float | None = None,
    repair_h: float | None = None,
) -> list[Prospect]:
    """In the order of the book. The scatter is the plan's own, unless it is given."""
    spread = plan.problem.rules.scatter if scatter is None else scatter
    risk = risk_of(plan, scatter_of(spread, breakdowns, repair_h))
    return sorted(prospects(plan, risk), key=lambda each: each.job.position)
