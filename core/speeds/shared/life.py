"""What an edge gives on average, when it is changed at a planned life or wears out before."""

import math
from functools import lru_cache

import numpy as np

from ...shop.book import Cut
from ...shop.cutter import Cutter

_RISKS = np.arange(1, 900) / 1000


@lru_cache(maxsize=4096)
def mean_life_share(wear_shape: float, wear_risk: float) -> float:
    """The mean of min(life, planned life) over the median. ln life is logistic."""
    nodes, weights = _quadrature()
    planned = math.log(wear_risk / (1 - wear_risk))
    half = 20
    odds = planned - half + half * nodes
    worn_before = half * weights @ (np.exp(odds / wear_shape) / (2 + 2 * np.cosh(odds)))
    return float(worn_before + (1 - wear_risk) * math.exp(planned / wear_shape))


@lru_cache(maxsize=1)
def _quadrature() -> tuple[np.ndarray, np.ndarray]:
    return np.polynomial.legendre.leggauss(96)


def life_and_risk(cut: Cut, wear_risk: float) -> tuple[float, float]:
    """Minutes per edge at today's speed, infinite if unknown, and the share that gives out.

    An observed life is the shop's own changing habit, which has its failures in it already.
    """
    if observed := cut.observed_life_min:
        return observed, 0.0
    cutter, speed = cut.cutter, cut.speed_m_min
    if not (cut.has_life and cutter.taylor_c_m_min and speed):
        return math.inf, 0.0
    log_median = math.log(cutter.taylor_c_m_min / speed) / cutter.taylor_n
    # A tiny n overflows, and such a life is as good as endless or nil.
    median = math.exp(min(max(log_median, -30), 200))
    return median * mean_life_share(cutter.wear_shape, wear_risk), wear_risk


def cheapest_risk(cutter: Cutter, rate_per_min: float) -> float:
    """The wear risk, to a tenth of a percent, at which a minute of cutting costs least in edges."""
    change = rate_per_min * cutter.change_min + cutter.edge_cost
    lives = np.array([mean_life_share(cutter.wear_shape, risk) for risk in _RISKS.tolist()])
    return float(_RISKS[((change + _RISKS * cutter.worn_cost) / lives).argmin()])
