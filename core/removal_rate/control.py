"""The best rate at each moment of a tool's life, for one rate limit or an array of them.

With price P, volume per part a, operating cost b r^2 per minute, holding cost c and a life T from
B T^n = k, a unit removed at time t earns P/a - c (T - t). So the best rate is
    r(t) = clip((P/a - c (T - t)) / (2 b), 0, B).
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Floats
from ..errors import Fault, InputError, require_between, require_within

_LONGEST_LIFE_MIN = 1e30


@dataclass(frozen=True)
class Roughing:
    price: float
    volume: float
    operating: float
    holding: float
    life_n: float
    life_k: float

    def __post_init__(self) -> None:
        require_between("price", self.price, -1e12, 1e12)
        require_between("volume per part", self.volume, 1e-12, 1e12)
        require_between("operating cost", self.operating, 1e-15, 1e12)
        require_within("holding cost", self.holding, 1e12)
        require_between("tool life exponent", self.life_n, 0)
        require_between("tool life constant", self.life_k, 0)

    def life_min(self, limit: Floats) -> Floats:
        for extreme in (float(limit.min()), float(limit.max())):
            require_between("rate limit", extreme, 0, 1e12)
            if abs(math.log(self.life_k / extreme)) / self.life_n > math.log(_LONGEST_LIFE_MIN):
                cause = "These constants give a tool life of next to nothing, or of centuries."
                raise InputError(
                    [Fault(cause, "Check the rate limit and the tool life constants.")]
                )
        return (self.life_k / limit) ** (1 / self.life_n)

    def best_profile(self, limit: Floats, life_min: Floats) -> "Profile":
        final = np.full(len(limit), self.price / self.volume / (2 * self.operating))
        return Profile(self, limit, life_min, final, self.holding / (2 * self.operating))


@dataclass(frozen=True, eq=False)
class Profile:
    """Rates of the form clip(final - slope (life - t), floor, limit), as parallel arrays."""

    job: Roughing
    limit: Floats
    life_min: Floats
    final: Floats
    slope: float
    floor: Floats | float = 0.0

    @property
    def at_limit(self) -> "Profile":
        return replace(self, final=self.limit, slope=0.0)

    @property
    def ends(self) -> tuple[float, float]:
        """The first and the last rate of a single profile."""
        return self.rate(np.zeros(1)).item(), self.rate(self.life_min).item()

    def rate(self, minutes: Floats) -> Floats:
        return self._before_end(self.life_min - minutes)

    @cached_property
    def bends(self) -> Floats:
        """Minutes before the end: the end, leaving the limit, reaching the floor, and the start."""
        ends = np.zeros_like(self.life_min), self.life_min
        if not self.slope:
            return np.array([ends[0], ends[0], ends[1], ends[1]])
        inner = np.clip(
            np.array([self.final - self.limit, self.final - self.floor]) / self.slope, *ends
        )
        return np.array([ends[0], *inner, ends[1]])

    @cached_property
    def parts(self) -> Floats:
        left, weights = self._nodes
        return (weights * self._before_end(left)).sum(axis=(0, 1)) / self.job.volume

    @cached_property
    def profit(self) -> Floats:
        job, (left, weights) = self.job, self._nodes
        rate = self._before_end(left)
        earned = rate * (job.price / job.volume - job.holding * left - job.operating * rate)
        return (weights * earned).sum(axis=(0, 1))

    def _before_end(self, minutes: Floats) -> Floats:
        return np.clip(self.final - self.slope * minutes, self.floor, self.limit)

    @cached_property
    def _nodes(self) -> tuple[Floats, Floats]:
        """Simpson's rule between the bends, which is exact there."""
        first, last = self.bends[:-1], self.bends[1:]
        weights = np.array([1, 4, 1])[:, None, None] * (last - first) / 6
        return np.array([first, (first + last) / 2, last]), weights


def policies(job: Roughing, limit: float) -> dict[str, Profile]:
    """The paper's own, over an edge's whole life."""
    limits = np.array([limit], dtype=float)
    best = job.best_profile(limits, job.life_min(limits))
    steady = replace(best, final=best.final - best.slope * best.life_min / 2, slope=0.0)
    return {"best_profile": best, "at_limit": best.at_limit, "best_constant": steady}


def regime(profile: Profile) -> str:
    """Of a single profile."""
    first, last = profile.ends
    if last == 0:
        return "not worth cutting"
    if first == profile.limit.item():
        return "full rate"
    if first == 0:
        return "idle start"
    if first == last:
        return "steady"
    return "ramp up to the limit" if last == profile.limit.item() else "ramp"
