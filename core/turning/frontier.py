"""Least cost against makespan (Kayan and Akturk 2005).

The cheapest way to save time is to raise the machine rate by one common premium and solve every cut
again. That premium is also what saving more time costs at the margin.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats
from ..errors import NoPlanError, require_between
from ..gp import planar
from ..gp.planar import Solutions
from ..knapsack.problem import fits
from .cuts import Cut, Cuts, cuts_of
from .limits import LIMITS
from .shop import Lathe, TurningShop

_HAIR = 1e-8
_LARGEST_MARKUP = 25.0
"""The logarithm of a raised rate over the true one, at which tools no longer count."""


@dataclass(frozen=True, eq=False)
class Jobs:
    """Every operation with its first tool. Times and costs are for the whole quantity."""

    cuts: Cuts
    lathe: Lathe

    @cached_property
    def quantities(self) -> Floats:
        return np.array([operation.quantity or 1 for operation in self.cuts.shop.operations], float)

    @cached_property
    def tool_cost(self) -> Floats:
        return self.cuts.of_tools("cost")

    @cached_property
    def cheapest(self) -> Solutions:
        return self.at_markup(0)

    @cached_property
    def fastest(self) -> Solutions:
        return self.at_markup(_LARGEST_MARKUP)

    def at_markup(self, markup: float) -> Solutions:
        return self.cuts.cheapest(self.lathe.rate_per_min * math.exp(markup), self.tool_cost)

    def minutes(self, solved: Solutions) -> Floats:
        return self.quantities * self.cuts.measures.at(solved.x, solved.y)[0]

    def costs(self, solved: Solutions) -> Floats:
        objective = self.cuts.objective(self.lathe.rate_per_min, self.tool_cost)
        return self.quantities * objective.at(solved.x, solved.y).sum(axis=0)

    def markup_for(self, makespan_min: float) -> float:
        def excess(markup: float) -> float:
            return math.log(self.minutes(self.at_markup(markup)).sum() / makespan_min)

        if excess(0) <= 0:
            return 0.0
        if excess(_LARGEST_MARKUP) >= 0:
            return _LARGEST_MARKUP
        from scipy.optimize import brentq

        return float(brentq(excess, 0, _LARGEST_MARKUP, xtol=1e-13, maxiter=200))


@dataclass(frozen=True, eq=False)
class TurningPlan:
    jobs: Jobs
    solved: Solutions
    premium: float

    @cached_property
    def minute_price(self) -> float | None:
        return price_a_minute(self)

    @cached_property
    def cuts(self) -> list[Cut]:
        return self.jobs.cuts.at(self.solved.x, self.solved.y)

    @property
    def makespan_min(self) -> float:
        return float(self.jobs.minutes(self.solved).sum())

    @property
    def cost(self) -> float:
        return float(self.jobs.costs(self.solved).sum())

    @property
    def binding(self) -> list[list[str]]:
        """For each job, the limits that hold it back."""
        weights = self.solved.weights[: len(LIMITS)].T
        name_of = self.jobs.cuts.name_of
        return [[name_of(n, job) for n in own.nonzero()[0]] for job, own in enumerate(weights)]

    @cached_property
    def savings(self) -> Floats:
        """By limit and job: what relaxing it by 1% saves, with time at the minute's price."""
        jobs, rate = self.jobs, self.jobs.lathe.rate_per_min + self.premium
        objective = jobs.cuts.objective(rate, jobs.tool_cost)
        solved = planar.solve(objective, jobs.cuts.limits)
        return jobs.quantities * planar.savings(objective, jobs.cuts.limits, solved)


@dataclass(frozen=True, eq=False)
class TimeCostCurve:
    """Exact points, fastest first."""

    minutes: Floats
    cost: Floats


def jobs_of(shop: TurningShop, lathe: Lathe) -> Jobs:
    """Raises NoPlanError for every job that has no cheapest or no fastest setting."""
    jobs, reasons = Jobs(cuts_of(shop, lathe, first_tool_only=True), lathe), {}
    for tool_price in (0.0, jobs.tool_cost):
        objective = jobs.cuts.objective(lathe.rate_per_min, tool_price)
        solved = planar.solve(objective, jobs.cuts.limits)
        for index in np.flatnonzero(~solved.solved).tolist():
            reasons[index] = jobs.cuts.why_unsolved(index, objective, solved)
    if reasons:
        raise NoPlanError("\n".join(reasons.values()))
    return jobs


def plan_jobs(jobs: Jobs, makespan_min: float | None = None) -> TurningPlan:
    fastest, markup = float(jobs.minutes(jobs.fastest).sum()), 0.0
    if makespan_min is not None:
        require_between("makespan limit", makespan_min, 0)
        if not fits(fastest, makespan_min):
            raise NoPlanError(
                f"The jobs do not fit in {makespan_min:.10g} min, even at their fastest. "
                f"Allow at least {math.ceil(fastest * 1e4) / 1e4:.4f} min."
            )
        markup = jobs.markup_for(makespan_min * (1 - 1e-12))
    solved = jobs.at_markup(markup)
    # At a corner the makespan stays put over a range of premiums. The next minute costs the top.
    sooner = max(jobs.minutes(solved).sum() * (1 - _HAIR), fastest * (1 + _HAIR))
    return TurningPlan(jobs, solved, jobs.lathe.rate_per_min * math.expm1(jobs.markup_for(sooner)))


def plan_turning(shop: TurningShop, lathe: Lathe, makespan_min: float | None = None) -> TurningPlan:
    """The cheapest speeds and feeds, within the makespan if one is given."""
    return plan_jobs(jobs_of(shop, lathe), makespan_min)


def price_a_minute(plan: TurningPlan) -> float | None:
    """What one more minute saved costs, or the rate for what is left. None at the fastest."""
    fastest = float(plan.jobs.minutes(plan.jobs.fastest).sum())
    saved = min(1.0, plan.makespan_min - fastest)
    if saved < 2 * _HAIR * fastest:
        return None
    ends = plan.makespan_min - saved, plan.makespan_min
    sooner, now = (plan.jobs.at_markup(plan.jobs.markup_for(end)) for end in ends)
    return float((plan.jobs.costs(sooner) - plan.jobs.costs(now)).sum()) / saved


def time_cost_curve(jobs: Jobs, points: int = 50) -> TimeCostCurve:
    """A coarse sweep of the premium shows where to put the points for even steps in time."""
    sweep = np.expm1(np.linspace(math.log1p(_LARGEST_MARKUP), 0, 40))
    swept = np.array([jobs.minutes(jobs.at_markup(markup)).sum() for markup in sweep])
    markups = np.interp(np.linspace(swept[0], swept[-1], points), swept, sweep)
    plans = [jobs.fastest, *map(jobs.at_markup, markups[1:-1]), jobs.cheapest]
    minutes = np.array([jobs.minutes(plan).sum() for plan in plans])
    return TimeCostCurve(minutes, np.array([jobs.costs(plan).sum() for plan in plans]))
