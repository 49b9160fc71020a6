"""The cheapest feed for a shop's own roughing cut, at today's speed and depth.

Life follows the paper's law, rate x life^m = k. But a shop's parts are already sold and come out as
they are finished, so price and holding drop out and the best rate is steady. At a share s of
today's feed, a part that is cut in t minutes by an edge that lasts L takes
    edges = (t / L) s^(1/m - 1),    minutes = t / s + edges x change time.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ..shop.book import Cut


@dataclass(frozen=True)
class FeedChange:
    cut: Cut
    parts: int
    """Still to be made."""
    life_min: float
    """At today's feed. Infinite if it is not known."""
    exponent: float
    edge_price: float
    rate_per_min: float
    largest_change: float
    ceiling: tuple[float, str]
    """The share of today's feed at which the spindle or the tool can take no more, and which."""

    @property
    def has_life(self) -> bool:
        return self.life_min < math.inf

    def edges(self, percent: int) -> float:
        wear = math.pow(percent / 100, 1 / self.exponent - 1)
        return self.cut.cut_min / self.life_min * wear

    def cost(self, percent: int) -> float:
        edges = self.edges(percent)
        minutes = 100 * self.cut.cut_min / percent + edges * self.cut.cutter.change_min
        return self.rate_per_min * minutes + edges * self.edge_price

    @cached_property
    def percent(self) -> int:
        """Today's feed is proven, so it is a choice whatever the ceiling. Under half, edges rub."""
        step = math.floor(100 * self.largest_change + 1e-6) * self.has_life
        others = range(max(100 - step, 50), 101 + step)
        allowed = (each for each in others if each <= 100 * self.ceiling[0] + 1e-6)
        return min([100, *allowed], key=self.cost)

    @property
    def saving(self) -> float:
        return self.parts * (self.cost(100) - self.cost(self.percent))

    @property
    def held_by(self) -> str:
        if not self.has_life:
            return "Life unknown"
        if min(map(self.cost, (self.percent - 1, self.percent + 1))) >= self.cost(self.percent):
            return "Tool wear"
        at_ceiling = self.percent + 1 > 100 * self.ceiling[0]
        wants_more = self.cost(self.percent + 1) < self.cost(self.percent)
        return self.ceiling[1] if at_ceiling and wants_more else "Largest change"

    @property
    def removal_cm3_min(self) -> float | None:
        """Today's, where the width, the depth and the feed are known."""
        cut, cutter = self.cut, self.cut.cutter
        feed_mm_min = cut.given_feed_mm_min or (cut.feed_mm_rev or 0) * (cut.rpm or 0)
        area_mm2 = (cutter.radial_depth_mm or 0) * (cutter.axial_depth_mm or 0)
        return area_mm2 * feed_mm_min / 1000 or None
