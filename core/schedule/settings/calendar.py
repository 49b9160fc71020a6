"""The settings of due-date scheduling."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

from ...inputs.about import About, Added
from ...inputs.group import Tables
from ...inputs.section import Section
from ...shop.calendar import WEEKDAYS
from ...shop.tables.layouts import ORDERS
from ...tables.samples import edited_name, is_sample

SAMPLE_START = datetime(2027, 1, 4, 8)
"""The Monday morning that the sample's due dates are set against."""

_MOMENTS = datetime(2000, 1, 1), datetime(2100, 1, 2)
_SCHEDULE_METHODS = {
    "exact": "Cutwise exact search",
    "m3-1": "The paper's model M3-1, on CBC",
    "m3-2": "The paper's model M3-2-L, on CBC",
    "m3-3": "The paper's model M3-3-L, on CBC",
}
_LATE_POLICIES = {
    "price": "Put a price on each day late",
    "fewest": "Keep as many on time as possible",
    "in-order": "Keep due-date order",
    "usual": "Fewest late on one machine, a price on several",
}
_WEEKDAYS = {day: day for day in WEEKDAYS}


@dataclass(frozen=True)
class ScheduleSettings(Section):
    start: Annotated[datetime, About("Start of the plan", *_MOMENTS)] = SAMPLE_START
    start_chosen: Annotated[bool, About("Start chosen by hand", bearing=False)] = False
    """Until it is, or once its day is over, a new export starts now."""
    working_days: Annotated[tuple[str, ...], About("Working days", names=_WEEKDAYS)] = WEEKDAYS[:5]
    shifts: Annotated[str, About("Shifts", most=1000)] = "08:00-16:00"
    breaks: Annotated[str, About("Breaks", most=1000)] = ""
    holidays: Annotated[str, About("Holidays", most=10_000)] = ""
    vendor_days: Annotated[
        tuple[str, ...], About("Vendors' days", names=_WEEKDAYS, added=Added(()))
    ] = WEEKDAYS[:5]
    """Those on which outside work goes on. None stand for the shop's own."""
    late_policy: Annotated[str, About("If not all dates can be met", names=_LATE_POLICIES)] = (
        "price"
    )
    schedule_method: Annotated[str, About("Scheduling method", names=_SCHEDULE_METHODS)] = "exact"
    schedule_time_limit_s: Annotated[float, About("Time limit (s)", 1, 60)] = 5.0

    def following(self, before: Tables, after: Tables, now: datetime) -> dict[str, Any]:
        if ORDERS not in after or is_sample(after[ORDERS], edited=True):
            return {}
        old, new = before[ORDERS], after[ORDERS]
        uploaded = new is not old and new.file != edited_name(old)
        news = self.start.date() != now.date() or not new.says_the_same(old)
        if self.start_chosen:
            stale = uploaded and self.start.date() < now.date() and not is_sample(old, edited=True)
        else:
            stale = self.start == SAMPLE_START or (uploaded and news)
        return {"start": now, "start_chosen": False} if stale else {}
