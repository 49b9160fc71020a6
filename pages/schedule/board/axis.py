"""The board's scale of time, on which hours without work take no room."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.shop.timeline import DAY, Span, Timeline

FURTHEST_MIN = 3 * 365 * DAY
"""Beyond it, shifts are not told apart."""
_QUIET_SCALE = 0.25
"""For hours in which only a few machines work. At full width they would dwarf the day shift."""


class Axis(NamedTuple):
    """Straight lines through these points lead from clock minutes to places."""

    clocks: list[float]
    places: list[float]
    day: float
    """The usual width of a working day."""

    def place_of(self, clock: float) -> float:
        return float(np.interp(clock, self.clocks, self.places))


def usual_hours(timeline: Timeline) -> Timeline:
    return replace(timeline, down=()) if timeline.down else timeline


def open_spans(timeline: Timeline, until: float, since: float = 0) -> list[Span]:
    timeline.reach(until)
    spans = range(bisect_right(timeline.ends, since), bisect_left(timeline.starts, until))
    return [(max(timeline.starts[n], since), min(timeline.ends[n], until)) for n in spans]


def axis_for(machines: Iterable[Timeline], unattended: Iterable[Span], until: float) -> Axis:
    """An hour has its full width if half as many machines work as at the busiest time."""
    shifts, nights = Counter[float]({0: 0}), Counter[float]()
    for timeline, count in Counter(map(usual_hours, machines)).items():
        for start, end in open_spans(timeline, min(until, FURTHEST_MIN)):
            shifts[start] += count
            shifts[end] -= count
    for start, end in (each for each in unattended if each[1] < FURTHEST_MIN):
        nights[start] += 1
        nights[end] -= 1
    moments = sorted({*shifts, *nights})
    manned, unmanned = (np.cumsum([own[e] for e in moments[:-1]]) for own in (shifts, nights))
    busy = 2 * manned >= manned.max(initial=1)
    scales = np.where(busy, 1, _QUIET_SCALE * (manned + unmanned > 0)).tolist()
    clocks, places, last = [0.0], [0.0], None
    for (start, end), scale in zip(pairwise(moments), scales, strict=True):
        place = places[-1] + scale * (end - start)
        if scale == last:
            del clocks[-1], places[-1]
        clocks.append(end)
        places.append(place)
        last = scale
    if until > FURTHEST_MIN:
        places.append(places[-1] * until / max(clocks[-1], 1))
        clocks.append(until)
    days = np.diff(np.interp(np.arange(0, 29 * DAY, DAY), clocks, places))
    return Axis(
        clocks, places, float(np.median(days[days > days.max() / 2])) if days.any() else DAY
    )
