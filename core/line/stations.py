"""The stations of a line."""

import math
from dataclasses import dataclass, replace
from typing import Any, cast

from ..errors import Fault, InputError, quoted
from ..turning.inserts import feed_for_finish
from ..turning.limits import FINISH_SHARE, USUAL_FEED_IN_NOSE_RADII
from ..units import System

KINDS = ("turning", "drilling", "milling", "fixed")
MAX_STATIONS = 20
MAX_BUFFER = 100_000
USUAL_MAX_CHANGE = 0.2


@dataclass(frozen=True)
class Station:
    """Life and power follow a turning tool's laws, unless it is known only as it runs today."""

    name: str
    kind: str
    rate_per_min: float
    mttf_min: float = math.inf
    """Mean working time between failures."""
    mttr_min: float = 0.0
    variation: float = 0.0
    """Standard deviation of the cycle over its mean. At 1 it is exponential."""
    buffer: int = 0
    """Places for parts waiting after this station."""
    fixed_min: float = 0.0
    length_mm: float = 1.0
    diameter_mm: float = 1.0
    depth_mm: float | None = None
    tool_cost: float = 0.0
    change_min: float = 0.0
    units: System = "metric"
    life_coef: float = 1.0
    life_speed_exp: float = 0.0
    life_feed_exp: float = 0.0
    life_depth_exp: float = 0.0
    power_kw: float = math.inf
    power_coef: float = 1.0
    power_speed_exp: float = 0.0
    power_feed_exp: float = 0.0
    power_depth_exp: float = 0.0
    min_speed_m_min: float = 0.0
    max_speed_m_min: float = math.inf
    max_feed_mm_rev: float = math.inf
    max_table_feed_mm_min: float = math.inf
    min_feed_mm_rev: float = 0.0
    ref_speed_m_min: float | None = None
    """Of a catalogue, whose laws take the feed per turn. Fitted milling laws take it per minute."""
    nose_radius_mm: float | None = None
    roughness_um: float = math.inf
    passes: int = 1
    """The sizes above are those of all passes together."""
    handling_min: float = 0.0
    """The part of its cycle that no speed changes."""
    cycle_min: float | None = None
    """Today's. Its speed is then a share of today's, at which the life is `life_coef` minutes."""
    max_change: float = USUAL_MAX_CHANGE

    @property
    def availability(self) -> float:
        return 1 / (1 + self.mttr_min / self.mttf_min)

    def made_safe(self) -> "Station":
        if self.kind != "turning" or not (nose := self.nose_radius_mm):
            return self
        finest = feed_for_finish(nose, FINISH_SHARE * self.roughness_um)
        feed = min(self.max_feed_mm_rev, finest, USUAL_FEED_IN_NOSE_RADII * nose)
        return replace(self, max_feed_mm_rev=feed)


@dataclass(frozen=True)
class Line:
    stations: tuple[Station, ...]
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not 2 <= len(self.stations) <= MAX_STATIONS:
            cause = (
                f"The line has {len(self.stations)} of the 2 to {MAX_STATIONS} stations it needs."
            )
            raise InputError([Fault(cause, "Add or remove stations.")])

    @property
    def buffers(self) -> tuple[int, ...]:
        return tuple(station.buffer for station in self.stations[:-1])

    def picked(self, names: list[str]) -> "Line":
        """These stations, in this order."""
        known = {station.name.casefold(): station for station in self.stations}
        remedy = f"Use each of {', '.join(quoted(s.name) for s in self.stations)} at most once."
        wanted = [name.strip().casefold() for name in names]
        faults = [
            Fault(f"Station {quoted(name)} is unknown or repeated.", remedy)
            for name in dict.fromkeys(wanted)
            if name not in known or wanted.count(name) > 1
        ]
        if faults:
            raise InputError(faults)
        return replace(self, stations=tuple(known[name] for name in wanted))

    def made_safe(self) -> "Line":
        """As in turning: a margin on the finish, and a feed that the nose can take."""
        return replace(self, stations=tuple(each.made_safe() for each in self.stations))

    def with_all(self, **changes: float) -> "Line":
        stations = (replace(station, **cast(Any, changes)) for station in self.stations)
        return replace(self, stations=tuple(stations))
