"""A stepped removal rate as feeds for a given speed and depth of cut."""

from ..exports.sheet import Sheet, SheetColumn, measure_column
from ..units import FEED, LENGTH, REMOVAL_RATE, SPEED, System
from .steps import Steps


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
