"""The few speeds per order that can be part of a best plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats, Ints
from ...knapsack.problem import Menu, undominated
from ...shop.book import Order, PaperOrder
from ...shop.cutter import PaperCutter
from ...shop.machine import Machine
from ..costing import Costing, Run
from ..power import kw_per_rpm
from .curve import SpeedCurve, changing_within_parts, priced, speed_curve, whole_parts


@dataclass(frozen=True, eq=False)
class PaperOptions:
    """An order's undominated speeds, fastest first. Orders of the same work share one object."""

    menu: Menu
    curve: SpeedCurve
    indices: Ints
    forced: bool
    slack = 0.0

    def run(self, order: Order, pick: int) -> Run:
        assert isinstance(order, PaperOrder)
        return self.curve.run(order, self.indices[pick])


def paper_options(
    orders: Sequence[PaperOrder], costing: Costing, machine: Machine
) -> list[PaperOptions | None]:
    """None for an order whose speeds are all too slow for the spindle."""
    costing = replace(costing, rate_per_min=machine.rate_per_min)
    speeds: dict[object, tuple[Floats, Floats, bool]] = {}
    known: dict[object, PaperOptions | None] = {}
    found = []
    for order in orders:
        limited = costing.max_change is not None or machine.power_kw < math.inf
        kind = order.cutter, order.current_rpm if limited else None
        work = kind, order.revolutions, order.quantity, order.idle_min, order.most_edges
        if work not in known:
            if kind not in speeds:
                rpm, forced = allowed_rpm(*kind, costing, machine)
                speeds[kind] = rpm, rpm * order.cutter.life_min(rpm, costing.wear_risk), forced
            known[work] = _options(order, costing, *speeds[kind])
        found.append(known[work])
    return found


def allowed_rpm(
    cutter: PaperCutter, today: float | None, costing: Costing, machine: Machine
) -> tuple[Floats, bool]:
    """Ascending, and whether the machine reaches none of the cutter's own speeds."""
    rpm = cutter.candidate_rpm
    by_power = max(machine.power_kw / (kw_per_rpm(cutter) or 1e-300), today or 1)
    top = min(machine.max_rpm, math.floor(min(by_power, 1e18)))
    if today and costing.max_change is not None:
        rpm = np.union1d(rpm[abs(rpm / today - 1) <= costing.max_change + 1e-12], [today])
    if len(reached := rpm[rpm <= top]):
        return reached[reached >= machine.min_rpm], False
    stable = [min(high, top) for low, high in cutter.stable_rpm if low <= top]
    last_resort = np.array([max(stable, default=top)], dtype=float)
    return last_resort[last_resort >= machine.min_rpm], True


def whole_curve(order: PaperOrder, costing: Costing, machine: Machine) -> SpeedCurve:
    """The order at every speed that the limits allow."""
    rpm = allowed_rpm(order.cutter, order.current_rpm, costing, machine)[0]
    curve = speed_curve(order, costing, rpm)
    return curve if len(curve.rpm) else changing_within_parts(order, costing, rpm)


def _options(
    order: PaperOrder, costing: Costing, rpm: Floats, life_revolutions: Floats, forced: bool
) -> PaperOptions | None:
    # Life falls with speed, so only the last speed before each drop in parts can be best.
    parts = whole_parts(life_revolutions, order)
    if len(last := (parts > np.append(parts[1:], 0)).nonzero()[0]):
        curve = priced(order, rpm[last], parts[last], costing.rate_per_min)
    else:
        curve = changing_within_parts(order, costing, rpm)
    kept = np.flatnonzero(curve.edges <= min(order.most_edges, default=math.inf))
    kept = kept[undominated(curve.minutes[kept], curve.cost[kept])]
    menu = Menu(curve.minutes[kept], curve.cost[kept])
    return PaperOptions(menu, curve, kept, forced) if len(kept) else None
