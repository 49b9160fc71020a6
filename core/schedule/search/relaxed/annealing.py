"""A round of relaxed annealing, compiled."""

import math

from ....compiling import entry
from ... import objective, timing
from ...timetable import NONE, Timetable
from .. import moves as strict_moves
from .. import randomness
from ..choices import Array, Choices
from ..randomness import below, uniform
from . import costs, moves, queues, windows
from .costs import choose, far_rise, lay_out, near_rise, note_slopes, overlap_penalty
from .moves import adjust, exchange
from .queues import Node, Queues
from .windows import listen, tell

_WORK_A_MOVE = 16
_HOPELESS = 7
"""Times the temperature."""


def _anneal(
    t: Timetable,
    c: Choices,
    q: Queues,
    turns: Array,
    cells: Array,
    temperature: float,
    work: float,
) -> None:
    """Visits each cell for its range of the turns. The others stand still meanwhile."""
    p, q.work[0] = c.parameters[0], 0.0
    for queue in q.queues:
        lay_out(t, q, queue.free, queue.end * (work > 0), queue.end * (work > 0))
    cell = below(q.random, len(cells) - 1) if work else 0
    while q.work[0] < work:
        cell = (cell + 1) % (len(cells) - 1)
        for queue in q.queues:
            if queue.cell == cell:
                for place in range(queue.first, queue.end):
                    listen(t, q.nodes[q.line[place]])
                note_slopes(t, q, queue.free, queue.end, p.longest_lead)
                q.work[0] += 2 * (queue.end - queue.first) + 1
        for turn in range(cells[cell], cells[cell + 1]):
            node = q.nodes[turns[turn]]
            spare = node.stretch * (node.due - node.end) - node.leeway / 2
            content = (node.start >= node.ready) & (spare >= 0)
            q.work[0] += 0.25
            if not (content & (uniform(q.random) < p.passed_over)):
                q.work[0] += _WORK_A_MOVE
                if node.place >= q.queues[node.machine].free:
                    _try_a_move(t, c, q, node, temperature)
        for queue in q.queues:
            for place in range(queue.first, queue.end * (queue.cell == cell)):
                tell(t, q.nodes[q.line[place]])
    for node in q.nodes[: q.head]:
        choose(t, c, q, node, node.mode, node.way)
        tell(t, node)
    for node in q.nodes[: q.head]:
        listen(t, node)


def _try_a_move(t: Timetable, c: Choices, q: Queues, node: Node, temperature: float) -> None:
    share = c.parameters[0].adjustments
    if uniform(q.random) < share:
        # Heat only blurs a speed or a start.
        sides, temperature = adjust(t, c, q, node), share * temperature
    else:
        sides = exchange(t, c, q, node)
    rise, foreseen = 0.0, 0.0
    for side in range(sides):
        rise += near_rise(t, q, side)
        foreseen += q.edits[side].foreseen
    if not sides or rise + foreseen > _HOPELESS * temperature:
        return
    most = -temperature * math.log(1 - uniform(q.random))
    for side in range(sides):
        foreseen -= q.edits[side].foreseen
        rise += far_rise(t, q, side, most - rise - foreseen)
    if rise <= most:
        for side in range(sides):
            _carry_out(t, q, side)
        for side in range(sides):
            _tell_own_cell(t, q, side)


def _carry_out(t: Timetable, q: Queues, side: int) -> None:
    """Leaves `high` past the last place whose times have changed."""
    edit = q.edits[side]
    queue, growth = q.queues[edit.machine], edit.count - (edit.high - edit.low)
    for index in range(queue.end - edit.high if growth else 0):
        place = queue.end - 1 - index if growth > 0 else edit.high + index
        q.line[place + growth], q.middles[place + growth] = q.line[place], q.middles[place]
        q.nodes[q.line[place]].place = place + growth
    queue.end += growth
    for index in range(edit.count):
        draft = q.drafts[side, index]
        number = q.line[edit.low + index] = q.nodes[draft].operation
        if draft != number:
            q.nodes[number] = q.nodes[draft]
        q.nodes[number].place = edit.low + index
    edit.high = lay_out(t, q, edit.low, edit.low + edit.count, queue.end)
    for place in range(edit.low, edit.low + edit.count):
        q.middles[place] = (q.nodes[q.line[place]].start + q.nodes[q.line[place]].end) / 2


def _tell_own_cell(t: Timetable, q: Queues, side: int) -> None:
    """Two operations of a job would otherwise both take the time between them."""
    for place in range(q.edits[side].low, q.edits[side].high):
        node = q.nodes[q.line[place]]
        if node.shares_cell:
            tell(t, node)
            slot = t.slots[node.operation]
            for arc in range(slot.first_arc, slot.end_arc + (node.next != NONE)):
                other = q.nodes[t.arcs[arc].before if arc < slot.end_arc else node.next]
                if q.queues[other.machine].cell == q.queues[node.machine].cell:
                    listen(t, other)
                    other.paid = other.cost + overlap_penalty(other, other.start, other.end)
            q.work[0] += 2


anneal = entry(_anneal, timing, objective, randomness, strict_moves, queues, windows, costs, moves)
