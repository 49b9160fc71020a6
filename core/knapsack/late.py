"""Fewest late items, then least cost. A late item takes no time and costs its cheapest option.

Labels also carry their count of late items. Tables over (item, count) tell exactly which labels can
still finish with the fewest, and bound their cost as in `outlook`: where an item may be late or
not, each line takes the lower of the two intercepts.
"""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..deadline import Deadline
from .beam import WIDTHS, Beam, target_for
from .outlook import line_prices
from .problem import Menu, Problem, on_exact_grid, undominated, with_allowance
from .relaxation import relax
from .search import choose_until

_MOST_INTERCEPTS = 8_000_000
_MOST_LINES = 96


@dataclass(frozen=True, eq=False)
class LateChoice:
    late: Bools
    picks: Ints
    bound: float


@dataclass(frozen=True, eq=False)
class _Band:
    """After one item: the late counts that a best plan can have, and the latest end for each."""

    first: int
    latest: Floats


def choose_with_late(menus: Sequence[Menu], limits: Floats, time_limit_s: float) -> LateChoice:
    """The limits must not fall along the sequence."""
    deadline = Deadline(time_limit_s)
    rounded = on_exact_grid(menus)[0]
    horizon = 2 * sum(menu.minutes[-1] for menu in menus)
    problem = Problem(rounded, np.clip(with_allowance(limits), 0, horizon))
    late, bands = _fewest_late(problem)
    picks, bound = _speeds(menus, limits, late, deadline)
    if not late.any():
        return LateChoice(late, picks, bound)
    given, bound = Problem(menus, limits), float(problem.cheapest.sum())
    for width in WIDTHS:
        target = target_for(given.cost_of(picks), width)
        if bound >= target or deadline.passed:
            break
        better, floor = _sweep(problem, bands, late, target, width, deadline)
        bound = max(bound, floor)
        if better is not None:
            polished = _speeds(menus, limits, better, deadline)[0]
            if given.cost_of(polished) < given.cost_of(picks):
                late, picks = better, polished
    return LateChoice(late, picks, min(bound, given.cost_of(picks)))


def _speeds(
    menus: Sequence[Menu], limits: Floats, late: Bools, deadline: Deadline
) -> tuple[Ints, float]:
    """The best picks once it is settled which items are late, and the others' bound."""
    picks, on_time = np.array([len(menu.cost) - 1 for menu in menus]), np.flatnonzero(~late)
    choice = choose_until([menus[i] for i in on_time.tolist()], limits[on_time], deadline)
    picks[on_time] = choice.picks
    return picks, choice.bound


def _fewest_late(problem: Problem) -> tuple[Bools, list[_Band]]:
    """With everything at its fastest: the smallest late set that leaves the least load."""
    count = len(problem.menus)
    if (np.cumsum(problem.fastest) <= problem.limits).all():
        return np.zeros(count, dtype=bool), []
    # (the lowest count of late items, the least load at that count and each higher one)
    loads: list[tuple[int, Floats]] = [(0, np.zeros(1))]
    most = _fewest_count(problem)
    for minutes, limit in zip(problem.fastest, problem.limits, strict=True):
        first, load = loads[-1]
        on_time = np.append(load + minutes, np.inf)
        on_time[on_time > limit] = np.inf
        load = np.minimum(on_time, np.append(np.inf, load))[: most - first + 1]
        lost = int(np.isinf(load[0]))
        loads.append((first + lost, load[lost:]))
    return _trace_late(loads), _bands(problem, loads)


def _fewest_count(problem: Problem) -> int:
    """Moore and Hodgson's rule: at each missed limit, the longest item so far is late."""
    longest: list[float] = []
    load = 0.0
    for minutes, limit in zip(problem.fastest.tolist(), problem.limits.tolist(), strict=True):
        heapq.heappush(longest, -minutes)
        load += minutes
        if load > limit:
            load += heapq.heappop(longest)
    return len(problem.menus) - len(longest)


def _window(values: Floats, first: int, start: int, length: int, fill: float) -> Floats:
    """Rows `start` onwards of an array whose own rows begin at `first`."""
    window = np.full((length, *values.shape[1:]), fill)
    low, high = max(first, start), min(first + len(values), start + length)
    if low < high:
        window[low - start : high - start] = values[low - first : high - first]
    return window


def _trace_late(loads: list[tuple[int, Floats]]) -> Bools:
    late, count = np.zeros(len(loads) - 1, dtype=bool), loads[-1][0]
    for item in reversed(range(len(late))):
        (earlier_first, earlier), (first, load) = loads[item : item + 2]
        late[item] = (
            count > earlier_first and earlier[count - 1 - earlier_first] == load[count - first]
        )
        count -= int(late[item])
    return late


