"""One tool in one material: its geometry, its life and the speeds it may run at."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..arrays import Floats

Speed = TypeVar("Speed", float, Floats)

MOST_STABLE_RANGES = 200
PUBLISHED_WEAR_SHAPE = 5.26


@dataclass(frozen=True)
class Cutter:
    """Median life follows Taylor, V T^n = C, and scatters log-logistically (Ma et al. 2023)."""

    name: str
    diameter_mm: float
    teeth: int
    radial_depth_mm: float
    axial_depth_mm: float
    feed_per_tooth_mm: float
    taylor_n: float
    taylor_c_m_min: float
    edge_cost: float
    change_min: float
    min_speed_m_min: float | None = None
    max_speed_m_min: float | None = None
    speed_step_m_min: float | None = None
    stable_rpm: tuple[tuple[float, float], ...] = ()
    wear_shape: float = PUBLISHED_WEAR_SHAPE
    tested_min_speed_m_min: float | None = None
    tested_max_speed_m_min: float | None = None

    @property
    def feed_mm_rev(self) -> float:
        return self.feed_per_tooth_mm * self.teeth

    def is_untested(self, rpm: float) -> bool:
        low, high = self.tested_min_speed_m_min or 0, self.tested_max_speed_m_min or math.inf
        return not low * (1 - 1e-9) <= self.speed_m_min(rpm) <= high * (1 + 1e-9)

    @property
    def removal_mm3_rev(self) -> float:
        return self.radial_depth_mm * self.axial_depth_mm * self.feed_mm_rev

    def speed_m_min(self, rpm: Speed) -> Speed:
        return rpm * (math.pi * self.diameter_mm / 1000)

    def rpm(self, speed_m_min: Speed) -> Speed:
        return speed_m_min / (math.pi * self.diameter_mm / 1000)

    def life_share(self, wear_risk: float) -> float:
        """The share of the median life by which `wear_risk` of all edges are worn."""
        return math.pow(wear_risk / (1 - wear_risk), 1 / self.wear_shape)

    def life_min(self, rpm: Floats, wear_risk: float) -> Floats:
        log_median = np.log(self.taylor_c_m_min / self.speed_m_min(rpm)) / self.taylor_n
        # A tiny n overflows, and such a life is as good as endless or nil.
        return np.exp(np.clip(log_median, -200, 200)) * self.life_share(wear_risk)

    @cached_property
    def candidate_rpm(self) -> Floats:
        """Every speed allowed, ascending: the stable ones, else the grid, else each whole rpm."""
        low = self.rpm(self.min_speed_m_min or 0.0)
        high = self.rpm(self.max_speed_m_min or math.inf)
        if self.stable_rpm:
            stable = np.unique(np.concatenate([_within(*span) for span in self.stable_rpm]))
            return stable[(stable >= low) & (stable <= high)]
        if self.speed_step_m_min:
            step = self.rpm(self.speed_step_m_min)
            # The allowance keeps the top speed of a grid that was rounded from other units.
            return low + step * np.arange(math.floor((high - low) / step + 1e-3) + 1)
        return _within(low, high)


def _within(low: float, high: float) -> Floats:
    if low == high:
        return np.array([low], dtype=float)
    return np.arange(max(1, math.ceil(low - 1e-9)), math.floor(high + 1e-9) + 1, dtype=float)


BUILT_IN_CUTTER = Cutter(
    name="Built-in",
    diameter_mm=19.05,
    teeth=1,
    radial_depth_mm=4.7,
    axial_depth_mm=3.0,
    feed_per_tooth_mm=0.06,
    taylor_n=0.388,
    taylor_c_m_min=735.2,
    edge_cost=12.5,
    change_min=2.0,
    min_speed_m_min=220.0,
    max_speed_m_min=418.0,
    speed_step_m_min=2.0,
)
