"""An order's ways to run, from its cuts' choices, as a menu for the schedulers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ...knapsack.problem import Menu
from ...shop.book import Cut, Order
from ...shop.machine import Machine
from ..costing import Costing, Run, run_of
from .choices import Choices, choices_for, cuts_of
from .prices import Placed
from .ways import undominated_in_rows, ways_of

_CELLS_AT_ONCE = 2**19


@dataclass(frozen=True, eq=False)
class SharedOptions:
    menu: Menu
    forced: bool
    slack: float
    today: tuple[float, float]
    """Minutes and cost. A machine that cannot reach today's speeds runs at its cheapest."""
    choices: Choices
    first_row: int
    picks: Ints
    """By way and cut."""

    def run(self, order: Order, pick: int) -> Run:
        chosen = enumerate(self.picks[pick].tolist(), self.first_row)
        cuts = tuple(self.choices.cut_run(row, choice, order.quantity) for row, choice in chosen)
        return run_of(order, cuts, float(self.menu.minutes[pick]), float(self.menu.cost[pick]))


class _Work(NamedTuple):
    """Orders that are alike in this share their options."""

    first_row: int
    quantity: int
    idle_min: float
    most_edges: tuple[float, ...]
    """By cut."""


def shared_options(
    orders: Sequence[Order], costing: Costing, machine: Machine, most_ways: int
) -> list[SharedOptions | None]:
    """None for an order with a cut that is too slow for the spindle."""
    costing = replace(costing, rate_per_min=machine.rate_per_min)
    placed, first_rows, works = list[Placed](), dict[tuple[Cut, ...], int](), list[_Work]()
    for order in orders:
        cuts = cuts_of(order, costing)
        if (row := first_rows.setdefault(cuts, len(placed))) == len(placed):
            placed += [(cut, machine) for cut in cuts]
        most_edges = order.most_edges or (np.inf,) * len(cuts)
        works.append(_Work(row, order.quantity, order.idle_min, most_edges))
    choices, by_cuts = choices_for(placed, costing), defaultdict[int, list[_Work]](list)
    for work in dict.fromkeys(works):
        by_cuts[len(work.most_edges)].append(work)
    found = dict[_Work, SharedOptions]()
    for count, alike in by_cuts.items():
        size = max(_CELLS_AT_ONCE // (choices.shares.shape[1] * max(most_ways, count**2)), 1)
        for first in range(0, len(alike), size):
            found.update(_options_of(alike[first : first + size], choices, machine, most_ways))
    return [found.get(work) for work in works]


def _options_of(
    works: list[_Work], choices: Choices, machine: Machine, most_ways: int
) -> Iterator[tuple[_Work, SharedOptions]]:
    """They have as many cuts each. One that cannot run is left out."""
    first_rows, quantity, idle, most_edges = map(np.array, zip(*works, strict=True))
    rows, priced = first_rows[:, None] + np.arange(most_edges.shape[1]), choices.priced
    most = (most_edges / quantity[:, None] * (1 + 1e-9))[..., None]
    allowed = np.isfinite(priced.cost[rows]) & (priced.edges[rows] <= most)
    if not len(able := np.flatnonzero(allowed.any(axis=2).all(axis=1))):
        return
    rows, quantity, idle = rows[able], quantity[able, None], idle[able, None]
    ways = ways_of(priced.minutes[rows], priced.cost[rows], allowed[able], most_ways)
    idle_cost = machine.rate_per_min * idle
    minutes, cost = idle + quantity * ways.minutes, idle_cost + quantity * ways.cost
    kept, counts = undominated_in_rows(minutes, cost)
    chosen = np.arange(len(able))[:, None], kept
    minutes, cost, picks = minutes[chosen], cost[chosen], ways.picks[chosen]
    today_min = idle + quantity * choices.today.minutes[rows, 0].sum(axis=1, keepdims=True)
    today_cost = idle_cost + quantity * choices.today.cost[rows, 0].sum(axis=1, keepdims=True)
    today = np.where(
        choices.reaches_today[rows].all(axis=1, keepdims=True),
        np.hstack([today_min, today_cost]),
        np.hstack([minutes[:, -1:], cost[:, -1:]]),
    )
    columns = able, counts, choices.forced[rows].any(axis=1), quantity[:, 0] * ways.slack, today
    for n, row in enumerate(zip(*(each.tolist() for each in columns), strict=True)):
        place, count, forced, slack, usual = row
        work, menu = works[place], Menu(minutes[n, :count], cost[n, :count])
        yield work, SharedOptions(menu, forced, slack, (*usual,), choices, work.first_row, picks[n])
