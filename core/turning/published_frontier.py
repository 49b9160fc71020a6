"""The four heuristics of Kayan and Akturk 2005, sections 6.2 to 6.5.

Each shares a makespan among the jobs, seeing a job's tool cost as A P^a between its fastest and
cheapest time P. That is exact where roughness binds throughout, as the paper assumes. The times
they choose are then priced exactly.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..errors import Fault, InputError
from ..gp import planar
from ..knapsack.problem import Menu, undominated
from ..knapsack.search import choose
from .cuts import TIME
from .frontier import Jobs, TurningPlan, plan_jobs

MAX_JOBS = 200
_STEPS = 20
_CHORD_ERROR_MIN = 0.05
"""The paper's tolerance is 0.05 at a rate of 1, so it is taken in minutes to suit any currency."""


@dataclass(frozen=True, eq=False)
class _Curves:
    low: Floats
    high: Floats
    tools_at_high: Floats
    exponent: Floats
    rate: float
    quantities: Floats

    def tool_cost(self, minutes: Floats, job: int | slice = slice(None)) -> Floats:
        return self.tools_at_high[job] * (minutes / self.high[job]) ** self.exponent[job]


def heuristic_plan(exact: TurningPlan, method: str) -> TurningPlan:
    """The heuristic's plan for the exact plan's makespan."""
    jobs = exact.jobs
    if len(jobs.quantities) > MAX_JOBS:
        cause = f"The paper's heuristics are for up to {MAX_JOBS} jobs."
        raise InputError([Fault(cause, "Use the exact method.")])
    curves = _curves(jobs)
    limit = float(np.clip(exact.makespan_min, curves.low.sum(), curves.high.sum()))
    minutes = HEURISTICS[method](curves, limit).clip(curves.low * (1 + 1e-9), None)
    in_time = jobs.cuts.measures.terms([TIME]).scaled(0, jobs.quantities / minutes)
    objective = jobs.cuts.objective(curves.rate, jobs.tool_cost)
    solved = planar.solve(objective, jobs.cuts.limits.joined(in_time))
    return TurningPlan(jobs, solved, exact.premium)


def compare_heuristics(jobs: Jobs) -> dict[str, Floats]:
    """The share by which each lies above the exact cost, at the paper's twenty steps."""
    ends = jobs.minutes(jobs.fastest).sum(), jobs.minutes(jobs.cheapest).sum()
    limits = np.linspace(*ends, _STEPS + 1)[1:-1]
    plans = [plan_jobs(jobs, limit) for limit in limits]
    exact = np.array([plan.cost for plan in plans])
    found = {m: np.array([heuristic_plan(plan, m).cost for plan in plans]) for m in HEURISTICS}
    return {method: cost / exact - 1 for method, cost in found.items()}


def _curves(jobs: Jobs) -> _Curves:
    rate, ends = jobs.lathe.rate_per_min, (jobs.fastest, jobs.cheapest)
    low, high = (jobs.minutes(end) for end in ends)
    usage_low, usage_high = (jobs.cuts.measures.at(end.x, end.y)[1] for end in ends)
    exponent, varies = -np.ones(len(low)), high > low * (1 + 1e-9)
    exponent[varies] = np.log(usage_high / usage_low)[varies] / np.log(high / low)[varies]
    tools = jobs.quantities * jobs.tool_cost * usage_high
    return _Curves(np.minimum(low, high), high, tools, exponent, rate, jobs.quantities)


def _lagrangean(curves: _Curves, limit: float) -> Floats:
    """Eq. 20, with the multiplier stepped up to 100 times. The step halves at each overshoot."""
    tolerance = 0.1 * (curves.high.sum() - curves.low.sum()) / _STEPS
    best, multiplier, step = curves.low, curves.rate, 2 * curves.rate
    slope_at_high = -curves.exponent * curves.tools_at_high / curves.high
    for _ in range(100):
        minutes = curves.high * (slope_at_high / multiplier) ** (1 / (1 - curves.exponent))
        minutes = minutes.clip(curves.low, curves.high)
        over = minutes.sum() - limit
        if over <= 0 and minutes.sum() > best.sum():
            best = minutes
        if -tolerance <= over <= 0:
            break
        step = -step / 2 if over * step < 0 else step
        multiplier = max(multiplier + step, curves.rate)
    return best


def _by_response(curves: _Curves, limit: float, shares: Floats) -> Floats:
    """Jobs whose cost responds least to a trial cut give up the most time. One row per trial."""
    cut = curves.high.sum() - limit
    trial = np.maximum(curves.high - cut * shares[:, None], curves.low)
    response = curves.tool_cost(trial) - curves.tools_at_high + 1e-12 * curves.rate
    minutes = np.tile(curves.high, (len(shares), 1))
    for _ in curves.high:
        gap, free = minutes.sum(axis=1, keepdims=True) - limit, minutes > curves.low
        if (gap <= 1e-12 * limit).all():
            break
        total = (response * free).sum(axis=1, keepdims=True).clip(1e-300)
        weights = np.where(free, 1 - response * free / total + 1e-9, 0)
        weights /= weights.sum(axis=1, keepdims=True).clip(1e-300)
        minutes = np.maximum(minutes - weights * gap, curves.low)
    return minutes[curves.tool_cost(minutes).sum(axis=1).argmin()]


def _response_1(curves: _Curves, limit: float) -> Floats:
    return _by_response(curves, limit, np.arange(1, len(curves.low) + 1) / len(curves.low))


def _response_2(curves: _Curves, limit: float) -> Floats:
    return _by_response(curves, limit, 1 / np.arange(len(curves.low), 0, -1))


def _knapsack(curves: _Curves, limit: float) -> Floats:
    """Eq. 21 to 23, with Eq. 22 as an inequality: points seldom add up to a makespan exactly."""
    menus = [_chord_points(curves, job) for job in range(len(curves.low))]
    picks = choose(menus, np.full(len(menus), limit), time_limit_s=1).picks
    return np.array([menu.minutes[pick] for menu, pick in zip(menus, picks, strict=True)])


def _chord_points(curves: _Curves, job: int) -> Menu:
    points = np.array([curves.low[job], curves.high[job]])
    tolerance = _CHORD_ERROR_MIN * curves.rate * curves.quantities[job]
    while len(points) < 256:
        middles, cost = (points[:-1] + points[1:]) / 2, curves.tool_cost(points, job)
        coarse = (cost[:-1] + cost[1:]) / 2 - curves.tool_cost(middles, job) > tolerance
        if not coarse.any():
            break
        points = np.sort(np.append(points, middles[coarse]))
    cost = curves.rate * points + curves.tool_cost(points, job)
    kept = undominated(points, cost)
    return Menu(points[kept], cost[kept])


HEURISTICS = {
    "lagrangean": _lagrangean,
    "response-1": _response_1,
    "response-2": _response_2,
    "knapsack": _knapsack,
}
