"""From a scenario to its lathe."""

from ...turning.shop import USUAL_MAX_CHANGE, Lathe
from ..settings import Settings


def lathe_of(chosen: Settings) -> Lathe:
    machine = chosen.lathe_rate_per_min, chosen.lathe_power_kw, chosen.lathe_max_rpm
    change = USUAL_MAX_CHANGE if chosen.max_change is None else chosen.max_change
    return Lathe(*machine, change, chosen.lathe_safe_limits)
