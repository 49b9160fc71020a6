"""The one rule that places an operation. Dispatching, the search and the replay all use it.

It runs as it stands for a first plan, and compiled elsewhere, so it keeps to plain loops.
"""

import math

from .model import NO_FAMILY, Mode
from .timetable import BUCKET_MIN, NOBODY, NONE, RUN, SETUP, Finish, Slot, Timetable

ROUNDING_MIN = 1e-4
"""Work that would end this soon after a shift ends with it, not on the next morning."""
_ROUNDING_SHARE = 1e-9


def place(t: Timetable, number: int, before: int) -> None:
    """As early as it can go, behind that operation on its machine, or first there.

    If it yields, its run is left open until another needs its end, so later set-ups go first.
    """
    book_runs_before(t, number)
    slot = t.slots[number]
    machine = t.machines[slot.machine]
    slot.before, slot.ready = before, ready_at(t, slot)
    clock = slot.ready if before == NONE else max(slot.ready, t.slots[before].end)
    slot.set_up = set_up_of(slot, before == NONE, t.slots[before].family)
    span = span_at(t, machine.hours, clock)
    slot.start = max(clock, t.spans[span].start)
    if machine.books:
        yields = slot.yields and slot.attended < 1
        _work(t, number, SETUP, SETUP if yields else RUN, slot.start)
        if yields:
            machine.open_run = number
            t.tally[0].open_runs += 1
    else:
        slot.end = slot.hands_on = _advanced(t, span, slot.start, slot.set_up + slot.run_min)


def book_runs_before(t: Timetable, number: int) -> None:
    """The open runs that it waits for, along its arcs and on its machine."""
    slot = t.slots[number]
    for arc in range(slot.first_arc, slot.end_arc + 1 if t.tally[0].open_runs else 0):
        other = t.arcs[arc].before if arc < slot.end_arc else t.machines[slot.machine].open_run
        if other != NONE and t.machines[t.slots[other].machine].open_run == other:
            _book_run(t, other)


def book_open_runs(t: Timetable) -> None:
    """Once all operations are placed. Those that were set up first go first."""
    while t.tally[0].open_runs:
        first = NONE
        for machine in t.machines:
            own = machine.open_run
            if own != NONE and (first == NONE or t.slots[own].end < t.slots[first].end):
                first = own
        _book_run(t, first)


def _book_run(t: Timetable, number: int) -> None:
    t.machines[t.slots[number].machine].open_run = NONE
    t.tally[0].open_runs -= 1
    _work(t, number, RUN, RUN, t.slots[number].end)


def set_up_of(slot: Slot | Mode, first: bool, family_before: int) -> float:
    """Its minutes, as the first on its machine or behind one of that family."""
    alike = (slot.family != NO_FAMILY) & (slot.family == family_before)
    return 0.0 if (slot.begun if first else alike) else slot.setup_min


def ready_at(t: Timetable, node: Slot | Finish) -> float:
    clock = node.release
    for arc in range(node.first_arc, node.end_arc):
        clock = max(clock, arrival(t, arc, t.slots[t.arcs[arc].before].hands_on))
    return clock


def arrival(t: Timetable, arc: int, clock: float) -> float:
    """Of parts that set out along the arc then."""
    for number in range(t.arcs[arc].first_wait, t.arcs[arc].end_wait):
        span = span_at(t, t.waits[number].hours, clock)
        clock = _advanced(t, span, clock, t.waits[number].minutes)
    return clock


def span_at(t: Timetable, hours: int, clock: float) -> int:
    """The first that ends later."""
    own = t.hours[hours]
    span = t.buckets[min(own.first_bucket + int(clock * (1 / BUCKET_MIN)), own.last_bucket)]
    while t.spans[span].end <= clock + ROUNDING_MIN:
        span += 1
    return span


def work_by(t: Timetable, hours: int, clock: float) -> float:
    """Before the plan's start, every minute counts."""
    if clock <= 0:
        return clock
    span = t.spans[span_at(t, hours, clock)]
    return span.worked + max(clock - span.start, 0.0)


def opening(t: Timetable, hours: int, clock: float) -> float:
    return max(clock, t.spans[span_at(t, hours, clock)].start)


def _advanced(t: Timetable, span: int, clock: float, minutes: float) -> float:
    """By so many working minutes, from that span on."""
    end = max(clock, t.spans[span].start) + minutes
    while end > t.spans[span].end + ROUNDING_MIN:
        end += t.spans[span + 1].start - t.spans[span].end
        span += 1
        t.tally[0].looks += 10
    return min(end, t.spans[span].end)