def _bands(problem: Problem, loads: list[tuple[int, Floats]]) -> list[_Band]:
    bands = [_Band(loads[-1][0], problem.limits[-1:])]
    for item in reversed(range(1, len(problem.menus))):
        after, (first, load) = bands[-1], loads[item]
        start = after.first - 1
        ahead = _window(after.latest, after.first, start, len(after.latest) + 2, -np.inf)
        latest = np.maximum(ahead[:-1] - problem.fastest[item], ahead[1:])
        latest = np.minimum(latest, problem.limits[item - 1])
        reached = np.flatnonzero(_window(load, first, start, len(latest), np.inf) <= latest)
        bands.append(_Band(start + int(reached[0]), latest[reached[0] : reached[-1] + 1]))
    return bands[::-1]


def _intercepts(problem: Problem, bands: list[_Band], prices: Floats) -> list[Floats]:
    never = 4 * sum(menu.cost[0] for menu in problem.menus)
    tables, ahead = [], np.where(prices == 0, 0.0, -np.inf)[None, :]
    for item in reversed(range(len(bands))):
        menu, band = problem.menus[item], bands[item]
        at_limit = np.maximum(band.latest, 0)[:, None] * prices
        tables.append(np.maximum.accumulate(ahead + at_limit, axis=1) - at_limit)
        if item:
            before = bands[item - 1]
            rows = _window(tables[-1], band.first, before.first, len(before.latest) + 1, never)
            on_time = (menu.cost[:, None] + menu.minutes[:, None] * prices).min(axis=0)
            ahead = np.minimum(rows[:-1] + on_time, rows[1:] + menu.cost[-1])
    return tables[::-1]


def _cost_to_go(
    intercepts: Floats, prices: Floats, rows: Ints, ends: Floats, span: float
) -> Floats:
    """The rows' crossings are laid end to end, `span` apart, so that one search serves all."""
    crossings = (intercepts[:, :-1] - intercepts[:, 1:]) / (prices[1:] - prices[:-1])
    crossings = np.maximum.accumulate(crossings.clip(0, span / 2), axis=1)
    crossings += span * np.arange(len(crossings))[:, None]
    line = crossings.ravel().searchsorted(ends + span * rows) - rows * (len(prices) - 1)
    return intercepts[rows, line] + prices[line] * ends


def _prices(problem: Problem, bands: list[_Band], late: Bools) -> Floats:
    on_time = np.flatnonzero(~late)
    duals = relax(
        Problem([problem.menus[i] for i in on_time.tolist()], problem.limits[on_time])
    ).prices
    count = int(np.clip(_MOST_INTERCEPTS // sum(len(b.latest) for b in bands), 4, _MOST_LINES))
    duals = np.unique(np.append(duals, 0.0))
    return line_prices(problem, duals[:: 1 + 2 * len(duals) // count], count)


def _sweep(
    problem: Problem, bands: list[_Band], late: Bools, target: float, width: int, deadline: Deadline
) -> tuple[Bools | None, float]:
    """One pass: the late items of the best plan found below `target`, and a bound on all plans."""
    prices = _prices(problem, bands, late)
    tables, beam = _intercepts(problem, bands, prices), Beam(problem.menus, target, width, deadline)
    span = 2 * problem.limits[-1] + 1
    counts, ends, cost = np.zeros(1, dtype=np.intp), np.zeros(1), np.zeros(1)
    for menu, band, intercepts in zip(problem.menus, bands, tables, strict=True):
        # Being late is one more option, after the menu's own.
        counts = np.concatenate([*[counts] * len(menu.cost), counts + 1])
        ends = (np.append(menu.minutes, 0.0)[:, None] + ends).ravel()
        cost = (np.append(menu.cost, menu.cost[-1])[:, None] + cost).ravel()
        rows = (counts - band.first).clip(0, len(band.latest) - 1)
        promise = cost + _cost_to_go(intercepts, prices, rows, ends.clip(0, span / 2), span)
        viable = (rows == counts - band.first) & (ends <= band.latest[rows]) & (promise < target)
        alive = viable.nonzero()[0]
        # The offsets keep labels of different counts from dominating one another.
        kept = undominated(ends[alive] + span * rows[alive], cost[alive] - 2 * target * rows[alive])
        alive = beam.keep(alive[kept], promise)
        if not len(alive):
            return None, beam.floor
        counts, ends, cost = counts[alive], ends[alive], cost[alive]
    return beam.best_picks(cost) == [len(menu.cost) for menu in problem.menus], beam.floor
