"""How a node learns when its parts arrive and are needed: through the timetable's clock times."""

from ...timetable import NONE, Timetable
from ...timing import ready_at, work_by
from .queues import Node

_JUST_AFTER_MIN = 1e-3
"""Takes a start from the end of one shift to the beginning of the next."""


def tell(t: Timetable, node: Node) -> None:
    slot = t.slots[node.operation]
    slot.start = clock_at(t, node.hours, node.start + _JUST_AFTER_MIN)
    slot.hands_on = clock_at(t, node.hours, node.end)


def listen(t: Timetable, node: Node) -> None:
    node.ready = work_by(t, node.hours, ready_at(t, t.slots[node.operation]))
    if node.next == NONE:
        needed = min(t.finishes[node.job].due, t.tally[0].horizon)
    else:
        needed = t.slots[node.next].start
    for number in range(t.arcs[node.arc].end_wait - 1, t.arcs[node.arc].first_wait - 1, -1):
        wait = t.waits[number]
        work = work_by(t, wait.hours, needed) - wait.minutes
        needed = min(needed, clock_at(t, wait.hours, work + _JUST_AFTER_MIN) if work > 0 else work)
    node.due = work_by(t, node.hours, needed)


def clock_at(t: Timetable, hours: int, work: float) -> float:
    own = t.hours[hours]
    bucket = min(own.first_bucket + int(max(work, 0.0) * own.buckets_a_minute), own.last_bucket)
    span = t.buckets[bucket]
    while span > own.first_span and t.spans[span].worked >= work:
        span -= 1
    while span + 1 < own.end_span and t.spans[span + 1].worked < work:
        span += 1
    return t.spans[span].start + work - t.spans[span].worked
