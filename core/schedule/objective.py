"""What a placed operation and a finished job cost. Like the timing, it is also compiled."""

from .model import Anchor
from .timetable import Finish, Slot, Timetable
from .timing import work_by

ON_TIME_MIN = 1e-4
_CLOCK_SHARE = 0.15
"""Slack is in working time. Some of the clock is mixed in, for work outside the shop's hours."""


def cost_of(t: Timetable, slot: Slot) -> float:
    return slot.run_cost + t.machines[slot.machine].rate * slot.set_up


def penalty_of(t: Timetable, job: Finish, end: float) -> float:
    late = end - job.due
    miss = job.miss_price * (late > ON_TIME_MIN)
    if not job.leeway:
        return job.late_price * late + miss if late > ON_TIME_MIN else 0.0
    worked = job.stretch * (work_by(t, job.hours, end) - job.due_work)
    return expected_penalty(job, worked + _CLOCK_SHARE * (late - worked)) + miss


def expected_penalty(job: Finish, late: float) -> float:
    """The real end is taken to lie within the leeway of the planned one, triangularly distributed.

    With u = max(1 - |late| / leeway, 0), it falls on the other side of the date with the chance
    u² / 2, and that adds leeway · u³ / 6 to the mean lateness.
    """
    u = max(1 - abs(late) / job.leeway, 0.0)
    chance = 1 - u * u / 2 if late > 0 else u * u / 2
    return job.late_price * (max(late, 0.0) + job.leeway * u**3 / 6) + job.risk_price * chance


def displacement_of(slot: Slot, anchor: Anchor) -> float:
    stays = slot.machine == anchor.machine and anchor.earliest <= slot.start <= anchor.latest
    return anchor.link_price * (slot.before != anchor.before) + anchor.move_price * (not stays)
