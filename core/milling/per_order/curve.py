"""What an order takes and costs at a given speed (Ma et al. 2023, Eq. 11 to 14).

parts per edge = floor(life / cutting time per part)
edges          = ceil(quantity / parts per edge)
minutes        = set-up + quantity (cutting + handling) + edges x change time
cost           = machine rate x minutes + edges x edge cost
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ..book import Order
from ..costing import Costing, Run
from ..cutter import Speed

_ENDLESS = 1e9


@dataclass(frozen=True, eq=False)
class SpeedCurve:
    """One order at many speeds."""

    rpm: Floats
    parts_per_edge: Floats
    edges: Floats
    minutes: Floats
    cost: Floats

    def run(self, order: Order, index: int) -> Run:
        return Run(
            order,
            float(self.rpm[index]),
            int(self.parts_per_edge[index]),
            int(self.edges[index]),
            float(self.minutes[index]),
            float(self.cost[index]),
        )


def whole_parts(life_revolutions: Floats, order: Order) -> Floats:
    # The factor keeps an edge that lasts exactly k parts from rounding to k - 1.
    return np.floor(life_revolutions * ((1 + 1e-12) / order.revolutions))


def minutes_and_cost(
    order: Order, rpm: Speed, edges: Speed, rate_per_min: float
) -> tuple[Speed, Speed]:
    idle = order.setup_min + order.quantity * order.handling_min
    minutes = order.quantity * order.revolutions / rpm + edges * order.cutter.change_min + idle
    return minutes, rate_per_min * minutes + edges * order.cutter.edge_cost


def priced(order: Order, rpm: Floats, parts_per_edge: Floats, rate_per_min: float) -> SpeedCurve:
    edges = np.ceil(order.quantity / np.minimum(parts_per_edge, _ENDLESS))
    minutes, cost = minutes_and_cost(order, rpm, edges, rate_per_min)
    return SpeedCurve(rpm, np.minimum(parts_per_edge, _ENDLESS), edges, minutes, cost)


def speed_curve(order: Order, costing: Costing, rpm: Floats | None = None) -> SpeedCurve:
    """The order at each speed, by default the cutter's candidates, where an edge lasts a part."""
    rpm = order.cutter.candidate_rpm if rpm is None else rpm
    parts = whole_parts(rpm * order.cutter.life_min(rpm, costing.wear_risk), order)
    return priced(order, rpm[parts >= 1], parts[parts >= 1], costing.rate_per_min)
