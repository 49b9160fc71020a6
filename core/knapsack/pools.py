"""Least cost within a limit on minutes and a stock for each pool of items, together too."""

import time
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..cbc import new_model, optimize
from ..errors import SolverError
from ..proof import status_of
from ..workers import in_worker
from .formulation import unit_for
from .one_price import Bracket, bracket, least_use, picked, pooled, within
from .problem import fits, with_allowance

_MOST_PRICES_TRIED = 40
_MOST_BINARIES = 4000
_CLOSE_ENOUGH = 5e-5
"""A plan this near its bound is not worth CBC's time, unless the model is small."""
_FEW_BINARIES = 300
_GOOD_ENOUGH, _SECONDS_TO_POLISH = 2e-4, 1.0


@dataclass(frozen=True, eq=False)
class Pooled:
    """The first three are by item and option. An option that is not allowed costs infinity."""

    cost: Floats
    minutes: Floats
    use: Floats
    pool: Ints
    stock: Floats
    """By pool. Infinite where it is no limit."""

    def used(self, picks: Ints) -> Floats:
        return pooled(picked(self.use, picks), self.pool, len(self.stock))

    def cost_of(self, picks: Ints) -> float:
        return float(picked(self.cost, picks).sum())

    def minutes_of(self, picks: Ints) -> float:
        return float(picked(self.minutes, picks).sum())

    def allows(self, picks: Ints, limit_min: float) -> bool:
        # Looser than the solvers' allowance, so that what they fit exactly is allowed.
        slack = 1 - 1e-10
        return fits(self.minutes_of(picks) * slack - 1e-6, limit_min) and fits(
            self.used(picks) * slack - 1e-6, self.stock
        )

    @property
    def least_used(self) -> Floats:
        return self.used(least_use(self.cost, self.use))

    @property
    def for_speed(self) -> "Pooled":
        """With minutes as the cost."""
        return replace(self, cost=np.where(np.isfinite(self.cost), self.minutes, np.inf))


@dataclass(frozen=True, eq=False)
class Solution:
    picks: Ints
    bound: float


def solve(problem: Pooled, limit_min: float, seconds: float) -> Solution | None:
    """None if no plan was found within the minutes. Needs stock for the least use."""
    stop_at = time.monotonic() + seconds
    by_stock = within_stock(problem, stop_at)
    if problem.allows(by_stock.picks, limit_min):
        return by_stock
    fastest = within_stock(problem.for_speed, stop_at).picks
    if not problem.allows(fastest, limit_min):
        return None
    limit_min = max(limit_min, problem.minutes_of(fastest))
    by_time = Solution(*within(problem.cost, problem.minutes, limit_min, stop_at))
    if problem.allows(by_time.picks, limit_min):
        return by_time
    return _within_both(problem, limit_min, fastest, stop_at)


def within_stock(problem: Pooled, stop_at: float) -> Solution:
    """The pools have nothing to do with each other."""
    picks = problem.cost.argmin(axis=1)
    bound = problem.cost_of(picks)
    short = np.flatnonzero(problem.used(picks) > with_allowance(problem.stock))
    share_of_all = bound / max(len(short), 1)
    for pool in short.tolist():
        items = problem.pool == pool
        unlimited = float(picked(problem.cost, picks)[items].sum())
        cost, use, room = problem.cost[items], problem.use[items], problem.stock[pool]
        picks[items], least = within(cost, use, room, stop_at, share_of_all - unlimited)
        bound += least - unlimited
    return Solution(picks, bound)


def stock_prices(problem: Pooled, limit_min: float) -> Floats:
    """What one more in stock saves at the margin, by pool."""
    return _relaxed(problem, limit_min)[1].prices


def _at_price(problem: Pooled, cost: Floats) -> tuple[Bracket, float, float]:
    """The stock's prices under this cost, and the relaxed plan's own cost and minutes."""
    ends = bracket(cost, problem.use, problem.pool, problem.stock)
    share = ends.blend[problem.pool]
    mixed = (
        float(share @ picked(each, ends.loose) + (1 - share) @ picked(each, ends.tight))
        for each in (problem.cost, problem.minutes)
    )
    return ends, next(mixed), next(mixed)


def _relaxed(problem: Pooled, limit_min: float) -> tuple[float, Bracket]:
    """The price of a minute and those of the stock, found as in `bracket`."""
    price, (ends, *slow) = 0.0, _at_price(problem, problem.cost)
    fast = list(_at_price(problem, problem.for_speed.cost)[1:])
    for _ in range(_MOST_PRICES_TRIED):
        if slow[1] <= max(limit_min, fast[1]):
            break
        price = (fast[0] - slow[0]) / (slow[1] - fast[1])
        ends, *trial = _at_price(problem, problem.cost + price * problem.minutes)
        if fast[0] - trial[0] + price * (fast[1] - trial[1]) <= 1e-9 * trial[0]:
            break
        slow, fast = (trial, fast) if trial[1] > limit_min else (slow, trial)
    return price, ends


