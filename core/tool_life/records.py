"""What a shop has noted about its edges."""

from dataclasses import dataclass

from ..arrays import Bools, Floats


@dataclass(frozen=True, eq=False)
class Records:
    speed_m_min: Floats
    minutes: Floats
    feed_mm_rev: Floats | None = None
    worn: Bools | None = None
    """None where the minutes are measured lives."""
    notes: tuple[str, ...] = ()
