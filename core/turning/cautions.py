"""What a machinist would object to in a plan's cuts. The text may hold users' names."""

import math
from collections.abc import Iterable, Iterator
from typing import Protocol

from ..errors import Doubt, quoted, some_of
from .cuts import Cut
from .inserts import feed_for_finish
from .limits import MOST_FEED_IN_NOSE_RADII

_LARGEST_USUAL_NOSE_MM = 2.4
_MOST_CHANGING = 0.25
_FINISHING_SHARE = 2 / 3
_FAR_FROM_THE_CATALOGUE = 1.5
HEAVY_FEEDS = "Feeds of over two thirds of the nose radius, so give a lower highest feed"
FAR_SPEEDS = "Speeds far from those in the catalogue, so give a lowest and a highest"
NO_FEED_LIMIT = "Tools with no feed limit, whose feeds may be more than an edge can take"


def cut_cautions(cuts: Iterable[Cut]) -> list[Doubt]:
    found: dict[str, dict[str, None]] = {}
    for cut in cuts:
        if cut.tool.max_feed_mm_rev == math.inf and not cut.tool.nose_radius_mm:
            found.setdefault(NO_FEED_LIMIT, {})[quoted(cut.tool.name)] = None
        for what in _remarks(cut):
            found.setdefault(what, {})[quoted(cut.operation.name)] = None
    return [Doubt(f"{what}: {some_of([*names])}.") for what, names in found.items()]


def _remarks(cut: Cut) -> Iterator[str]:
    tool, feed, finish = cut.tool, cut.feed_mm_rev, cut.operation.roughness_um
    if not tool.nose_radius_mm:
        if feed > feed_for_finish(_LARGEST_USUAL_NOSE_MM, finish):
            yield "Feeds at which no usual nose radius gives the finish, so give the radius"
    else:
        finest = feed_for_finish(tool.nose_radius_mm, finish)
        if cut.passes > 1 and finest < tool.max_feed_mm_rev * _FINISHING_SHARE:
            yield "Several passes at a finishing feed, where roughing first would be quicker"
    if is_heavy_for_the_nose(feed, tool.nose_radius_mm):
        yield HEAVY_FEEDS
    from_today = cut.speed_m_min / (cut.operation.current_speed_m_min or math.nan)
    near_today = 1 / _FAR_FROM_THE_CATALOGUE < from_today < _FAR_FROM_THE_CATALOGUE
    if is_far_from_the_catalogue(tool, cut.speed_m_min) and not near_today:
        yield FAR_SPEEDS


def uncounted_changes(cuts: Iterable[Cut]) -> list[Doubt]:
    """For a plan that prices cutting time alone."""
    names = [
        quoted(c.operation.name) for c in cuts if c.tool.change_min > _MOST_CHANGING * c.life_min
    ]
    words = "Edge changes are not counted here, but would add over a quarter to the time of"
    return [Doubt(f"{words} {some_of(names)}. Tool allocation counts them.")] if names else []


def is_heavy_for_the_nose(feed_mm_rev: float, nose_radius_mm: float | None) -> bool:
    return feed_mm_rev > MOST_FEED_IN_NOSE_RADII * (nose_radius_mm or math.inf)


class _Catalogued(Protocol):
    @property
    def ref_speed_m_min(self) -> float | None: ...
    @property
    def min_speed_m_min(self) -> float: ...
    @property
    def max_speed_m_min(self) -> float: ...


def is_far_from_the_catalogue(tool: _Catalogued, speed_m_min: float) -> bool:
    """Within a range that was given, any speed is meant."""
    share = speed_m_min / (tool.ref_speed_m_min or math.nan)
    too_fast = share > _FAR_FROM_THE_CATALOGUE and tool.max_speed_m_min == math.inf
    return too_fast or (share < 1 / _FAR_FROM_THE_CATALOGUE and not tool.min_speed_m_min)
