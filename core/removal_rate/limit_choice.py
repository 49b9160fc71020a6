"""Choosing the rate limit, and with it the tool's life, within the handbook range."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..errors import NoPlanError
from .control import Profile, Roughing, policies

_GRID = 65
_ZOOMS = 4
_BISECTIONS = 50


@dataclass(frozen=True)
class Accounting:
    """Figures per tool or per hour, after the tool's cost and change time."""

    tool_cost: float
    change_min: float
    per_hour: bool

    def profit(self, profile: Profile) -> Floats:
        return (profile.profit - self.tool_cost) * self._tools(profile)

    def parts(self, profile: Profile) -> Floats:
        return profile.parts * self._tools(profile)

    def _tools(self, profile: Profile) -> Floats | float:
        return 60 / (profile.life_min + self.change_min) if self.per_hour else 1.0


def best_limit(
    job: Roughing, span: tuple[float, float], books: Accounting, parts: float = 0
) -> Profile:
    """The most profitable limit and profile that makes at least `parts`."""

    def output(limits: Floats) -> Floats:
        return books.parts(policies(job, limits).at_limit)

    def profit(limits: Floats) -> Floats:
        reaching = _reaching(job, limits, books, parts)
        return np.where(output(limits) >= parts, books.profit(reaching), -np.inf)

    busiest = _peak(output, span, span[0])
    if output(busiest).item() < parts:
        most = np.floor(100 * output(busiest).item()) / 100
        per = "hour" if books.per_hour else "tool"
        raise NoPlanError(
            f"No limit in the handbook range makes {parts:,.6g} parts per {per}. Ask for at most "
            f"{most:,.2f}, or widen the range."
        )
    return _reaching(job, _peak(profit, span, busiest.item()), books, parts)


def _reaching(job: Roughing, limits: Floats, books: Accounting, parts: float) -> Profile:
    """More output is cheapest as if the price were higher, which lifts the whole ramp."""
    best = policies(job, limits).best_profile
    enough = books.parts(best) >= parts
    if enough.all():
        return best
    low, high = best.final, np.maximum(best.final, limits + best.slope * best.life_min)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        short = books.parts(replace(best, final=middle)) < parts
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return replace(best, final=np.where(enough, best.final, high))


def _peak(value: Callable[[Floats], Floats], span: tuple[float, float], known: float) -> Floats:
    """A grid over the whole range, then finer ones round its best point."""
    low, high = span
    for _ in range(_ZOOMS):
        grid = np.append(np.linspace(low, high, _GRID), known)
        known, step = grid[value(grid).argmax()], (high - low) / (_GRID - 1)
        low, high = max(span[0], known - step), min(span[1], known + step)
    return np.array([known])