def _work(t: Timetable, number: int, first_kind: int, last_kind: int, clock: float) -> None:
    """Books its set-up, its run or both. Work that has nobody pauses, and keeps its machine."""
    slot = t.slots[number]
    machine, started = t.machines[slot.machine], first_kind == RUN and slot.set_up > ROUNDING_MIN
    span = span_at(t, machine.hours, clock)
    person, after_head, tail = NOBODY, (1 - slot.head) * slot.run_min, slot.tail * slot.run_min
    all_there = slot.ready
    for arc in range(slot.first_arc, slot.end_arc if tail else slot.first_arc):
        all_there = max(all_there, arrival(t, arc, t.slots[t.arcs[arc].before].end))
    slot.hands_on = clock
    for kind in range(first_kind, last_kind + 1):
        if kind == SETUP:
            left, share, first, end = slot.set_up, 1.0, machine.first_setter, machine.first_runner
        else:
            left, share = slot.run_min, slot.attended
            first, end = machine.first_runner, machine.end_runner if share else 0
        # The setter stays on for the run, unless handing it over could keep a setter free.
        person, under_way = person if machine.one_crew and share == 1 else NOBODY, False
        while left > ROUNDING_MIN and t.tally[0].bookings <= t.tally[0].room:
            if kind == RUN and left <= tail + ROUNDING_MIN and clock < all_there:
                clock, under_way = all_there, False
            hours, segment = t.spans[span], NONE
            if clock < hours.end - ROUNDING_MIN:
                clock, until = max(clock, hours.start), hours.end
                if first < end:
                    segment = _hands(t, first, end, share, clock, left, person)
                    if t.segments[segment].start > clock:
                        clock, under_way = t.segments[segment].start, False
                        continue
                    person, until = t.segments[segment].person, min(until, t.segments[segment].end)
            elif under_way and clock < hours.runs_on - ROUNDING_MIN:
                until = hours.runs_on
            else:
                span, under_way = span + 1, False
                continue
            in_head = kind == SETUP or left > after_head + ROUNDING_MIN
            until = min(until, clock + left - after_head * (in_head and kind == RUN))
            until = min(until, clock + left - tail * (left > tail + ROUNDING_MIN and kind == RUN))
            slot.hands_on = until if in_head else slot.hands_on
            _book(t, number, kind, segment, share, clock, until)
            slot.start = slot.start if started else clock
            left, clock, started, under_way = left - (until - clock), until, True, kind == RUN
    slot.end = clock


def _hands(
    t: Timetable, first: int, end: int, share: float, clock: float, minutes: float, last: int
) -> int:
    """The segment of the person who does the work next.

    That is whoever has it now, if they are free. Otherwise it is the one who is free soonest, then
    for longest, and then the busiest, so that whole people stay free for set-ups.
    """
    if last != NOBODY:
        segment = _free_from(t, last, share, clock)
        if t.segments[segment].start <= clock:
            return segment
    best, best_rank = NONE, (math.inf, 0.0, 0.0)
    for member in range(first, end):
        segment = _free_from(t, t.crews[member], share, clock)
        start = max(clock, t.segments[segment].start)
        if start <= best_rank[0]:
            until = _free_until(t, segment, share, start + minutes)
            rank = start, -until, t.segments[segment].free
            if rank < best_rank:
                best, best_rank = segment, rank
            if start == clock and until == start + minutes and rank[2] <= share:
                break
    return best


def _free_from(t: Timetable, person: int, share: float, clock: float) -> int:
    segment = t.people[person].offset + span_at(t, t.people[person].hours, clock)
    while (
        t.segments[segment].end <= clock + ROUNDING_MIN
        or t.segments[segment].free < share - _ROUNDING_SHARE
    ):
        segment = t.segments[segment].next
        t.tally[0].looks += 1
    t.tally[0].looks += 4
    return segment


def _free_until(t: Timetable, segment: int, share: float, latest: float) -> float:
    until = t.segments[segment].end
    while until < latest:
        segment = t.segments[segment].next
        if t.segments[segment].start > until or t.segments[segment].free < share - _ROUNDING_SHARE:
            return until
        until = t.segments[segment].end
    return latest


def _book(
    t: Timetable, number: int, kind: int, segment: int, share: float, start: float, end: float
) -> None:
    count = t.tally[0].bookings
    t.tally[0].bookings += 1
    if count >= t.tally[0].room:
        return
    booking = t.bookings[count]
    booking.operation, booking.kind, booking.segment = number, kind, segment
    booking.start, booking.end = start, end
    if segment == NONE:
        return
    own, new = t.segments[segment], t.tally[0].first_new_segment + 2 * count
    booking.old_end, booking.old_free, booking.old_next = own.end, own.free, own.next
    if end < own.end:
        _split(t, segment, end, new)
    if start > own.start:
        _split(t, segment, start, new + 1)
        segment = new + 1
    t.segments[segment].free -= share


def _split(t: Timetable, segment: int, clock: float, new: int) -> None:
    own, rest = t.segments[segment], t.segments[new]
    rest.start, rest.end, rest.free = clock, own.end, own.free
    rest.person, rest.next = own.person, own.next
    own.end, own.next = clock, new


def take_back(t: Timetable, kept: int) -> None:
    """All bookings but the first so many."""
    for count in range(min(t.tally[0].bookings, t.tally[0].room) - 1, kept - 1, -1):
        booking = t.bookings[count]
        if booking.segment != NONE:
            own = t.segments[booking.segment]
            own.end, own.free, own.next = booking.old_end, booking.old_free, booking.old_next
    t.tally[0].bookings = kept


def has_overflowed(t: Timetable) -> bool:
    return t.tally[0].bookings > t.tally[0].room
