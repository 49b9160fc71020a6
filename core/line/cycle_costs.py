"""Exact cost against cycle time, and the best cycle of each run of stations (Freedman 1983).

cost per part = rate x cycle + (rate x change time + tool cost) x cutting time / life

At a given cycle, a station's least wear is a two-variable geometric program. The cost is convex in
the logarithm of the cycle, and the dual weight of the time limit gives its slope.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints
from ..errors import NoPlanError, quoted
from ..gp import planar
from ..gp.planar import Monomials
from ..units import LENGTH, POWER, SPEED
from .stations import Line, Station

_LIMITS = "power", "highest speed", "lowest speed", "highest feed"
_BISECTIONS = 42


@dataclass(frozen=True, eq=False)
class Settings:
    """Parallel arrays. Speed and feed are NaN at a fixed-time station."""

    busy_min: Floats
    """Less than the cycle where a station cannot usefully go slower."""
    wear_cost: Floats
    cost: Floats
    slope: Floats
    """Of the cost, against the logarithm of the cycle."""
    speed_m_min: Floats
    feed: Floats
    """Millimetres per revolution, or per minute in milling."""


@dataclass(frozen=True, eq=False)
class Group:
    """The stations from `first` up to but not including `end`, at one cycle."""

    first: int
    end: int
    cycle_min: float
    settings: Settings

    @property
    def cost(self) -> float:
        return float(self.settings.cost.sum())


class CostCurves:
    """Raises NoPlanError for stations that have no feasible, fastest or cheapest setting."""

    def __init__(self, line: Line) -> None:
        self.stations = line.stations
        self.rates = np.array([station.rate_per_min for station in line.stations])
        self._fixed = np.array([station.kind == "fixed" for station in line.stations])
        self._wear_price = np.array(
            [s.rate_per_min * s.change_min + s.tool_cost for s in line.stations]
        )
        terms = np.array([_terms(station) for station in line.stations]).transpose(2, 1, 0)
        self._measures, self._limits = Monomials(*terms[:, :2]), Monomials(*terms[:, 2:])
        self.shortest = self._own_time(np.zeros(len(self.rates)))
        self.own_best = self._own_time(self._wear_price)
        self.at(np.arange(len(self.rates)), self.own_best)

    def at(self, stations: Ints, cycles: Floats) -> Settings:
        """No cycle may be below its station's shortest."""
        measures, price = self._measures.problems(stations), self._wear_price[stations]
        in_time = measures.terms([0]).scaled(0, 1 / (cycles * (1 + 1e-9)))
        # A free tool still has its wear minimised, so that the station fills its cycle.
        objective, limits = measures.scaled(0, 0.0), self._limits.problems(stations).joined(in_time)
        solved = self._solved(objective, limits, stations)
        busy, usage = measures.at(solved.x, solved.y)
        held, wear = self.rates[stations] * cycles, price * usage * ~self._fixed[stations]
        speed, feed = np.where(self._fixed[stations], np.nan, [solved.x, solved.y])
        slope = held - solved.weights[-1] * wear
        return Settings(np.minimum(busy, cycles), wear, held + wear, slope, speed, feed)

    def group(self, first: int, end: int, cycle_min: float) -> Group:
        return Group(
            first, end, cycle_min, self.at(np.arange(first, end), np.full(end - first, cycle_min))
        )

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """Every run of adjacent stations, the shortest runs first."""
        count = len(self.stations)
        return [(i, i + size) for size in range(1, count + 1) for i in range(count - size + 1)]

    def cycle_range(self, first: int, end: int) -> tuple[float, float]:
        """Eq. 3.7 and 3.8: the best common cycle lies between these."""
        low = float(self.shortest[first:end].max())
        return low, max(low, float(self.own_best[first:end].max()))

    def best_cycles(self) -> Floats:
        """For each span, by bisection on the slope, all at once."""
        stations = np.concatenate([np.arange(*span) for span in self.spans])
        owner = np.repeat(np.arange(len(self.spans)), [end - first for first, end in self.spans])
        low, high = np.array([self.cycle_range(*span) for span in self.spans]).T
        for _ in range(_BISECTIONS):
            middle = np.sqrt(low * high)
            rising = np.bincount(owner, self.at(stations, middle[owner]).slope) > 0
            low, high = np.where(rising, low, middle), np.where(rising, middle, high)
        return high

    def _own_time(self, wear_price: Floats) -> Floats:
        objective = self._measures.scaled(0, self.rates).scaled(1, wear_price)
        solved = self._solved(objective, self._limits, np.arange(len(self.rates)))
        return self._measures.at(solved.x, solved.y)[0]

    def _solved(self, objective: Monomials, limits: Monomials, stations: Ints) -> planar.Solutions:
        solved, reasons = planar.solve(objective, limits), {}
        for index in np.flatnonzero(~solved.solved).tolist():
            name = f"Station {quoted(self.stations[stations[index]].name)}"
            if solved.feasible[index]:
                reason = "has no best speed and feed. Give it limits on speed and on feed."
            else:
                clash = " and ".join((*_LIMITS, "cycle")[i] for i in planar.conflict(limits, index))
                reason = f"has no speed and feed within its limits on {clash}. Relax one of them."
            reasons[name] = f"{name} {reason}"
        if reasons:
            raise NoPlanError("\n".join(reasons.values()))
        return solved


def _terms(station: Station) -> list[tuple[float, float, float]]:
    """Time, usage and the limits, each as a log coefficient and exponents of speed and feed."""
    if station.kind == "fixed":
        constants = math.log(station.fixed_min), 0.0, *[-math.inf] * len(_LIMITS)
        return [(constant, 0, 0) for constant in constants]
    milling, length = station.kind == "milling", LENGTH.unit(station.units).size
    units = np.log([SPEED.unit(station.units).size, length])
    depth = math.log(station.depth_mm / length) if station.depth_mm else 0.0
    time = math.log(station.length_mm * (1 if milling else math.pi * station.diameter_mm / 1000))
    time_exps = np.array([0 if milling else -1, -1])
    life_exps = np.array([station.life_speed_exp, station.life_feed_exp])
    power_exps = np.array([station.power_speed_exp, station.power_feed_exp])
    life = math.log(station.life_coef) - station.life_depth_exp * depth + life_exps @ units
    power = math.log(station.power_coef * POWER.unit(station.units).size) - power_exps @ units
    top_feed = station.max_table_feed_mm_min if milling else station.max_feed_mm_rev
    return [
        (time, *time_exps),
        (time - life, *(time_exps + life_exps)),
        (power + station.power_depth_exp * depth - math.log(station.power_kw), *power_exps),
        (-math.log(station.max_speed_m_min), 1, 0),
        (math.log(station.min_speed_m_min) if station.min_speed_m_min else -math.inf, -1, 0),
        (-math.log(top_feed), 0, 1),
    ]