def _within_both(problem: Pooled, limit_min: float, fastest: Ints, stop_at: float) -> Solution:
    price, ends = _relaxed(problem, limit_min)
    priced = problem.cost + price * problem.minutes + ends.prices[problem.pool, None] * problem.use
    least, short = priced.min(axis=1), ends.prices > 0
    paid = price * with_allowance(limit_min) + ends.prices[short] @ with_allowance(
        problem.stock[short]
    )
    bound = float(least.sum() - paid)
    picks = _rounded(problem, limit_min, price, fastest, stop_at)
    excess, gap = priced - least[:, None], problem.cost_of(picks) - bound
    promising = excess <= gap * (1 + 1e-9)
    binaries = promising[promising.sum(axis=1) > 1].sum()
    if status_of(bound + gap, bound) == "optimal" or (
        gap < _CLOSE_ENOUGH * bound and binaries > _FEW_BINARIES
    ):
        return Solution(picks, bound)
    rank = min(len(picks) + _MOST_BINARIES // 2, excess.size - 1)
    reach = min(gap * (1 + 1e-9), float(np.partition(excess, rank, axis=None)[rank]))
    seconds, found = stop_at - time.monotonic(), None
    if gap < _GOOD_ENOUGH * bound:
        seconds = min(seconds, _SECONDS_TO_POLISH)
    with suppress(SolverError):
        arguments = problem, limit_min, picks, excess <= reach, 0.8 * seconds
        found = in_worker(_on_cbc, *arguments, seconds=seconds) if seconds > 0 else None
    if found and problem.allows(found.picks, limit_min):
        picks = min(picks, found.picks, key=problem.cost_of)
        bound = max(bound, min(found.bound, bound + reach))
    return Solution(picks, bound)


def _rounded(
    problem: Pooled, limit_min: float, price: float, fastest: Ints, stop_at: float
) -> Ints:
    """Rounding within stock loses minutes, so their price rises until the plan fits."""
    start = fastest
    for rise in (0, *np.geomspace(1e-3, 1e3, 13)):
        picks = _at_price(problem, problem.cost + price * (1 + rise) * problem.minutes)[0].tight
        if problem.allows(picks, limit_min):
            start = picks
            break
    # Any picks that use no more of a short pool than these do are within stock too.
    capped = np.isfinite(problem.stock)[problem.pool, None] & (
        problem.use > picked(problem.use, start)[:, None]
    )
    room = max(limit_min, problem.minutes_of(start))
    return within(np.where(capped, np.inf, problem.cost), problem.minutes, room, stop_at)[0]


def _on_cbc(
    problem: Pooled, limit_min: float, start: Ints, offered: Bools, seconds: float
) -> Solution | None:
    """One binary for each option on offer. It runs in a worker."""
    import mip

    model, offered = new_model(), offered.copy()
    offered[np.arange(len(start)), start] = True
    offered[offered.sum(axis=1) == 1] = False
    items, options = np.nonzero(offered)

    def change(values: Floats) -> Floats:
        """Against the start, which keeps the coefficients small."""
        return values[items, options] - values[items, start[items]]

    def keep_within(values: Floats, which: Bools, room: float) -> None:
        if (size := abs(values[which]).max(initial=0)) and room < np.inf:
            unit, terms = unit_for([size]), [chosen[n] for n in np.flatnonzero(which)]
            model.add_constr(mip.LinExpr(terms, (values[which] / unit).tolist()) <= room / unit)

    unit = unit_for([abs(change(problem.cost)).max(initial=0) or 1.0])
    chosen = [model.add_var(var_type="B", obj=c) for c in (change(problem.cost) / unit).tolist()]
    for item in np.unique(items):
        model.add_constr(mip.xsum(chosen[n] for n in np.flatnonzero(items == item)) == 1)
    keep_within(change(problem.minutes), items >= 0, max(limit_min - problem.minutes_of(start), 0))
    for pool, room in enumerate((problem.stock - problem.used(start)).clip(0).tolist()):
        keep_within(change(problem.use), problem.pool[items] == pool, room)
    model.start = [(chosen[n], 1.0) for n in np.flatnonzero(options == start[items])]
    model.max_mip_gap_abs = 5e-7 * problem.cost_of(start) / unit
    if not chosen or (bound := optimize(model, seconds)) is None:
        return None
    picks, taken = start.copy(), np.array([each.x > 0.5 for each in chosen])
    picks[items[taken]] = options[taken]
    return Solution(picks, problem.cost_of(start) + (bound - model.max_mip_gap_abs) * unit)
