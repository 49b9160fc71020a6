"""Removal rates as feeds."""

import math
from collections.abc import Sequence

from ..exports.sheet import Sheet, SheetColumn, measure_column
from ..units import FEED, LENGTH, REMOVAL_RATE, SPEED, TABLE_FEED, System
from .feed_change import FeedChange
from .steps import Steps

ONLY_ROUGHING = (
    "For roughing only: more feed leaves a rougher finish and bends a slender tool. Try it with "
    "the feed override while this tool cuts, and watch the spindle load. Change the feed or the "
    "speed, not both at once."
)
GUESS = (
    "How feed wears an edge is a guess: 20% more feed is taken to wear it as 7% more speed does."
)


def feed_sheet(steps: Steps, speed_m_min: float, depth_mm: float, system: System) -> Sheet:
    """The rates are in cm³/min, which is m/min x mm x mm/rev."""
    feeds, rows = steps.rates / (speed_m_min * depth_mm), len(steps.rates)
    return Sheet(
        (
            SheetColumn("from_min", "From (min)", steps.times[:-1].tolist(), 2),
            SheetColumn("to_min", "To (min)", steps.times[1:].tolist(), 2),
            measure_column("feed", "Feed", feeds, FEED.unit(system), 5 if system == "inch" else 4),
            measure_column("rate", "Removal rate", steps.rates, REMOVAL_RATE.unit(system), 2),
            measure_column("speed", "Speed", [speed_m_min] * rows, SPEED.unit(system), 0),
            measure_column("depth", "Depth", [depth_mm] * rows, LENGTH.unit(system), 3),
        )
    )


def feed_in_words(change: FeedChange, percent: int, system: System) -> str:
    """Empty where today's feed is not known."""
    cut = change.cut
    unit = (TABLE_FEED if cut.given_feed_mm_min else FEED).unit(system)
    feed = (cut.given_feed_mm_min or cut.feed_mm_rev or 0) * percent / 100 / unit.size
    return f"{feed:.{'0f' if feed >= 100 else '3g'}} {unit.symbol}" if feed else ""


def changes_sheet(changes: Sequence[FeedChange], system: System) -> Sheet:
    rates = ((e.removal_cm3_min or math.nan) * e.percent / 100 for e in changes)
    return Sheet(
        (
            SheetColumn("part", "Part", [e.cut.part for e in changes]),
            SheetColumn("step", "Step", [e.cut.step for e in changes]),
            SheetColumn("cutter", "Cutter", [e.cut.cutter.name for e in changes]),
            SheetColumn("feed_pct", "Override (%)", [e.percent for e in changes], 0),
            SheetColumn("today", "Feed today", [feed_in_words(e, 100, system) for e in changes]),
            SheetColumn("feed", "New feed", [feed_in_words(e, e.percent, system) for e in changes]),
            SheetColumn("saving", "Saving", [e.saving for e in changes], 0, money=True),
            SheetColumn("held_by", "Held by", [e.held_by for e in changes]),
            measure_column("rate", "Removal rate", rates, REMOVAL_RATE.unit(system), 1),
        )
    )
