"""Drop the options that no plan better than the one in hand needs.

With the relaxation's prices, any plan costs
    bound + (reduced cost of each option picked) + (price drop x slack at each limit),
and every term is at least zero. So no term of a better plan exceeds `gap`.

Identical items defeat that test, because they tie. But swapping two of them shows that some best
plan runs them fastest first, and the two rules for twins below rest on that.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from .problem import Menu, Problem
from .relaxation import Relaxation

_FEW_TWINS = 8


@dataclass(frozen=True, eq=False)
class Reduction:
    """The items that still have a choice, as a problem of their own."""

    problem: Problem
    fixed_cost: float
    options: list[Ints]

    def expand(self, picks: Ints) -> Ints:
        chosen = iter(picks)
        return np.array([kept[next(chosen) if len(kept) > 1 else 0] for kept in self.options])


def reduce(problem: Problem, relaxation: Relaxation, gap: float) -> Reduction | None:
    """None if no plan can cost less than the relaxation's bound plus `gap`."""
    excess = _reduced_costs(problem, relaxation.prices, gap)
    _pin_tied_twins(problem, relaxation.prices, excess, gap)
    options = [np.flatnonzero(row <= gap) for row in excess]
    if not all(map(len, options)):
        return None
    menus, free = [], []
    fixed_minutes, fixed_cost = np.zeros(len(options)), 0.0
    for item, (menu, kept) in enumerate(zip(problem.menus, options, strict=True)):
        if len(kept) > 1:
            menus.append(Menu(menu.minutes[kept], menu.cost[kept]))
            free.append(item)
        else:
            fixed_minutes[item] = menu.minutes[kept[0]]
            fixed_cost += menu.cost[kept[0]]
    room = problem.limits - np.cumsum(fixed_minutes)
    if room.min() < 0:
        return None
    limits = np.minimum.reduceat(room, free) if free else np.zeros(0)
    return Reduction(Problem(menus, limits), fixed_cost, options)


def _twins(problem: Problem, items: Iterable[int]) -> dict[Menu, list[int]]:
    groups = defaultdict(list)
    for item in items:
        groups[problem.menus[item]].append(item)
    return groups


def _reduced_costs(problem: Problem, prices: Floats, gap: float) -> list[Floats]:
    """Per item and option; infinite where the twins it would drag along cost more than `gap`."""
    rows: dict[int, Floats] = {}
    for menu, items in _twins(problem, range(len(prices))).items():
        priced = menu.cost + prices[items, None] * menu.minutes
        excess = priced - priced.min(axis=1, keepdims=True)
        if len(items) > 1:
            as_fast = np.minimum.accumulate(excess, axis=1)
            as_slow = np.minimum.accumulate(excess[:, ::-1], axis=1)[:, ::-1]
            earlier = np.cumsum(as_fast, axis=0) - as_fast
            later = np.cumsum(as_slow[::-1], axis=0)[::-1] - as_slow
            excess[excess + earlier + later > gap] = np.inf
        rows.update(zip(items, excess, strict=True))
    return [rows[item] for item in range(len(prices))]


def _pin_tied_twins(problem: Problem, prices: Floats, excess: list[Floats], gap: float) -> None:
    """In each stretch of one price, fix the tied twins that are far from the switch of speed.

    A stretch lies between two binding limits, so its length is known up to what the gap can buy.
    That leaves a narrow range for the number of twins that run at the faster tied option.
    """
    drops = -np.diff(prices, append=0.0)
    first, opens_at = 0, 0.0
    slack_prices: list[float] = []
    for last in np.flatnonzero(drops > 0).tolist():
        slack_prices = [*slack_prices[-1:], drops[last]]
        stretch = range(first, last + 1)
        tie = _largest_tie(problem, stretch, prices[last])
        if tie is not None:
            twins, fast, slow = tie
            menu = problem.menus[twins[0]]
            step = menu.minutes[slow] - menu.minutes[fast]
            length, leeway = _length_and_leeway(problem, stretch, tie, excess, gap)
            leeway += gap / min(slack_prices)
            overrun = length - (problem.limits[last] - opens_at)
            for rank, item in enumerate(twins):
                if rank + 1 < (overrun - leeway) / step:
                    excess[item][fast + 1 :] = np.inf
                elif rank > (overrun + leeway) / step:
                    excess[item][: fast + 1] = np.inf
        first, opens_at = last + 1, problem.limits[last]


_Tie = tuple[list[int], int, int]


def _largest_tie(problem: Problem, stretch: range, price: float) -> _Tie | None:
    """The largest group of twins with two best options at this price, and those options."""
    for twins in sorted(_twins(problem, stretch).values(), key=len, reverse=True):
        if len(twins) <= _FEW_TWINS:
            break
        menu = problem.menus[twins[0]]
        priced = menu.cost + price * menu.minutes
        best = np.flatnonzero(priced <= priced.min() * (1 + 1e-12))
        if len(best) > 1:
            return twins, int(best[0]), int(best[-1])
    return None


def _length_and_leeway(
    problem: Problem, stretch: range, tie: _Tie, excess: list[Floats], gap: float
) -> tuple[float, float]:
    """The stretch's minutes with the twins slow and the rest at their best option, and the most
    that other options can move it either way for `gap` (a fractional knapsack)."""
    twins, fast, slow = tie
    is_twin = set(twins)
    length, shifts, charges = 0.0, [], []
    for item in stretch:
        minutes = problem.menus[item].minutes
        base = minutes[slow if item in is_twin else excess[item].argmin()]
        shift = np.abs(minutes - base)
        if item in is_twin:
            shift[: fast + 1] = minutes[fast] - minutes[: fast + 1]
        length += base
        shifts.append(shift)
        charges.append(excess[item])
    shift, charge = np.concatenate(shifts), np.concatenate(charges)
    usable = (shift > 0) & (charge <= gap)
    shift, charge = shift[usable], charge[usable]
    order = np.argsort(charge / shift)
    affordable = np.searchsorted(np.cumsum(charge[order]), gap, side="right") + 1
    return length, math.fsum(shift[order[:affordable]])
