"""Where a run of bars might go. A scan estimates many places, and picks one to be priced exactly.

Nearly every place drawn at random would be refused, and drawing it costs more than this estimate.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ....compiling import compiled
from ..arrays import Arrays
from ..graph import clock_at, work_by
from ..moves import uniform
from .arrays import LONGEST_RUN, Queues
from .bars import Bar, bar_at, copy_at, fine_of, lateness_of, like_way, paid_behind
from .slopes import expected

DRAWS = 1024
LUCK = np.random.default_rng(0).permutation(-np.log((np.arange(DRAWS, dtype="f4") + 0.5) / DRAWS))
"""The rises that may be taken, in temperatures. Looking one up is faster than drawing it."""
_REACH, _WIDTH = 24, 5
"""In places: how far a run is moved along its queue, and how many a trade looks at."""
_WINDOW = 28.0
"""In usual bars: how far off a trade may be."""
_HOPELESS = 7.0
"""In temperatures."""
_HOPED_PULL = 0.5
"""In usual bars: how much sooner the rest of the queue might yet start."""
_WORK_A_PLACE = 1.3


class Run(NamedTuple):
    """So many bars from that place on, of which copies have been made for their new machine."""

    place: int
    bars: int
    paid: float
    eager: bool
    """Whether a moved bar starts as soon as its machine is free, even if it is not ready."""
    heat: float
    draw: int


class Pick(NamedTuple):
    """The run goes ahead of the bar at that place, and so many bars from there take its own."""

    excess: float
    """Of the estimate over the `most` that it may cost. Below 0 if a place was found."""
    most: float
    place: int
    coming: int


@compiled
def _better(best: Pick, run: Run, rise: float, place: int, coming: int) -> Pick:
    most = run.heat * LUCK[np.uint64(run.draw + 8 * coming + place) % np.uint64(DRAWS)]
    return Pick(rise - most, most, place, coming) if rise - most < best.excess else best


@compiled
def _hope(q: Queues, run: Run, place: int) -> float:
    """A rise for the moved bars alone beyond which no place pays."""
    return _HOPELESS * run.heat + _HOPED_PULL * q.usual_minutes * q.slopes[np.uint64(place)].pull


@compiled
def _run_behind(a: Arrays, q: Queues, run: Run, ahead: Bar, end: float) -> tuple[float, float]:
    """Its end, and the rise in what it pays."""
    rise = -run.paid
    for index in range(run.bars):
        bar = copy_at(a, q, index)
        end, paid = paid_behind(a, bar, ahead, end)
        rise, ahead = rise + paid, bar
    return end, rise


@compiled
def _rest(q: Queues, queue: Any, place: int, ahead: Bar, end: float) -> float:
    """The rise for the bars from that place on, behind another bar."""
    if place >= queue.end:
        return 0.0
    bar, old = bar_at(q, place), bar_at(q, place - 1)
    setups = (int(bar.family == old.family) - int(bar.family == ahead.family)) * (bar.family >= 0)
    shift = end - old.end + setups * bar.setup
    return setups * bar.setup_cost + expected(q.slopes[np.uint64(place - 1)], shift)


@compiled
def later_place(a: Arrays, q: Queues, run: Run) -> Pick:
    queue, tail = q.queues[bar_at(q, run.place).machine], copy_at(a, q, run.bars - 1)
    best, ahead, first = Pick(0.0, 0.0, 0, 0), bar_at(q, run.place - 1), run.place + run.bars
    end, passed, place = ahead.end, 0.0, first
    for place in range(first, min(queue.end, first + _REACH)):
        bar = bar_at(q, place)
        end, paid = paid_behind(a, bar, ahead, end)
        passed, ahead = passed + paid - bar.paid, bar
        run_end, own = _run_behind(a, q, run, bar, end)
        if passed + own > _hope(q, run, place):
            break
        rise = passed + own + _rest(q, queue, place + 1, tail, run_end)
        best = _better(best, run, rise, place + 1, 0)
    a.tally[0].work += _WORK_A_PLACE * (place - first + 1)
    return best


@compiled
def sooner_place(a: Arrays, q: Queues, run: Run) -> Pick:
    """The bars that it passes are priced for a shift by its length, and that price is scaled."""
    queue, tail = q.queues[bar_at(q, run.place).machine], copy_at(a, q, run.bars - 1)
    best, before, after = Pick(0.0, 0.0, 0, 0), bar_at(q, run.place - 1), run.place + run.bars
    length = max(bar_at(q, after - 1).end - bar_at(q, run.place).start, 1e-6)
    passed, idle, place = 0.0, 0.0, run.place
    for place in range(run.place - 1, max(queue.free, run.place - _REACH) - 1, -1):
        bar, ahead = bar_at(q, place), bar_at(q, place - 1)
        run_end, own = _run_behind(a, q, run, ahead, ahead.end)
        end, paid = paid_behind(a, bar, tail, run_end)
        shift = max(end - bar.end - idle, 0.0)
        rise = own + paid - bar.paid + passed * shift / length
        if rise > _hope(q, run, place) + bar.setup_cost:
            break
        rise += _rest(q, queue, after, before, before.end + shift)
        best, idle = _better(best, run, rise, place, 0), idle + bar.start - ahead.end
        passed += fine_of(bar, bar.start + length, bar.end + length) - (bar.paid - bar.cost)
        passed += lateness_of(a, bar, bar.end + length) - lateness_of(a, bar, bar.end)
    a.tally[0].work += 1.5 * _WORK_A_PLACE * (run.place - place)
    return best


@compiled
def trade(a: Arrays, q: Queues, run: Run) -> Pick:
    """For none, one or a few bars of another machine."""
    host, head, tail = bar_at(q, run.place), copy_at(a, q, 0), copy_at(a, q, run.bars - 1)
    home, away, before = q.queues[host.machine], q.queues[head.machine], bar_at(q, run.place - 1)
    after, now, pull = run.place + run.bars, before.end, q.slopes[run.place - 1].pull
    if head.timeline != host.timeline:
        now = work_by(a, head.timeline, clock_at(a, host.timeline, now))
    first = max(_place_for(a, q, head, now) - _WIDTH // 2, away.free)
    best, tried, closing = Pick(0.0, 0.0, 0, 0), 2, _rest(q, home, after, before, before.end)
    for place in range(first, min(first + _WIDTH, away.end + 1)):
        ahead = bar_at(q, place - 1)
        run_end, own = _run_behind(a, q, run, ahead, ahead.end)
        best = _better(best, run, own + closing + _rest(q, away, place, tail, run_end), place, 0)
        unequal = abs(pull - q.slopes[np.uint64(place - 1)].pull) * q.usual_minutes
        hope, last, held, tried = _hope(q, run, run.place - 1) + unequal, before, 0.0, tried + 1
        for coming in range(1, min(run.bars + 1, LONGEST_RUN, away.end - place) + 1):
            bar = bar_at(q, place + coming - 1)
            minutes, paid = _as_guest(a, q, run, bar, host, last, now + held)
            own, held, last, tried = own + paid - bar.paid, held + minutes, bar, tried + 1
            if own > hope:
                break
            rise = own + _rest(q, home, after, last, before.end + held)
            rise += _rest(q, away, place + coming, tail, run_end)
            best = _better(best, run, rise, place, coming)
    a.tally[0].work += _WORK_A_PLACE * tried
    return best


@compiled
def _place_for(a: Arrays, q: Queues, bar: Bar, now: float) -> int:
    """At any time that its order allows."""
    queue, reach = q.queues[bar.machine], _WINDOW * q.usual_minutes
    earliest, latest = max(bar.ready, now - reach), min(bar.due - bar.run, now + reach)
    time = earliest + uniform(a) * (max(latest, 0.0) - earliest)
    low, count = np.uint64(queue.free - 1), np.uint64(queue.end - queue.free + 1)
    while count > 1:
        half = count >> np.uint64(1)
        low += half * np.uint64(q.slopes[low + half].middle < time)
        count -= half
    return int(np.int64(low)) + 1


@compiled
def _as_guest(
    a: Arrays, q: Queues, run: Run, bar: Bar, host: Bar, ahead: Bar, free_at: float
) -> tuple[float, float]:
    """The minutes that it would hold the host's machine for, from a time on its own timeline, and
    what it would pay."""
    number = q.modes_on[bar.task, q.queues[host.machine].rank]
    if number < 0:
        return 0.0, math.inf
    mode, anchor = a.modes[np.uint32(number)], a.anchors[bar.task]
    way = a.ways[np.uint32(like_way(a, bar, mode))]
    start = free_at if run.eager and not bar.first else max(free_at, bar.ready - bar.lead)
    sets_up = (mode.family != ahead.family) | (mode.family < 0)
    end = start + way.minutes + sets_up * mode.setup_min
    cost = way.cost + sets_up * mode.setup_cost + bar.link_price * (ahead.task != bar.follows)
    cost += anchor.machine_price * (host.machine != anchor.machine)
    return end - free_at, cost + fine_of(bar, start, end) + lateness_of(a, bar, end)
