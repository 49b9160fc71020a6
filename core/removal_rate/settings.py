"""The settings of removal-rate control. Volumes are kept in cm³."""

from dataclasses import dataclass
from typing import Annotated

from ..inputs.about import About
from ..inputs.section import Section
from ..units import LENGTH, REMOVAL_RATE, SPEED, TIME, Dimension, Unit

_IN3 = REMOVAL_RATE.inch.size
_VOLUME = Dimension(Unit("", "cm³"), Unit("", "in³", _IN3))
_OPERATING = Dimension(
    Unit("", "per min at 100 cm³/min", 100**-2), Unit("", "per min at 1 in³/min", _IN3**-2)
)
_HOLDING = Dimension(Unit("", "per min per 100 cm³", 0.01), Unit("", "per min per 1 in³", 1 / _IN3))
_RATES = 1e-3, 1e7, REMOVAL_RATE
_BASES = {"hour": "Per hour", "tool": "Per tool"}


@dataclass(frozen=True)
class RemovalRateSettings(Section):
    mrr_limit_cm3_min: Annotated[float, About("Rate limit", *_RATES)] = 10 * _IN3
    mrr_price: Annotated[float, About("Price per part", 0, 1e9, money=True)] = 13.0
    mrr_volume_cm3: Annotated[float, About("Volume per part", 1e-3, 1e7, _VOLUME)] = _IN3
    mrr_operating: Annotated[float, About("Operating cost", 1e-8, 1e6, _OPERATING, money=True)] = (
        1.05 / _IN3**2
    )
    mrr_holding: Annotated[float, About("Holding cost", 0, 1e7, _HOLDING, money=True)] = 0.03 / _IN3
    mrr_tool_cost: Annotated[float, About("Tool cost", 0, 1e9, money=True)] = 10.0
    mrr_change_min: Annotated[float, About("Change time", 0, 1e9, TIME)] = 2.0
    mrr_low_cm3_min: Annotated[float, About("Handbook lowest", *_RATES)] = 10 * _IN3
    mrr_high_cm3_min: Annotated[float, About("Handbook highest", *_RATES)] = 12 * _IN3
    mrr_life_k_cm3_min: Annotated[float, About("Rate for a life of one minute", *_RATES)] = (
        16 * _IN3
    )
    mrr_life_n: Annotated[float, About("Life exponent n", 0.02, 5)] = 0.2
    mrr_basis: Annotated[str, About("Judge the limit", names=_BASES)] = "hour"
    mrr_parts_per_hour: Annotated[float, About("Parts required per hour", 0, 1e9)] = 0.0
    mrr_parts_per_tool: Annotated[float, About("Parts required per tool", 0, 1e9)] = 0.0
    mrr_speed_m_min: Annotated[float, About("Cutting speed", 1e-3, 1e6, SPEED)] = 150.0
    mrr_depth_mm: Annotated[float, About("Depth of cut", 1e-3, 1e6, LENGTH)] = 3.0
    mrr_steps: Annotated[int, About("Steps in the ramp", 1, 50)] = 5
