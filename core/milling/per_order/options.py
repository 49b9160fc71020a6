"""The few speeds per order that can be part of a best plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...errors import NoPlanError, quoted
from ...knapsack.problem import Menu, undominated
from ..book import Order
from ..costing import Costing, Run
from ..cutter import Cutter
from .curve import SpeedCurve, priced, whole_parts


@dataclass(frozen=True, eq=False)
class Options:
    """An order's undominated speeds, fastest first. Orders of the same work share one object."""

    menu: Menu
    curve: SpeedCurve
    indices: Ints

    def run(self, order: Order, pick: int) -> Run:
        return self.curve.run(order, self.indices[pick])


def options_within(
    orders: Sequence[Order], costing: Costing, max_rpm: float = math.inf
) -> list[Options | None]:
    """None for an order that no allowed speed can cut."""
    lives: dict[Cutter, tuple[Floats, Floats]] = {}
    known: dict[object, Options | None] = {}
    found = []
    for order in orders:
        work = (
            order.cutter,
            order.revolutions,
            order.quantity,
            order.setup_min,
            order.handling_min,
        )
        if work not in known:
            if order.cutter not in lives:
                rpm = order.cutter.candidate_rpm[order.cutter.candidate_rpm <= max_rpm]
                lives[order.cutter] = rpm, rpm * order.cutter.life_min(rpm, costing.wear_risk)
            known[work] = _options(order, *lives[order.cutter], costing.rate_per_min)
        found.append(known[work])
    return found


def speed_options(orders: Sequence[Order], costing: Costing) -> list[Options]:
    found = options_within(orders, costing)
    stuck = [order for order, options in zip(orders, found, strict=True) if options is None]
    if stuck:
        raise NoPlanError("\n".join(why_uncuttable(order, costing) for order in stuck))
    return [options for options in found if options is not None]


def _options(order: Order, rpm: Floats, life_revolutions: Floats, rate: float) -> Options | None:
    # Life falls with speed, so only the last speed before each drop in parts can be best.
    parts = whole_parts(life_revolutions, order)
    last = (parts > np.append(parts[1:], 0)).nonzero()[0]
    if not len(last):
        return None
    curve = priced(order, rpm[last], parts[last], rate)
    kept = undominated(curve.minutes, curve.cost)
    return Options(Menu(curve.minutes[kept], curve.cost[kept]), curve, kept)


def why_uncuttable(order: Order, costing: Costing) -> str:
    cutter = order.cutter
    slowest = cutter.candidate_rpm[0]
    life = cutter.life_min(cutter.candidate_rpm[:1], costing.wear_risk)[0]
    needed = order.revolutions / slowest
    # Life in revolutions goes with rpm^(1 - 1/n).
    enough = math.floor(slowest * (life / needed) ** (cutter.taylor_n / (1 - cutter.taylor_n)))
    remedy = f"Split the cut into {math.ceil(needed / life):.6g} equal orders"
    if enough >= 1:
        speed = math.floor(cutter.speed_m_min(float(enough)) * 100) / 100
        remedy += f", or let the cutter run at {enough} rpm ({speed:g} m/min) or slower"
    return (
        f"No speed can cut order {quoted(order.name)}: even at {slowest:.0f} rpm, the slowest for "
        f"cutter {quoted(cutter.name)}, a part takes {needed:.4g} min and an edge lasts "
        f"{life:.4g} min. {remedy}."
    )
