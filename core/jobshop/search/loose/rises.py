"""What an edit of a machine's queue would cost.

It shifts all that follows on a full machine. Fines grow ever faster with a shift, so their slopes
foresee about the least that it can cost, and most edits are given up within a few bars.
"""

import math

from ....compiling import compiled
from ..arrays import Arrays
from .arrays import Queues
from .bars import SAME_MIN, Bar, behind, fine_of

_LONGEST_LEAD = 2.2
"""In usual bars."""


@compiled
def note_slopes(a: Arrays, q: Queues, low: int, end: int) -> None:
    push, pull, next_start = 0.0, 0.0, math.inf
    for place in range(end - 1, low - 1, -1):
        bar = q.bars[q.line_up[place]]
        if next_start - bar.end > SAME_MIN:
            push, pull = min(push, 0.0), 0.0
        bar.paid = bar.cost + fine_of(bar, bar.start, bar.end)
        q.middles[place] = (bar.start + bar.end) / 2
        bar.push, bar.pull, next_start = push, pull, bar.start
        price = a.orders[a.nodes[bar.task].order].price if bar.last else bar.late_fine
        late = _slope(bar, bar.end - bar.due, price, bar.late_gap)
        early = _slope(bar, bar.ready - bar.start, bar.early_fine, bar.early_gap)
        spare = (pull + late) / bar.stretch - bar.early_fine - bar.stiffness * bar.early_gap
        lead = max(spare, 0.0) / (bar.stretch * bar.stiffness)
        bar.lead = 0.0 if bar.first else min(lead, _LONGEST_LEAD * q.usual_minutes)
        push += late - early
        pull = max(pull + late - early, 0.0) * (bar.start > bar.ready - bar.lead)


@compiled
def _slope(bar: Bar, overlap: float, fine: float, gap: float) -> float:
    spring = bar.stiffness * max(bar.stretch * overlap + gap, 0.0)
    return bar.stretch * (fine * (overlap > 0) + spring)


@compiled
def _foreseen(bar: Bar, end: float) -> float:
    return bar.push * max(end - bar.end, 0.0) + bar.pull * min(end - bar.end, 0.0)


@compiled
def near_rise(a: Arrays, q: Queues, side: int) -> float:
    """For the drafted bars and the one after them."""
    edit, rise = q.edits[side], 0.0
    for place in range(edit.low, edit.high):
        rise -= q.bars[q.line_up[place]].paid
    ahead = q.bars[q.line_up[edit.low - 1]]
    end, edit.foreseen = ahead.end, 0.0
    for index in range(edit.count):
        bar = q.bars[q.drafts[side, index]]
        start, end, cost = behind(a, bar, ahead, end)
        rise, ahead = rise + cost + fine_of(bar, start, end), bar
    if edit.high < q.queues[edit.machine].end:
        bar = q.bars[q.line_up[edit.high]]
        start, end, cost = behind(a, bar, ahead, end)
        rise += cost + fine_of(bar, start, end) - bar.paid
        edit.next_end, edit.foreseen = end, _foreseen(bar, end)
    return rise


@compiled
def far_rise(a: Arrays, q: Queues, side: int, most: float) -> float:
    """For the rest of the queue. Infinite as soon as it looks set to pass `most`."""
    edit, rise = q.edits[side], 0.0
    end = edit.next_end
    for place in range(edit.high + 1, q.queues[edit.machine].end):
        ahead, bar = q.bars[q.line_up[place - 1]], q.bars[q.line_up[place]]
        if abs(end - ahead.end) < SAME_MIN:
            break
        if rise + _foreseen(ahead, end) > most:
            return math.inf
        start, end, cost = behind(a, bar, ahead, end)
        rise += cost + fine_of(bar, start, end) - bar.paid
        a.tally[0].work += 0.5
    return rise
