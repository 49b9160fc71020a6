"""What the book costs without Cutwise: at today's rpm where given, else at the textbook speed."""

import math

import numpy as np

from ..book import Order
from ..costing import Costing, Run
from ..cutter import Cutter
from .curve import minutes_and_cost, speed_curve


def textbook_rpm(cutter: Cutter, costing: Costing) -> float:
    """The one-part optimum, life = (1/n - 1)(change + edge cost / rate), within the range."""
    change_in_minutes = cutter.change_min + cutter.edge_cost / costing.rate_per_min
    life = (1 / cutter.taylor_n - 1) * change_in_minutes
    median = life / cutter.life_share(costing.wear_risk)
    rpm = (
        cutter.rpm(cutter.taylor_c_m_min / math.pow(median, cutter.taylor_n)) if life else math.inf
    )
    low, high = cutter.candidate_rpm[[0, -1]]
    if not cutter.stable_rpm and cutter.min_speed_m_min and cutter.max_speed_m_min:
        low, high = cutter.rpm(cutter.min_speed_m_min), cutter.rpm(cutter.max_speed_m_min)
    return float(min(max(rpm, low), high))


def baseline_run(order: Order, costing: Costing) -> Run:
    """Needs an order that some candidate speed can cut."""
    rpm = order.current_rpm or textbook_rpm(order.cutter, costing)
    curve = speed_curve(order, costing, np.array([rpm]))
    if len(curve.rpm):
        return curve.run(order, 0)
    if order.current_rpm is None:
        return speed_curve(order, costing).run(order, -1)
    # An edge does not last one part today. Using each to its end keeps the saving on the low side.
    life = float(order.cutter.life_min(np.array([rpm]), costing.wear_risk)[0])
    edges = math.ceil(order.quantity * order.revolutions / rpm / life)
    minutes, cost = minutes_and_cost(order, rpm, float(edges), costing.rate_per_min)
    return Run(order, rpm, 0, edges, minutes, cost)
