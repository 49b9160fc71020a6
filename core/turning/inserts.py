"""An insert's laws from what its box says. In mm, m/min, N/mm², µm and kW:

life      = ref life x (ref speed / v)^(1/n) x (ref feed / f)^(feed exponent / n)
roughness = 1000 f² / (32 x nose radius)
power     = v x f x depth x kc / 60000
"""

import math
import re
from typing import NamedTuple

from ..units import FEED, LENGTH, POWER, ROUGHNESS, SPEED, System

USUAL_TAYLOR_N = 0.25
USUAL_FEED_EXP = 0.35
USUAL_LIFE_MIN = 15.0
DEEPEST_IN_NOSE_RADII = 5
"""A guess at the deepest pass, where the box's is not given."""
_INSERT_CODE = re.compile(
    r"\b[CDESTVW][BCNP][CEGMU][AGHMNRTUWX][ -]?"
    r"(?:\d\d(?:0\d|T\d)(?P<tenths>[0-3]\d)|[1-8](?:\.[258])?\(?[1-6](?:\.5)?\)?(?P<ansi>0?\.5|[1-6]))"
    r"(?![\d.])",
    re.I,
)


class Law(NamedTuple):
    """coef x speed x feed x depth, each to its power, in metric units."""

    coef: float
    speed_exp: float
    feed_exp: float
    depth_exp: float = 0.0

    def as_fitted(self, name: str, units: System) -> dict[str, float]:
        """As the columns of a law that was fitted in these units."""
        result = {"power": POWER, "roughness": ROUGHNESS}.get(name)
        sizes = (dimension.unit(units).size for dimension in (SPEED, FEED, LENGTH))
        coef = self.coef * math.prod(map(pow, sizes, self[1:]))
        sign = -1 if name == "life" else 1
        return {
            f"{name}_coef": coef / (result.unit(units).size if result else 1),
            **{f"{name}_{key}": sign * getattr(self, key) for key in self._fields[1:]},
        }


def life_law(
    speed_m_min: float, feed_mm_rev: float, life_min: float, taylor_n: float, feed_exp: float
) -> Law:
    coef = life_min * speed_m_min ** (1 / taylor_n) * feed_mm_rev ** (feed_exp / taylor_n)
    return Law(coef, -1 / taylor_n, -feed_exp / taylor_n)


def roughness_law(nose_radius_mm: float) -> Law:
    """Ra from the geometry alone. Real surfaces are rougher."""
    return Law(1000 / (32 * nose_radius_mm), 0, 2)


def power_law(kc_n_mm2: float) -> Law:
    return Law(kc_n_mm2 / 60_000, 1, 1, 1)


def feed_for_finish(nose_radius_mm: float, roughness_um: float) -> float:
    return math.sqrt(roughness_um / roughness_law(nose_radius_mm).coef)


def nose_radius_in(name: str) -> float | None:
    """In mm. An ISO code ends in tenths of a mm, and an ANSI one in 64ths of an inch."""
    if not (code := _INSERT_CODE.search(name)):
        return None
    radius = int(code["tenths"]) / 10 if code["tenths"] else float(code["ansi"]) * 25.4 / 64
    return round(radius, 1) or None


class Passes(NamedTuple):
    """Equally deep, from the outside in."""

    number: int
    depth_mm: float
    mean_diameter_mm: float
    last_diameter_mm: float


def passes_for(diameter_mm: float, depth_mm: float, deepest_mm: float) -> Passes:
    number = max(math.ceil(depth_mm / deepest_mm - 1e-9), 1)
    # No pass starts at or past the centre.
    gone = min(depth_mm, diameter_mm / 2) * (number - 1) / number
    return Passes(number, depth_mm / number, diameter_mm - gone, diameter_mm - 2 * gone)
