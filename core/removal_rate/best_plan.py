"""The most profitable way to run an edge that a shop can follow.

The paper leaves every edge in for its whole life, however long, and lets the rate fall to nothing.
Here an edge may come out early, stays for a shift at most and finishes at least one part, and the
rate stays above half the handbook's lowest. Where none of that binds, the plan is the paper's.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats
from ..errors import require_between, require_within
from .control import Profile, Roughing

SHIFT_MIN = 480.0
_GRID = 257
_ZOOMS = 4
_BISECTIONS = 40
_ROUNDING = 1e-9

Span = tuple[float, float]


@dataclass(frozen=True)
class Terms:
    """What the paper leaves out. Figures are per hour or per tool, after the tool's cost."""

    handbook: Span
    tool_cost: float
    change_min: float
    per_hour: bool = True
    required_parts: float = 0.0

    def __post_init__(self) -> None:
        for rate in self.handbook:
            require_between("rate limit or handbook rate", rate, 0, 1e12)
        for name in ("tool_cost", "change_min", "required_parts"):
            require_within(name.replace("_", " "), getattr(self, name), 1e12)

    @property
    def least_rate(self) -> float:
        """A thinner chip rubs. The paper's own example runs at 60% of its handbook's lowest."""
        return self.handbook[0] / 2

    @property
    def hourly(self) -> "Terms":
        return replace(self, per_hour=True)

    @property
    def per(self) -> str:
        return "an hour" if self.per_hour else "a tool"

    def profit(self, profile: Profile) -> Floats:
        return (profile.profit - self.tool_cost) * self._tools(profile)

    def parts(self, profile: Profile) -> Floats:
        return profile.parts * self._tools(profile)

    def are_met_by(self, profile: Profile) -> Bools:
        return self.parts(profile) >= self.required_parts * (1 - _ROUNDING)

    def _tools(self, profile: Profile) -> Floats | float:
        return 60 / (profile.life_min + self.change_min) if self.per_hour else 1.0


def best_plan(job: Roughing, limits: Span, terms: Terms) -> Profile | None:
    """None if no edge lasts a part. Where the required parts are out of reach, it makes the most.

    For given minutes in the cut, the best limit is the highest at which an edge lasts them. So
    the search is over those minutes alone.
    """
    span = _minutes_allowed(job, limits)

    def output(minutes: Floats) -> Floats:
        fastest = _best_over(minutes, job, limits, terms).at_limit
        return np.where(fastest.parts >= 1 - _ROUNDING, terms.parts(fastest), -np.inf)

    def profit(minutes: Floats) -> Floats:
        plans = _lifted(_best_over(minutes, job, limits, terms), terms)
        allowed = (plans.parts >= 1 - _ROUNDING) & terms.are_met_by(plans)
        return np.where(allowed, terms.profit(plans), -np.inf)

    busiest = _peak(output, span, span[1])
    if output(busiest).item() < 0:
        return None
    return _lifted(_best_over(_peak(profit, span, busiest.item()), job, limits, terms), terms)


def paying_price(job: Roughing, limit: float, terms: Terms) -> float:
    """The least that a part costs at a steady rate. An edge must last one."""
    minutes = np.geomspace(*_minutes_allowed(job, (limit, limit)), _GRID)
    floor = _best_over(minutes, job, (limit, limit), terms).floor
    rate = np.clip(np.sqrt(terms.tool_cost / (job.operating * minutes)), floor, limit)
    unit_cost = (
        job.operating * rate + job.holding * minutes / 2 + terms.tool_cost / (rate * minutes)
    )
    return job.volume * float(unit_cost.min())


def _minutes_allowed(job: Roughing, limits: Span) -> Span:
    longest = min(job.life_min(np.array(limits[:1])).item(), SHIFT_MIN)
    return min(job.volume / limits[1], longest), longest


def _best_over(minutes: Floats, job: Roughing, limits: Span, terms: Terms) -> Profile:
    limit = np.clip(job.life_k / minutes**job.life_n, *limits)
    floor = np.minimum(np.maximum(terms.least_rate, job.volume / minutes), limit)
    return replace(job.best_profile(limit, minutes), floor=floor)


def _lifted(best: Profile, terms: Terms) -> Profile:
    """More output is cheapest as if the price were higher, which lifts the whole ramp."""
    enough = terms.parts(best) >= terms.required_parts
    if enough.all():
        return best
    low, high = best.final, np.maximum(best.final, best.limit + best.slope * best.life_min)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        short = terms.parts(replace(best, final=middle)) < terms.required_parts
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return replace(best, final=np.where(enough, best.final, high))


def _peak(value: Callable[[Floats], Floats], span: Span, known: float) -> Floats:
    """A grid over the whole span, then finer ones round its best point."""
    low, high = span
    for _ in range(_ZOOMS):
        grid = np.append(known, np.geomspace(low, high, _GRID))
        known, step = grid[value(grid).argmax()], (high / low) ** (1 / (_GRID - 1))
        low, high = max(span[0], known / step), min(span[1], known * step)
    return np.array([known])
