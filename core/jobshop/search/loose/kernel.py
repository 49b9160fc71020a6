"""The compiled entry point."""

import math

from ....compiling import compiled, entry
from .. import arrays as shop_arrays
from .. import graph
from .. import moves as strict_moves
from ..arrays import Array, Arrays
from ..moves import below, uniform
from . import arrays, bars, moves, rises
from .arrays import Queues
from .bars import (
    carry_out,
    choose,
    lay_out,
    set_due,
    set_ready,
    starts_at,
    tell_neighbours,
)
from .moves import adjust, exchange
from .rises import far_rise, near_rise, note_slopes

_WORK_A_MOVE = 10
_PASSED_OVER = 0.86
"""The share of the bars that are neither fined nor late."""
_ADJUSTMENTS, _THEIR_HEAT = 0.3, 0.22
"""Shares of all moves, and of the temperature. Heat only blurs a speed or a start."""
_HOPELESS = 8
"""Times the temperature."""
_WORK_A_TASK_BETWEEN_SLOPES = 10


@compiled
def _is_accepted(a: Arrays, q: Queues, sides: int, temperature: float) -> bool:
    rise, foreseen = 0.0, 0.0
    for side in range(sides):
        rise += near_rise(a, q, side)
        foreseen += q.edits[side].foreseen
    if rise + foreseen > _HOPELESS * temperature:
        return False
    most = -temperature * math.log(1 - uniform(a))
    for side in range(sides):
        foreseen -= q.edits[side].foreseen
        rise += far_rise(a, q, side, most - rise - foreseen)
    return rise <= most


def _shake(
    a: Arrays, q: Queues, turns: Array, starts: Array, temperature: float, work: float
) -> None:
    """Goes round `turns`. Fills in clock times, by which the tasks can be sorted into a plan."""
    size, tally = len(a.listed), a.tally[0]
    tally.work = 5.0 * size
    for task in range(size):
        bar = q.bars[task]
        choose(a, q, bar, bar.mode, bar.way)
        set_ready(a, q, bar)
        set_due(a, q, bar)
    for queue in q.queues:
        lay_out(a, q, queue.free, queue.end, queue.end)
    slopes_due, turn = 0.0, below(a, len(turns))
    while tally.work < work:
        if tally.work > slopes_due:
            for queue in q.queues:
                note_slopes(a, q, queue.free, queue.end)
            tally.work += 0.4 * size
            slopes_due = tally.work + _WORK_A_TASK_BETWEEN_SLOPES * size
        turn = turn + 1 if turn + 1 < len(turns) else 0
        bar = q.bars[turns[turn]]
        tally.work += 0.5
        if uniform(a) < _PASSED_OVER and bar.start >= bar.ready and bar.end <= bar.due:
            continue
        tally.work += _WORK_A_MOVE
        if bar.place < q.queues[bar.machine].free:
            continue
        if uniform(a) < _ADJUSTMENTS:
            sides, heat = adjust(a, q, bar), _THEIR_HEAT * temperature
        else:
            sides, heat = exchange(a, q, bar), temperature
        if sides and _is_accepted(a, q, sides, heat):
            for side in range(sides):
                carry_out(a, q, side)
            for side in range(sides):
                tell_neighbours(a, q, side)
    for task in range(size):
        bar = q.bars[task]
        starts[task] = max(starts_at(a, bar), 0.0 if bar.first else starts[task - 1])


shake = entry(_shake, arrays, bars, moves, rises, shop_arrays, graph, strict_moves)
