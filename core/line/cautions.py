"""What to know before trusting a line's plan. The text may hold users' names."""

import math
from collections.abc import Iterator

from ..errors import Doubt, quoted, some_of
from ..turning.cautions import (
    FAR_SPEEDS,
    HEAVY_FEEDS,
    NO_FEED_LIMIT,
    is_far_from_the_catalogue,
    is_heavy_for_the_nose,
)
from .cycle_costs import Settings
from .planner import LinePlan
from .stations import Station
from .tries import REPLICATIONS
from .wording import meets

_MOST_CHANGING = 0.05


def plan_cautions(plan: LinePlan) -> list[Doubt]:
    found: dict[str, list[str]] = {}
    for place, station in enumerate(plan.trial.line.stations):
        for what in _remarks(station, plan.trial.balance.whole.settings, place, plan.cycle_min):
            found.setdefault(what, []).append(quoted(station.name))
    notes = [f"{what}: {some_of(names)}." for what, names in found.items()]
    notes += plan.trial.too_few_failures(plan.parts * REPLICATIONS)
    if 3 * sum(plan.buffers) > plan.parts:
        notes.append(
            "The buffers are too large to settle in these runs, so the output is uncertain."
        )
    output = plan.outcome.parts_per_hour
    if not (plan.shortfall or meets(float(output.mean - output.margin), plan.aim.parts_per_hour)):
        notes.append("Even at its fastest, the line makes the output with nothing to spare.")
    return [*map(Doubt, notes)]


def _remarks(station: Station, settings: Settings, place: int, cycle_min: float) -> Iterator[str]:
    edges, speed = settings.edges[place], settings.speed_m_min[place]
    if edges > 1:
        yield "Stations whose edge lasts less than a part"
    changing = edges * station.change_min
    if changing + settings.busy_min[place] > (1 + _MOST_CHANGING) * cycle_min:
        yield f"Edge changes count as no stop, but would add over {_MOST_CHANGING:.0%} to the cycle"
    if speed > 0 and min(station.max_feed_mm_rev, station.max_table_feed_mm_min) == math.inf:
        yield NO_FEED_LIMIT
    if (
        is_heavy_for_the_nose(settings.feed[place], station.nose_radius_mm)
        and station.kind == "turning"
    ):
        yield HEAVY_FEEDS
    if is_far_from_the_catalogue(station, speed):
        yield FAR_SPEEDS
