"""Exact search by labelling: one (minutes, cost) label per undominated partial plan.

A pass keeps only the most promising labels at each item and remembers the lowest bound among those
it let go. Passes widen until that bound meets the best plan, so there is always a plan and a bound.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..deadline import Deadline
from .beam import WIDTHS, Beam, target_for
from .outlook import look_ahead
from .problem import Menu, Problem, fits, on_exact_grid, undominated, with_allowance
from .reduction import reduce
from .relaxation import Relaxation, relax


@dataclass(frozen=True, eq=False)
class Choice:
    picks: Ints
    bound: float


def choose(menus: Sequence[Menu], limits: Floats, time_limit_s: float) -> Choice:
    """The cheapest picks within the limits, which the fastest options must meet."""
    return choose_until(menus, limits, Deadline(time_limit_s))


def choose_until(menus: Sequence[Menu], limits: Floats, deadline: Deadline) -> Choice:
    given = Problem(menus, limits)
    if fits(np.cumsum(given.slowest), limits):
        return Choice(np.array([len(menu.cost) - 1 for menu in menus]), math.fsum(given.cheapest))
    rounded, kept = on_exact_grid(menus)
    problem = Problem(rounded, np.minimum(with_allowance(limits), 2 * given.slowest.sum()))
    found = _widening_search(problem, deadline)
    picks = np.array([kept[menu][pick] for menu, pick in zip(menus, found.picks, strict=True)])
    return Choice(picks, min(found.bound, given.cost_of(picks)))


def _widening_search(problem: Problem, deadline: Deadline) -> Choice:
    relaxation = relax(problem)
    picks, bound = _round_up(problem, relaxation), relaxation.bound
    for width in WIDTHS:
        target = target_for(problem.cost_of(picks), width)
        if bound >= target * (1 - 1e-13) or deadline.passed:
            break
        reduction = reduce(problem, relaxation, target - relaxation.bound)
        if reduction is None:
            return Choice(picks, target)
        better, floor = _sweep(reduction.problem, target - reduction.fixed_cost, width, deadline)
        bound = max(bound, floor + reduction.fixed_cost)
        if better is not None:
            picks = reduction.expand(better)
    return Choice(picks, bound)


def _round_up(problem: Problem, relaxation: Relaxation) -> Ints:
    """A first plan: the faster of the relaxation's options, then slowed where there is room."""
    pairs = zip(problem.menus, (relaxation.prices * (1 + 1e-9)).tolist(), strict=True)
    picks = np.array([(menu.cost + price * menu.minutes).argmin() for menu, price in pairs])
    minutes = np.array([m.minutes[pick] for m, pick in zip(problem.menus, picks, strict=True)])
    slack = problem.limits - np.cumsum(minutes)
    if slack.min() < 0:
        return np.zeros_like(picks)
    room = math.inf
    for item in reversed(range(len(picks))):
        options, room = problem.menus[item].minutes, min(room, slack[item])
        picks[item] = options.searchsorted(minutes[item] + room, side="right") - 1
        room = max(0.0, room - (options[picks[item]] - minutes[item]))
    return picks


def _sweep(
    problem: Problem, target: float, width: int, deadline: Deadline
) -> tuple[Ints | None, float]:
    """One pass: the best picks found that cost less than `target`, and a bound on all plans."""
    if not problem.menus:
        return (np.zeros(0, dtype=np.intp), 0.0) if target > 0 else (None, target)
    outlook, beam = look_ahead(problem), Beam(problem.menus, target, width, deadline)
    ends, cost = np.zeros(1), np.zeros(1)
    for item, menu in enumerate(problem.menus):
        ends, cost = (menu.minutes[:, None] + ends).ravel(), (menu.cost[:, None] + cost).ravel()
        promise = cost + outlook.cost_to_go(item, ends)
        alive = ((promise < target) & (ends <= outlook.latest[item])).nonzero()[0]
        alive = beam.keep(alive[undominated(ends[alive], cost[alive])], promise)
        if not len(alive):
            return None, beam.floor
        ends, cost = ends[alive], cost[alive]
    return beam.best_picks(cost), beam.floor
