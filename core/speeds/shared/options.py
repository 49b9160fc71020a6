"""An order's ways to run, from its cuts' choices, as a menu for the schedulers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats, Ints
from ...knapsack.problem import Menu, undominated
from ...shop.book import Cut, Order
from ...shop.machine import Machine
from ..costing import Costing, Run, run_of
from .choices import Choices, choices_for, cuts_of
from .prices import Placed

_MOST_COMBINATIONS = 40_000


@dataclass(frozen=True, eq=False)
class _Ways:
    """Per part, fastest first."""

    picks: Ints
    """By way and cut."""
    minutes: Floats
    cost: Floats
    slack: float


@dataclass(frozen=True, eq=False)
class SharedOptions:
    menu: Menu
    forced: bool
    slack: float
    choices: Choices
    rows: range
    picks: Ints

    def run(self, order: Order, pick: int) -> Run:
        chosen = zip(self.rows, self.picks[pick].tolist(), strict=True)
        cuts = tuple(self.choices.cut_run(row, choice, order.quantity) for row, choice in chosen)
        return run_of(order, cuts, float(self.menu.minutes[pick]), float(self.menu.cost[pick]))

    def today(self, order: Order) -> tuple[float, float]:
        """Minutes and cost. A machine that cannot reach today's speeds runs at its cheapest."""
        choices, rows = self.choices, slice(self.rows.start, self.rows.stop)
        if not choices.reaches_today[rows].all():
            return float(self.menu.minutes[-1]), float(self.menu.cost[-1])
        minutes, cost = (
            order.quantity * float(each[rows].sum())
            for each in (choices.today.minutes, choices.today.cost)
        )
        return order.idle_min + minutes, choices.placed[rows.start][
            1
        ].rate_per_min * order.idle_min + cost


def shared_options(
    orders: Sequence[Order], costing: Costing, machine: Machine, most_ways: int
) -> list[SharedOptions | None]:
    """None for an order with a cut that is too slow for the spindle."""
    costing = replace(costing, rate_per_min=machine.rate_per_min)
    cuts = [cuts_of(order, costing) for order in orders]
    placed, rows_of = list[Placed](), dict[tuple[Cut, ...], range]()
    for each in dict.fromkeys(cuts):
        rows_of[each] = range(len(placed), len(placed) + len(each))
        placed += [(cut, machine) for cut in each]
    choices, found = choices_for(placed, costing), []
    ways: dict[object, _Ways | None] = {}
    known: dict[object, SharedOptions | None] = {}
    for order, rows in zip(orders, map(rows_of.__getitem__, cuts), strict=True):
        most_edges = tuple(edges / order.quantity for edges in order.most_edges)
        if (part := (rows, most_edges)) not in ways:
            ways[part] = _ways(choices, rows, most_edges, most_ways)
        if (work := (part, order.quantity, order.idle_min)) not in known:
            each_part = ways[part]
            known[work] = _for_order(order, each_part, choices, rows) if each_part else None
        found.append(known[work])
    return found


def _for_order(order: Order, ways: _Ways, choices: Choices, rows: range) -> SharedOptions:
    idle_cost = choices.placed[rows[0]][1].rate_per_min * order.idle_min
    minutes, cost = (
        order.idle_min + order.quantity * ways.minutes,
        idle_cost + order.quantity * ways.cost,
    )
    kept, forced = undominated(minutes, cost), bool(choices.forced[rows].any())
    menu = Menu(minutes[kept], cost[kept])
    return SharedOptions(menu, forced, order.quantity * ways.slack, choices, rows, ways.picks[kept])


def _ways(
    choices: Choices, rows: range, most_edges: tuple[float, ...], most_ways: int
) -> _Ways | None:
    """Every undominated combination if there are few, and else those that some price favours."""
    priced, useful = choices.priced, []
    for row, most in zip(rows, most_edges or [np.inf] * len(rows), strict=True):
        kept = np.flatnonzero(
            np.isfinite(priced.cost[row]) & (priced.edges[row] <= most * (1 + 1e-9))
        )
        useful.append(kept[undominated(priced.minutes[row, kept], priced.cost[row, kept])])
    if not all(map(len, useful)):
        return None
    minutes, cost = (
        [values[row, kept] for row, kept in zip(rows, useful, strict=True)]
        for values in (priced.minutes, priced.cost)
    )
    places = complete = _every_way(minutes, cost, most_ways)
    if places is None:
        places = _ways_by_price(minutes, cost, most_ways)
    totals = [
        sum(each[places[:, n]] for n, each in enumerate(values)) for values in (minutes, cost)
    ]
    picks = np.column_stack([kept[places[:, n]] for n, kept in enumerate(useful)])
    slack = 0.0 if complete is not None else float(abs(np.diff(totals[1])).max(initial=0))
    return _Ways(picks, np.asarray(totals[0]), np.asarray(totals[1]), slack)


def _every_way(minutes: list[Floats], cost: list[Floats], most_ways: int) -> Ints | None:
    if sum(map(len, cost)) - len(cost) >= most_ways:
        return None
    places, total_minutes, total_cost = np.zeros((1, 0), dtype=np.intp), np.zeros(1), np.zeros(1)
    for cut_minutes, cut_cost in zip(minutes, cost, strict=True):
        if len(places) * len(cut_cost) > _MOST_COMBINATIONS:
            return None
        total_minutes = (cut_minutes[:, None] + total_minutes).ravel()
        total_cost = (cut_cost[:, None] + total_cost).ravel()
        if len(kept := undominated(total_minutes, total_cost)) > most_ways:
            return None
        choice, earlier = np.divmod(kept, len(places))
        places = np.column_stack([places[earlier], choice])
        total_minutes, total_cost = total_minutes[kept], total_cost[kept]
    return places


def _ways_by_price(minutes: list[Floats], cost: list[Floats], most_ways: int) -> Ints:
    """From the fastest, the dearest minutes are given back first."""
    prices = np.concatenate([np.diff(c) / np.diff(m) for m, c in zip(minutes, cost, strict=True)])
    owners = np.repeat(np.arange(len(cost)), [len(each) - 1 for each in cost])
    steps = np.zeros((len(prices) + 1, len(cost)), dtype=np.intp)
    steps[np.arange(1, len(steps)), owners[np.argsort(prices, kind="stable")]] = 1
    kept = np.unique(np.linspace(0, len(prices), most_ways).round().astype(np.intp))
    return steps.cumsum(axis=0)[kept]
