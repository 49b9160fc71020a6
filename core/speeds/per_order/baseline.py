"""What the book costs without Cutwise: at today's rpm where given, else at the textbook speed."""

import math
from functools import lru_cache

import numpy as np

from ...shop.book import PaperOrder
from ...shop.cutter import PaperCutter
from ..costing import Costing, Run
from .curve import changing_within_parts, speed_curve


@lru_cache(256)
def textbook_rpm(cutter: PaperCutter, costing: Costing) -> float:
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


def baseline_run(order: PaperOrder, costing: Costing) -> Run:
    rpm = np.array([order.current_rpm or textbook_rpm(order.cutter, costing)])
    if len((curve := speed_curve(order, costing, rpm)).rpm):
        return curve.run(order, 0)
    if order.current_rpm is None and len((curve := speed_curve(order, costing)).rpm):
        return curve.run(order, -1)
    # Using each edge to its end keeps the saving on the low side.
    return changing_within_parts(order, costing, rpm).run(order, 0)
