"""The changes that are tried. Each drafts its edits, and gives their number, or 0 for none."""

import numpy as np

from ....compiling import compiled
from ..arrays import Arrays
from ..graph import clock_at, work_by
from ..moves import below, uniform
from .arrays import LONGEST_RUN, Queues
from .bars import Bar, choose
from .handovers import listen

_SPEED = 0.16
"""The share of the adjustments that change a speed. The rest change a start."""
_SWAP, _EAGER, _IN_WINDOW, _BY_FAMILY, _WHOLE_FAMILY = 0.5, 0.7, 0.85, 0.45, 0.62
"""Shares of the exchanges."""
_SCATTER, _SCATTER_IN_WINDOW, _WINDOW, _FAMILY_REACH = 3.5, 1.9, 24.0, 5
"""In usual bars."""


@compiled
def adjust(a: Arrays, q: Queues, bar: Bar) -> int:
    spare = len(a.nodes)
    q.bars[spare], q.drafts[0, 0] = bar, spare
    _set_edit(q, 0, bar.machine, bar.place, bar.place + 1, 1)
    if uniform(a) < _SPEED:
        return _change_speed(a, q, q.bars[spare])
    return _change_start(a, q, q.bars[spare])


@compiled
def _set_edit(q: Queues, side: int, machine: int, low: int, high: int, count: int) -> None:
    edit = q.edits[side]
    edit.machine, edit.low, edit.high, edit.count = machine, low, high, count


@compiled
def _change_speed(a: Arrays, q: Queues, bar: Bar) -> int:
    mode, old = a.modes[bar.mode], bar.way
    stride = 1 + int(uniform(a) ** 2 * (mode.end_way - mode.first_way) / 2)
    way = old + (stride if uniform(a) < 0.5 else -stride)
    choose(a, q, bar, bar.mode, min(max(way, mode.first_way), mode.end_way - 1))
    return int(bar.way != old)


@compiled
def _change_start(a: Arrays, q: Queues, bar: Bar) -> int:
    old = bar.start
    near = old + (uniform(a) - 0.5) * q.usual_minutes
    wished = bar.ready if bar.first or uniform(a) < 0.5 else near
    bar.start = max(min(wished, bar.ready), q.bars[q.line_up[bar.place - 1]].end)
    return int(bar.start != old)


@compiled
def exchange(a: Arrays, q: Queues, bar: Bar) -> int:
    """A run of bars goes elsewhere, and perhaps the run that stands there takes its place."""
    modes = a.first_mode[bar.task + 1] - a.first_mode[bar.task]
    mode = a.modes[a.first_mode[bar.task] + below(a, modes)]
    here, there = int(bar.place), _destination(a, q, bar, mode.machine, mode.timeline)
    going = _run_from(a, q, bar.machine, here)
    coming = _run_from(a, q, mode.machine, there) if uniform(a) < _SWAP else 0
    apart = mode.machine != bar.machine
    if apart and coming:
        minutes = q.bars[q.line_up[here + going - 1]].end - bar.start
        coming = _run_as_long_as(q, mode.machine, there, minutes)
    if not apart:
        if there < here:
            here, there, going, coming = there, here, coming, going
        if here + going + (not (going and coming)) > there:
            # The two overlap, so it trades places with a neighbour.
            here, going, coming = bar.place - below(a, 2), 1, 1
            there = here + 1
            if here < q.queues[bar.machine].free or there >= q.queues[bar.machine].end:
                return 0
    spare, eager = len(a.nodes), uniform(a) < _EAGER
    for index in range(going + coming):
        place = here + index if index < going else there + index - going
        q.bars[spare + index] = q.bars[q.line_up[place]]
        copy = q.bars[spare + index]
        if apart and not _to_machine(a, q, copy, mode.machine if index < going else bar.machine):
            return 0
        copy.start = 0.0 if eager and not copy.first else copy.ready
    between = 0 if apart else there - here - going
    for index in range(coming):
        q.drafts[0, index] = spare + going + index
    for index in range(between):
        q.drafts[0, coming + index] = q.line_up[here + going + index]
    for index in range(going):
        q.drafts[int(apart), index if apart else coming + between + index] = spare + index
    if apart:
        _set_edit(q, 0, bar.machine, here, here + going, coming)
        _set_edit(q, 1, mode.machine, there, there + coming, going)
        return 2
    _set_edit(q, 0, bar.machine, here, there + coming, coming + between + going)
    return 1


@compiled
def _destination(a: Arrays, q: Queues, bar: Bar, machine: int, timeline: int) -> int:
    """Near the bar's time, or anywhere that its order allows, and often beside its family."""
    time, scatter = bar.start, _SCATTER * q.usual_minutes
    if uniform(a) < _IN_WINDOW:
        reach, scatter = _WINDOW * q.usual_minutes, _SCATTER_IN_WINDOW * q.usual_minutes
        earliest, latest = max(bar.ready, time - reach), min(bar.due - bar.run, time + reach)
        time = earliest + uniform(a) * (max(latest, 0.0) - earliest)
    time = max(time + (uniform(a) - 0.5) * scatter, 0.0)
    if timeline != bar.timeline:
        time = work_by(a, timeline, clock_at(a, bar.timeline, time))
    queue = q.queues[machine]
    low, count = np.uint64(queue.free - 1), np.uint64(queue.end - queue.free + 1)
    while count > 1:
        half = count >> np.uint64(1)
        low += half * np.uint64(q.middles[low + half] < time)
        count -= half
    place = int(np.int64(low)) + 1
    if bar.family >= 0 and uniform(a) < _BY_FAMILY:
        back = int(uniform(a) < 0.5)
        for distance in range(_FAMILY_REACH):
            near = place - 1 - distance if back else place + distance
            if not queue.free <= near < queue.end:
                break
            other = q.bars[q.line_up[near]]
            if other.family == bar.family and other.task != bar.task:
                return near + back
    return place


@compiled
def _run_from(a: Arrays, q: Queues, machine: int, place: int) -> int:
    """The length of one bar, or of a family."""
    most = min(q.queues[machine].end - place, LONGEST_RUN)
    if uniform(a) >= _WHOLE_FAMILY or most < 2:
        return min(most, 1)
    family, length = q.bars[q.line_up[place]].family, 1
    while family >= 0 and length < most and q.bars[q.line_up[place + length]].family == family:
        length += 1
    return length


@compiled
def _run_as_long_as(q: Queues, machine: int, place: int, minutes: float) -> int:
    """Swapping like for like shifts the rest of both queues least."""
    most, length = min(q.queues[machine].end - place, LONGEST_RUN), 1
    until = q.bars[q.line_up[place]].start + minutes
    while length < most:
        other = q.bars[q.line_up[place + length]]
        if other.start + other.end > 2 * until:
            break
        length += 1
    return length


@compiled
def _to_machine(a: Arrays, q: Queues, bar: Bar, machine: int) -> bool:
    """At a like speed. False if it may not run there."""
    for number in range(a.first_mode[bar.task], a.first_mode[bar.task + 1]):
        mode, timeline = a.modes[number], bar.timeline
        if mode.machine == machine:
            way = mode.first_way + bar.way - a.modes[bar.mode].first_way
            choose(a, q, bar, number, min(way, mode.end_way - 1))
            if bar.timeline != timeline:
                listen(a, q, bar)
            return True
    return False
