"""What a shop has noted about its edges."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats


@dataclass(frozen=True, eq=False)
class Records:
    """Of one tool in one material."""

    speed_m_min: Floats
    minutes: Floats
    feed_mm_rev: Floats | None = None
    worn: Bools | None = None
    """None where the minutes are measured lives."""

    @property
    def middle_feed_mm_rev(self) -> float:
        return 1.0 if self.feed_mm_rev is None else float(np.median(self.feed_mm_rev))


@dataclass(frozen=True, eq=False)
class Logbook:
    by_cutter: Mapping[str, Records]
    """Records that name no cutter stand under the empty name."""
    notes: tuple[str, ...] = ()

    def of(self, cutter: str) -> Records | None:
        named = {name.casefold(): records for name, records in self.by_cutter.items()}
        return named.get(cutter.casefold(), named.get(""))
