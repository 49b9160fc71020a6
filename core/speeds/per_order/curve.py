"""What an order takes and costs at a given speed (Ma et al. 2023, Eq. 11 to 14).

parts per edge = floor(life / cutting time per part)
edges          = ceil(quantity / parts per edge)
minutes        = set-up + quantity (cutting + handling) + edges x change time
cost           = machine rate x minutes + edges x edge cost
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...shop.book import PaperOrder
from ...shop.cutter import Speed
from ..costing import Costing, CutRun, Run

_ENDLESS = 1e9
_MOST_EDGES = 1e15


@dataclass(frozen=True, eq=False)
class SpeedCurve:
    """One order at many speeds."""

    rpm: Floats
    parts_per_edge: Floats
    edges: Floats
    minutes: Floats
    cost: Floats

    def run(self, order: PaperOrder, index: int) -> Run:
        rpm, parts, edges = (
            float(self.rpm[index]),
            int(self.parts_per_edge[index]),
            int(self.edges[index]),
        )
        cut = order.cut_at(rpm)
        cuts = (CutRun(cut, rpm / (order.current_rpm or rpm), edges, parts),)
        return Run(
            order, rpm, parts, edges, float(self.minutes[index]), float(self.cost[index]), cuts
        )


def whole_parts(life_revolutions: Floats, order: PaperOrder) -> Floats:
    # The factor keeps an edge that lasts exactly k parts from rounding to k - 1.
    return np.floor(life_revolutions * ((1 + 1e-12) / order.revolutions))


def minutes_and_cost(
    order: PaperOrder, rpm: Speed, edges: Speed, rate_per_min: float
) -> tuple[Speed, Speed]:
    minutes = (
        order.quantity * order.revolutions / rpm + edges * order.cutter.change_min + order.idle_min
    )
    return minutes, rate_per_min * minutes + edges * order.cutter.edge_cost


def priced(
    order: PaperOrder, rpm: Floats, parts_per_edge: Floats, rate_per_min: float
) -> SpeedCurve:
    edges = np.ceil(order.quantity / np.minimum(parts_per_edge, _ENDLESS))
    minutes, cost = minutes_and_cost(order, rpm, edges, rate_per_min)
    return SpeedCurve(rpm, np.minimum(parts_per_edge, _ENDLESS), edges, minutes, cost)


def speed_curve(order: PaperOrder, costing: Costing, rpm: Floats | None = None) -> SpeedCurve:
    """The order at each speed, by default the cutter's candidates, where an edge lasts a part."""
    rpm = order.cutter.candidate_rpm if rpm is None else rpm
    parts = whole_parts(rpm * order.cutter.life_min(rpm, costing.wear_risk), order)
    return priced(order, rpm[parts >= 1], parts[parts >= 1], costing.rate_per_min)


def changing_within_parts(order: PaperOrder, costing: Costing, rpm: Floats) -> SpeedCurve:
    """For speeds at which an edge does not last one part. Each edge is used to its end."""
    life = order.cutter.life_min(rpm, costing.wear_risk)
    edges = np.ceil(np.minimum(order.quantity * order.revolutions / rpm / life, _MOST_EDGES))
    return SpeedCurve(
        rpm, 0 * rpm, edges, *minutes_and_cost(order, rpm, edges, costing.rate_per_min)
    )
