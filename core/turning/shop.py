"""Operations, tool types and the lathe."""

import math
from dataclasses import dataclass

from ..errors import Fault, InputError, require_between
from ..units import System
from .inserts import Passes, passes_for

CONTROLS = {"fanuc": "Fanuc or Haas", "linuxcnc": "LinuxCNC"}
USUAL_MAX_RPM = 4000.0
USUAL_MAX_CHANGE = 0.2
_LARGEST_MAX_CHANGE = 3.0


@dataclass(frozen=True)
class Tool:
    """With speed v, feed f and depth d, each raised to its exponent:

    life = life_coef / (v f d),  power = power_coef v f d,  roughness = roughness_coef v f d.

    `units` is the system that these were fitted in: ft/min, in/rev, in, hp and µin, or m/min,
    mm/rev, mm, kW and µm.
    """

    name: str
    cost: float
    stock: int | None
    """None: as many as are wanted."""
    change_min: float
    load_min: float
    units: System
    life_speed_exp: float
    life_feed_exp: float
    life_depth_exp: float
    life_coef: float
    power_speed_exp: float
    power_feed_exp: float
    power_depth_exp: float
    power_coef: float
    roughness_speed_exp: float
    roughness_feed_exp: float
    roughness_depth_exp: float
    roughness_coef: float
    min_speed_m_min: float = 0.0
    max_speed_m_min: float = math.inf
    min_feed_mm_rev: float = 0.0
    max_feed_mm_rev: float = math.inf
    max_depth_mm: float = math.inf
    nose_radius_mm: float | None = None
    ref_speed_m_min: float | None = None
    ref_life_min: float | None = None
    """A speed and the life there, if the life law comes from a catalogue."""


@dataclass(frozen=True)
class Operation:
    name: str
    diameter_mm: float
    length_mm: float
    depth_mm: float
    roughness_um: float
    tools: tuple[int, ...]
    """Indices into the shop's tools, the preferred one first."""
    quantity: int | None = None
    current_speed_m_min: float | None = None
    current_feed_mm_rev: float | None = None
    """Today's, with its first tool. It has both or neither."""
    max_rpm: float = math.inf

    def passes_with(self, tool: Tool) -> Passes:
        return passes_for(self.diameter_mm, self.depth_mm, tool.max_depth_mm)


@dataclass(frozen=True)
class TurningShop:
    operations: tuple[Operation, ...]
    tools: tuple[Tool, ...]
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lathe:
    rate_per_min: float
    power_kw: float
    max_rpm: float | None = USUAL_MAX_RPM
    """None: no limit."""
    max_change: float = USUAL_MAX_CHANGE
    """From today's speed, and from today's feed."""
    safe_limits: bool = True
    """False drops the largest change, the margin on the finish and the nose's limit on the feed."""

    def top_rpm(self, operation: Operation) -> float:
        return min(self.max_rpm or math.inf, operation.max_rpm)

    def __post_init__(self) -> None:
        require_between("machine rate", self.rate_per_min, 0, 1e9)
        require_between("power", self.power_kw, 0, 1e6)
        if self.max_rpm is not None:
            require_between("top rpm", self.max_rpm, 0, 1e6)
        if not 0 <= self.max_change <= _LARGEST_MAX_CHANGE:
            remedy = f"Give a share from 0 to {_LARGEST_MAX_CHANGE:g}, such as 0.2 for 20%."
            raise InputError([Fault(f"The largest change is {self.max_change:g}.", remedy)])
