"""The compiled entry point."""

import math

from ....compiling import entry
from .. import arrays as shop_arrays
from .. import graph
from .. import moves as strict_moves
from ..arrays import Array, Arrays
from ..moves import below, uniform
from . import arrays, bars, moves
from .arrays import Queues
from .bars import (
    carry_out,
    choose,
    lay_out,
    rise_of,
    set_due,
    set_ready,
    starts_at,
    tell_neighbours,
)
from .moves import propose

_WORK_A_MOVE = 12
_PASSED_OVER = 0.83
"""The share of the bars that are neither fined nor late."""
_HOPELESS = 12
"""Times the temperature."""


def _shake(
    a: Arrays, q: Queues, among: Array, starts: Array, temperature: float, work: float
) -> None:
    """Draws from `among`. Fills in clock times, by which the tasks can be sorted into a plan."""
    size, tally = len(a.listed), a.tally[0]
    tally.work = 5.0 * size
    for task in range(size):
        bar = q.bars[task]
        choose(a, q, bar, bar.mode, bar.way)
        set_ready(a, q, bar)
        set_due(a, q, bar)
    for queue in q.queues:
        lay_out(a, q, queue.free, queue.end, queue.end)
    while tally.work < work:
        bar = q.bars[among[below(a, len(among))]]
        tally.work += 0.5
        if uniform(a) < _PASSED_OVER and bar.start >= bar.ready and bar.end <= bar.due:
            continue
        sides = propose(a, q, bar) if bar.place >= q.queues[bar.machine].free else 0
        tally.work += _WORK_A_MOVE
        rise = 0.0
        for side in range(sides):
            rise += rise_of(a, q, side)
        if rise <= 0 or (
            rise < _HOPELESS * temperature and rise < -temperature * math.log(1 - uniform(a))
        ):
            for side in range(sides):
                carry_out(a, q, side)
            for side in range(sides):
                tell_neighbours(a, q, side)
    for task in range(size):
        bar = q.bars[task]
        starts[task] = max(starts_at(a, bar), 0.0 if bar.first else starts[task - 1])


shake = entry(_shake, arrays, bars, moves, shop_arrays, graph, strict_moves)
