"""The neighbourhood. Each move edits a replica, and says whether it has changed anything."""

import math

from ..model import NO_FAMILY
from ..timetable import NONE, Timetable
from .choices import (
    FAMILY,
    JOB,
    PRIORITY,
    REASSIGN,
    SHIFT,
    SPEED,
    SWAP,
    YIELD,
    Array,
    Choices,
    State,
)
from .edits import assign, reposition
from .randomness import below, uniform

_FAMILY_REACH = 12


def trace_critical_path(t: Timetable, s: State) -> None:
    """The operations that make one of the late jobs end when it does, from its last one back."""
    length, first_arc, end_arc, seen = 0, 0, 0, 0.0
    for _ in range(12):
        job = below(s.random, len(t.finishes))
        if s.penalties[0, job] > 0:
            finish = t.finishes[job]
            weight = min(finish.late_price, s.penalties[0, job] / (finish.leeway + 1e-9))
            seen += weight
            if uniform(s.random) * seen <= weight:
                first_arc, end_arc = finish.first_arc, finish.end_arc
    number = _latest(t, first_arc, end_arc)
    while number != NONE:
        s.path[length], slot = number, t.slots[number]
        length += 1
        number = slot.before if _queues(t, number) else _latest(t, slot.first_arc, slot.end_arc)
    s.ledger[0].path_length = length
    s.ledger[0].work += 0.5 * length


def propose(t: Timetable, c: Choices, s: State, settling: bool) -> bool:
    """While `settling`, every other move is a change of speed."""
    kind, draw, length = SWAP, uniform(s.random), s.ledger[0].path_length
    while draw > c.mix[kind]:
        kind += 1
    kind = SPEED if settling and uniform(s.random) < 0.5 else kind
    on_path = length > 0 and (kind == SWAP or uniform(s.random) < c.parameters[0].on_path)
    number = s.path[below(s.random, length)] if on_path else below(s.random, len(s.sequence))
    for _ in range(6 if on_path and kind <= SHIFT else 0):
        number = number if _queues(t, number) else s.path[below(s.random, length)]
    if kind == SPEED:
        return _change_speed(t, c, s, number)
    if kind == YIELD:
        assign(t, c, s, number, s.picks[number].mode, s.picks[number].way)
        t.slots[number].yields = not t.slots[number].yields
        return bool(c.operations[number].may_yield)
    if s.picks[number].position < c.fixed:
        return False
    if kind == JOB:
        return _move_job(t, c, s, number, on_path)
    if REASSIGN <= kind <= FAMILY:
        return _reassign(t, c, s, number, kind == FAMILY)
    return _shift(t, c, s, number, kind)


def _shift(t: Timetable, c: Choices, s: State, number: int, kind: int) -> bool:
    """It overtakes those before it on its machine, or the one before it falls back.

    As a change of priority it moves in the sequence, and so gets people sooner or later.
    """
    places, step = 1 if kind == SWAP else _some(s), 1 - 2 * below(s.random, 2)
    if kind == PRIORITY:
        target = s.picks[number].position + step * _some(s) * places
        target = min(max(target, c.fixed), len(s.sequence) - 1)
    else:
        number = t.slots[number].before if step > 0 else number
        if number == NONE or s.picks[number].position < c.fixed:
            return False
        target = s.picks[number].position
        for _ in range(places):
            further = _neighbour(t, c, s, t.slots[number].machine, target, step)
            target = target if further == NONE else further
    return reposition(t, s, number, target, kind != PRIORITY)


def _change_speed(t: Timetable, c: Choices, s: State, number: int) -> bool:
    pick = s.picks[number]
    mode = c.modes[pick.mode]
    way = other_way(s.random, mode.first_way, mode.end_way, pick.way)
    way = mode.end_way - 1 if uniform(s.random) < 0.2 else way
    changed = way != pick.way
    assign(t, c, s, number, pick.mode, way)
    return changed


def other_way(random: Array, first: int, end: int, way: int) -> int:
    stride = 1 + int(uniform(random) ** 3 * (end - first))
    return min(max(way + stride * (1 - 2 * below(random, 2)), first), end - 1)


def like_way(c: Choices, way: int, old_mode: int, mode: int) -> int:
    """As many steps faster than the cheapest."""
    return int(
        max(c.modes[mode].end_way - (c.modes[old_mode].end_way - way), c.modes[mode].first_way)
    )


def mode_on(c: Choices, number: int, machine: int) -> int:
    for mode in range(c.operations[number].first_mode, c.operations[number].end_mode):
        if c.modes[mode].machine == machine:
            return mode
    return NONE


