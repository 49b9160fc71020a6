"""Items that each pick an option, and use up one of several separate allowances.

A price on the allowance separates the items. The least price that fits gives a bound, and a plan
that is off by at most one item's step.
"""

import time
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..proof import status_of
from .problem import Menu, undominated, with_allowance
from .search import choose

_MOST_ROUNDS = 100
_MOST_SINGLE_MOVES = 40


@dataclass(frozen=True, eq=False)
class Bracket:
    """Two sets of picks that are both cheapest at the prices. `tight` fits, and `loose` may not."""

    prices: Floats
    loose: Ints
    tight: Ints
    blend: Floats
    """For each allowance, the share of `loose` in the mix of the two that just fills it."""


def picked(values: Floats, picks: Ints) -> Floats:
    return values[np.arange(len(picks)), picks]


def pooled(values: Floats, pool: Ints, pools: int) -> Floats:
    return np.bincount(pool, values, pools).astype(float)


def least_use(cost: Floats, use: Floats) -> Ints:
    """An option that is not allowed has an infinite cost."""
    use = np.where(np.isfinite(cost), use, np.inf)
    return np.where(use <= use.min(axis=1, keepdims=True), cost, np.inf).argmin(axis=1)


def bracket(cost: Floats, use: Floats, pool: Ints, room: Floats) -> Bracket:
    """Needs room for the least use. Each round tries the price at which its two ends cost alike."""

    def totals(values: Floats, picks: Ints) -> Floats:
        return pooled(picked(values, picks), pool, len(room))

    room, prices, loose = with_allowance(room), np.zeros(len(room)), cost.argmin(axis=1)
    searching: Bools = totals(use, loose) > room
    tight = np.where(searching[pool], least_use(cost, use), loose)
    for _ in range(_MOST_ROUNDS):
        if not searching.any():
            break
        high, used = totals(cost, tight), totals(use, tight)
        even = _ratio(high - totals(cost, loose), totals(use, loose) - used)
        prices = np.where(searching, even, prices)
        # An item that is the same at both ends is so at every price between them.
        undecided, trial = np.flatnonzero(searching[pool] & (loose != tight)), tight.copy()
        priced = cost[undecided] + prices[pool[undecided], None] * use[undecided]
        trial[undecided] = priced.argmin(axis=1)
        trial_use = totals(use, trial)
        gain = high - totals(cost, trial) + prices * (used - trial_use)
        searching &= gain > 1e-13 * (abs(high) + prices * abs(used))
        tight = np.where((searching & (trial_use <= room))[pool], trial, tight)
        loose = np.where((searching & (trial_use > room))[pool], trial, loose)
    used = totals(use, tight)
    blend = _ratio(room - used, totals(use, loose) - used)
    return Bracket(prices, loose, tight, blend.clip(0, 1))


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.divide(top, bottom, out=np.zeros(len(top)), where=bottom > 0)


def within(
    cost: Floats, use: Floats, room: float, stop_at: float, other_cost: float = 0.0
) -> tuple[Ints, float]:
    """The cheapest picks within one allowance, and a bound. `other_cost` scales the proof."""
    ends = bracket(cost, use, np.zeros(len(cost), dtype=np.intp), np.array([room]))
    priced = cost + ends.prices[0] * use
    least, room = priced.min(axis=1), float(with_allowance(room))
    bound, excess = float(least.sum() - ends.prices[0] * room), priced - least[:, None]
    picks = _use_what_is_left(cost, use, room, ends, excess, bound)
    found = float(picked(cost, picks).sum())
    if status_of(found + other_cost, bound + other_cost) == "optimal":
        return picks, bound
    return _searched(cost, use, room, picks, excess <= (found - bound) * (1 + 1e-9), stop_at)


def _use_what_is_left(
    cost: Floats, use: Floats, room: float, ends: Bracket, excess: Floats, bound: float
) -> Ints:
    picks = ends.tight.copy()
    extra = picked(use, ends.loose) - picked(use, picks)
    left = room - picked(use, picks).sum()
    for item in sorted(np.flatnonzero(extra > 0).tolist(), key=lambda item: -extra[item]):
        if extra[item] <= left:
            picks[item], left = ends.loose[item], left - extra[item]
    items, options = np.nonzero(excess <= picked(cost, picks).sum() - bound)
    for _ in range(_MOST_SINGLE_MOVES if len(items) else 0):
        more = use[items, options] - use[items, picks[items]]
        gains = np.where(more <= left, cost[items, picks[items]] - cost[items, options], 0)
        if gains[best := gains.argmax()] <= 0:
            break
        picks[items[best]], left = options[best], left - more[best]
    return picks


def _searched(
    cost: Floats, use: Floats, room: float, picks: Ints, promising: Bools, stop_at: float
) -> tuple[Ints, float]:
    """No cheaper plan has an option outside `promising`, so the search's bound holds for all."""
    promising[np.arange(len(picks)), picks] = True
    free, menus, options = promising.sum(axis=1) > 1, [], []
    for item in np.flatnonzero(free).tolist():
        kept = np.flatnonzero(promising[item])
        options.append(kept := kept[undominated(use[item, kept], cost[item, kept])])
        menus.append(Menu(use[item, kept], cost[item, kept]))
    settled_cost, settled_use = (picked(each, picks)[~free].sum() for each in (cost, use))
    if not menus:
        return picks, float(settled_cost)
    choice = choose(menus, np.full(len(menus), room - settled_use), stop_at - time.monotonic())
    better = picks.copy()
    better[free] = [kept[pick] for kept, pick in zip(options, choice.picks, strict=True)]
    best = min(picks, better, key=lambda each: picked(cost, each).sum())
    return best, float(settled_cost + choice.bound)
