"""A machine tool: what its time costs and what it can do."""

import math
from dataclasses import dataclass

MAX_RPM = 200_000


@dataclass(frozen=True)
class Machine:
    name: str
    rate_per_min: float
    max_rpm: float = math.inf
    min_rpm: float = 0.0
    power_kw: float = math.inf