def _reassign(t: Timetable, c: Choices, s: State, number: int, to_family: bool) -> bool:
    """To another machine, perhaps in exchange for an operation there, or beside its family."""
    slot, pick, own = t.slots[number], s.picks[number], c.operations[number]
    mode = own.first_mode + below(s.random, own.end_mode - own.first_mode)
    home, family, middle = slot.machine, c.modes[mode].family, _middle(t, number)
    if family == NO_FAMILY if to_family else mode == pick.mode:
        return False
    clock = slot.ready + uniform(s.random) * (slot.end - slot.ready)
    other = _beside(
        t, c, s, c.modes[mode].machine, pick.position, clock, family if to_family else NO_FAMILY
    )
    if to_family and other == NONE:
        return False
    if to_family:
        clock = _middle(t, other) + uniform(s.random) - 0.5
    exchange = other != NONE and not to_family and uniform(s.random) < 0.5
    back = mode_on(c, other, home) if exchange else NONE
    for each, to, when in ((number, mode, clock), (other, back, middle)):
        if to != NONE:
            assign(t, c, s, each, to, like_way(c, s.picks[each].way, s.picks[each].mode, to))
            _relocate(t, c, s, each, when)
    return True


def _move_job(t: Timetable, c: Choices, s: State, number: int, on_path: bool) -> bool:
    """A late job's operations move forward together, or those of one in its way fall back."""
    hurry = uniform(s.random) < (0.35 if on_path else 0.5)
    number = s.path[0] if hurry and on_path else number
    own, other = c.operations[number], t.slots[below(s.random, len(s.sequence))]
    usual, whole = other.end - other.start + 1e-9, uniform(s.random) < 0.5
    shift = usual * (2 + t.slots[own.end_of_job - 1].end / usual) ** uniform(s.random)
    first = own.first_of_job
    if not whole:
        first = first + below(s.random, own.end_of_job - first) if hurry else number
    moved, ready = False, t.slots[first].ready
    for index in range(own.end_of_job - first):
        each = first + index if hurry else own.end_of_job - 1 - index
        slot = t.slots[each]
        if hurry:
            clock = max(ready, slot.start - shift)
            ready = clock + slot.end - slot.start
        else:
            clock = (
                slot.end if each == number else min(slot.end, slot.ready + slot.end - slot.start)
            )
            clock = max(clock + shift, _middle(t, each))
        if s.picks[each].position >= c.fixed:
            moved |= _relocate(t, c, s, each, clock)
    return moved


def _relocate(t: Timetable, c: Choices, s: State, number: int, clock: float) -> bool:
    """On its machine, behind those whose middle lies before that time."""
    position = s.picks[number].position
    target = _reach(t, c, s, t.slots[number].machine, position, clock)
    return target != position and reposition(t, s, number, target, True)


def _reach(t: Timetable, c: Choices, s: State, machine: int, position: int, clock: float) -> int:
    """The furthest position that one would pass to run on the machine at that time."""
    target = position
    for step in (-1, 1):
        further = _neighbour(t, c, s, machine, position, step)
        while further != NONE and (_middle(t, s.sequence[further]) > clock) == (step < 0):
            target, further = further, _neighbour(t, c, s, machine, further, step)
        if target != position:
            break
    return target


def _beside(
    t: Timetable, c: Choices, s: State, machine: int, position: int, clock: float, family: int
) -> int:
    """An operation that runs on the machine near that time, of the family if one is given."""
    step, near = 1 - 2 * below(s.random, 2), _reach(t, c, s, machine, position, clock)
    for _ in range(_FAMILY_REACH):
        slot = t.slots[s.sequence[near]]
        if (
            near != position
            and slot.machine == machine
            and (family == NO_FAMILY) | (family == slot.family)
        ):
            return int(s.sequence[near])
        near = _neighbour(t, c, s, machine, near, step)
        if near == NONE:
            break
    return NONE


def _neighbour(t: Timetable, c: Choices, s: State, machine: int, position: int, step: int) -> int:
    """The next position that way with an operation of the machine."""
    for further in range(position + step, len(s.sequence) if step > 0 else c.fixed - 1, step):
        if t.slots[s.sequence[further]].machine == machine:
            s.ledger[0].work += 0.25 * abs(further - position)
            return further
    return NONE


def _latest(t: Timetable, first_arc: int, end_arc: int) -> int:
    found = NONE
    for arc in range(first_arc, end_arc):
        before = t.arcs[arc].before
        found = before if found == NONE or t.slots[before].end > t.slots[found].end else found
    return found


def _queues(t: Timetable, number: int) -> bool:
    slot = t.slots[number]
    return slot.before != NONE and t.slots[slot.before].end > slot.ready


def _middle(t: Timetable, number: int) -> float:
    return 0.5 * (t.slots[number].start + t.slots[number].end)


def _some(s: State) -> int:
    return 1 + int(-2.5 * math.log(1 - uniform(s.random)))
