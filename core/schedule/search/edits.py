"""Editing a replica's sequence, timing what an edit has changed, and taking it back."""

import math

from ..objective import cost_of, displacement_of, penalty_of
from ..timetable import NONE, Finish, Slot, Timetable
from ..timing import book_open_runs, has_overflowed, place, ready_at, take_back
from .choices import Array, Choices, State


def begin(s: State) -> None:
    ledger = s.ledger[0]
    ledger.move += 1
    ledger.low, ledger.high, ledger.logged = len(s.sequence), NONE, 0


def assign(t: Timetable, c: Choices, s: State, number: int, mode: int, way: int) -> None:
    _log(t, s, number)
    slot, pick, own = t.slots[number], s.picks[number], c.modes[mode]
    slot.machine, slot.family, slot.setup_min = own.machine, own.family, own.setup_min
    slot.begun, slot.attended = own.begun, own.attended
    slot.run_min, slot.run_cost = c.ways[way].minutes, c.ways[way].cost
    pick.mode, pick.way, pick.changed = mode, way, s.ledger[0].move
    _touch(s, pick.position, pick.position)


def reposition(t: Timetable, s: State, number: int, target: int, rigid: bool) -> bool:
    """Takes an operation past the one at that position, and says whether it got past.

    It drags along what it waits for, or what waits for it. If `rigid`, also along the machines, so
    that no other two operations change places.
    """
    ledger, origin = s.ledger[0], s.picks[number].position
    ledger.drag += 1
    stamp, passed, step = ledger.drag, s.sequence[target], 1 if target > origin else -1
    if rigid:
        for machine in range(len(s.last)):
            s.last[machine] = NONE
    dragged, kept = 0, origin
    for position in range(origin, target + step, step):
        each = s.sequence[position]
        slot = t.slots[each]
        drags = each == number or s.picks[each].dragged == stamp
        drags = drags or (rigid and s.last[slot.machine] != NONE)
        for arc in range(slot.first_arc, slot.end_arc if step > 0 else 0):
            drags = drags or s.picks[t.arcs[arc].before].dragged == stamp
        if drags:
            s.picks[each].dragged, s.aside[dragged] = stamp, each
            s.last[slot.machine] = each if each != number else NONE
            dragged += 1
            for arc in range(slot.first_arc, slot.end_arc if step < 0 else 0):
                s.picks[t.arcs[arc].before].dragged = stamp
        else:
            s.sequence[kept], s.picks[each].position = each, kept
            kept += step
    for index in range(dragged):
        s.sequence[kept], s.picks[s.aside[index]].position = s.aside[index], kept
        kept += step
    _touch(s, min(origin, target), max(origin, target))
    ledger.work += 0.5 * abs(target - origin)
    return bool(s.picks[passed].dragged != stamp)


def retime(t: Timetable, c: Choices, s: State) -> float:
    """Places again whatever the move may have shifted, and gives the rise in cost.

    People are shared by all machines, so their work is booked anew from the first change on.
    """
    ledger, rise = s.ledger[0], 0.0
    low, move = 0 if ledger.yielding else min(ledger.low, ledger.booked), ledger.move
    for machine in range(len(s.last)):
        s.last[machine] = NONE
    for position in range(low):
        s.last[t.slots[s.sequence[position]].machine] = s.sequence[position]
    take_back(t, s.bookings_before[low])
    for position in range(low, len(s.sequence)):
        number = s.sequence[position]
        slot, pick = t.slots[number], s.picks[number]
        before, s.last[slot.machine] = s.last[slot.machine], number
        s.bookings_before[position] = t.tally[0].bookings
        stale = (pick.changed == move) | (slot.before != before) | t.machines[slot.machine].books
        if (
            stale
            or ledger.yielding
            or s.picks[before].changed == move
            or _follows_a_change(t, s, slot)
        ):
            _log(t, s, number)
            times = slot.end, slot.hands_on
            place(t, number, before)
            if ledger.yielding or (slot.end, slot.hands_on) != times:
                pick.changed = move
    book_open_runs(t)
    for number in s.log[: ledger.logged]:
        paid = cost_of(t, t.slots[number])
        if len(c.anchors):
            paid += displacement_of(t.slots[number], c.anchors[number])
        rise, s.picks[number].paid = rise + paid - s.picks[number].paid, paid
    for job in range(len(t.finishes)):
        finish, penalty = t.finishes[job], s.penalties[0, job]
        if _follows_a_change(t, s, finish):
            penalty = penalty_of(t, finish, ready_at(t, finish))
        s.penalties[1, job], rise = penalty, rise + penalty - s.penalties[0, job]
    booked, size = t.tally[0].bookings - s.bookings_before[low], len(s.sequence)
    ledger.work += ledger.logged + 1.5 * booked + 0.2 * t.tally[0].looks + 0.15 * (2 * size - low)
    ledger.work += 0.25 * len(t.finishes)
    t.tally[0].looks = 0
    ledger.booked = len(s.sequence)
    return math.inf if has_overflowed(t) else rise


def keep(s: State) -> None:
    for position in range(s.ledger[0].low, s.ledger[0].high + 1):
        s.old_sequence[position] = s.sequence[position]
    for job in range(s.penalties.shape[1]):
        s.penalties[0, job] = s.penalties[1, job]


def undo(t: Timetable, s: State) -> None:
    ledger = s.ledger[0]
    slots: Array = t.slots
    for index in range(ledger.logged):
        slots[s.log[index]], s.picks[s.log[index]] = s.old_slots[index], s.old_picks[index]
    for position in range(ledger.low, ledger.high + 1):
        s.sequence[position] = s.old_sequence[position]
        s.picks[s.sequence[position]].position = position
    if len(t.bookings):
        ledger.booked = min(ledger.booked, ledger.low)


def _follows_a_change(t: Timetable, s: State, node: Slot | Finish) -> bool:
    changed = False
    for arc in range(node.first_arc, node.end_arc):
        changed |= s.picks[t.arcs[arc].before].changed == s.ledger[0].move
    return changed


def _log(t: Timetable, s: State, number: int) -> None:
    ledger = s.ledger[0]
    if s.picks[number].logged != ledger.move:
        s.picks[number].logged, s.log[ledger.logged] = ledger.move, number
        s.old_slots[ledger.logged], s.old_picks[ledger.logged] = t.slots[number], s.picks[number]
        ledger.logged += 1


def _touch(s: State, low: int, high: int) -> None:
    s.ledger[0].low, s.ledger[0].high = min(s.ledger[0].low, low), max(s.ledger[0].high, high)
