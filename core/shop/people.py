"""Those who set up the machines and run them."""

from dataclasses import dataclass
from datetime import datetime

from .calendar import Shifts

MAX_PEOPLE = 1000


@dataclass(frozen=True)
class Person:
    name: str
    sets_up: tuple[str, ...] = ()
    runs: tuple[str, ...] = ()
    """Both name work centres or machines."""
    days: tuple[int, ...] = ()
    shifts: Shifts = ()
    """Both are the shop's, if empty."""
    away: tuple[tuple[datetime, datetime], ...] = ()
    rate_per_min: float | None = None
    overtime: tuple[tuple[datetime, datetime], ...] = ()
