"""A machine tool: what its time costs and what it can do."""

import math
import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from .calendar import Shifts

MAX_RPM = 200_000
MAX_MACHINES = 500


@dataclass(frozen=True)
class Machine:
    name: str
    rate_per_min: float = 0.0
    """Nothing stands for the shop's usual rate."""
    max_rpm: float = math.inf
    min_rpm: float = 0.0
    power_kw: float = math.inf
    work_centre: str = ""
    days: tuple[int, ...] = ()
    shifts: Shifts = ()
    """Both are the shop's, if empty."""
    down: tuple[tuple[datetime, datetime], ...] = ()
    in_service: bool = True
    other_centres: tuple[str, ...] = ()
    """It may run their steps too. Its load counts under its own centre."""
    hours_per_day: float | None = None
    """For one without shifts of its own: the shop's day is cut short or drawn out to so many."""
    efficiency: float = 1.0
    """Every time on it is divided by this."""
    attended: float = 1.0
    """The share of a person that a run takes."""
    unattended_min: float = 0.0
    """For so long after a shift, a run that is under way goes on with nobody."""
    scatter: float | None = None
    """Of its times, as its centre's labour tickets show it."""
    setup_factor: float = 1.0
    run_factor: float = 1.0
    """What those tickets show beyond its efficiency. Its times are multiplied by these."""
    overtime: tuple[tuple[datetime, datetime], ...] = ()
    least_speed: float = 0.0
    """Its cuts run at no less than so many times today's speed, as far as their limits allow."""

    @property
    def centre(self) -> str:
        return self.work_centre or self.name

    @property
    def centres(self) -> tuple[str, ...]:
        return self.centre, *self.other_centres

    @property
    def has_own_time(self) -> bool:
        paced = {self.efficiency, self.setup_factor, self.run_factor} != {1}
        hours = self.days or self.shifts or self.down or self.overtime or self.hours_per_day
        return bool(hours or paced or self.least_speed)


@lru_cache(maxsize=4096)
def bare_name(name: str) -> tuple[str, ...]:
    """The same for `CNC-Mill 2` and `cnc mill2`, but not for `1-12` and `11-2`."""
    return tuple(re.findall(r"\d+|[^\s._-]", unicodedata.normalize("NFKC", name).casefold()))
