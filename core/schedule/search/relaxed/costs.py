"""What a node pays, and what an edit of a queue would cost.

An edit shifts all that follows on a full machine. The penalties are convex, so their slopes foresee
about the least that this can cost, and most edits are given up within a few nodes.
"""

import math
from typing import Any

from ...objective import expected_penalty, penalty_of
from ...timetable import NONE, Timetable
from ...timing import arrival, set_up_of
from ..choices import Choices
from .queues import Node, Queues
from .windows import clock_at

_SAME_MIN = 1e-6


def choose(t: Timetable, c: Choices, q: Queues, node: Node, mode: int, way: int) -> None:
    own = c.modes[mode]
    node.mode, node.way, node.machine, node.family = mode, way, own.machine, own.family
    node.setup_min, node.begun = own.setup_min, own.begun
    node.run_min, node.run_cost = c.ways[way].minutes, c.ways[way].cost
    node.hours, node.rate = t.machines[own.machine].hours, t.machines[own.machine].rate
    node.stretch = q.queues[own.machine].stretch
    if len(c.anchors) and c.anchors[node.operation].machine != own.machine:
        node.run_cost += c.anchors[node.operation].move_price


def overlap_penalty(node: Node, start: float, end: float) -> float:
    early, late = node.stretch * (node.ready - start), node.stretch * (end - node.due)
    front, back = max(early + node.early_shift, 0.0), max(late + node.late_shift, 0.0)
    linear = node.early_linear * max(early, 0.0) + node.late_linear * max(late, 0.0)
    return linear + 0.5 * node.quadratic * (front * front + back * back)


def behind(t: Timetable, node: Any, ahead: Node, free_at: float) -> tuple[float, float, float]:
    """Its start, end and cost. It moves up as far as its lead allows."""
    start = max(free_at, min(node.ready - node.lead, node.start))
    set_up = set_up_of(node, ahead.operation == NONE, ahead.family)
    end = start + set_up + node.run_min
    cost = node.run_cost + set_up * node.rate + node.link_price * (ahead.operation != node.anchor)
    if (node.next == NONE) & (node.stretch * (end - node.due) > -node.leeway):
        job = t.finishes[node.job]
        if node.leeway:
            late = node.stretch * (end - node.due)
            cost += expected_penalty(job, late) + job.miss_price * (late > 0)
        else:
            cost += penalty_of(t, job, arrival(t, node.arc, clock_at(t, node.hours, end)))
    return start, end, cost


def lay_out(t: Timetable, q: Queues, low: int, high: int, end: int) -> int:
    """From low to high, and on until a node ends as before. Gives the place after that."""
    for place in range(low, end):
        ahead, node = q.nodes[q.line[place - 1]], q.nodes[q.line[place]]
        old = node.end
        node.start, node.end, node.cost = behind(t, node, ahead, ahead.end)
        node.paid = node.cost + overlap_penalty(node, node.start, node.end)
        q.work[0] += 0.5
        if place >= high and abs(node.end - old) < _SAME_MIN:
            return place + 1
    return end


def note_slopes(t: Timetable, q: Queues, low: int, end: int, longest_lead: float) -> None:
    push, pull, next_start = 0.0, 0.0, math.inf
    for place in range(end - 1, low - 1, -1):
        node = q.nodes[q.line[place]]
        if next_start - node.end > _SAME_MIN:
            push, pull = min(push, 0.0), 0.0
        node.paid = node.cost + overlap_penalty(node, node.start, node.end)
        q.middles[place] = (node.start + node.end) / 2
        node.push, node.pull, next_start = push, pull, node.start
        price = t.finishes[node.job].late_price if node.next == NONE else node.late_linear
        late = _slope(node, node.end - node.due, price, node.late_shift)
        if node.leeway:
            past, job = node.stretch * (node.end - node.due), t.finishes[node.job]
            late = node.stretch * (expected_penalty(job, past + 1) - expected_penalty(job, past))
        early = _slope(node, node.ready - node.start, node.early_linear, node.early_shift)
        gain = (pull + late) / node.stretch - node.early_linear - node.quadratic * node.early_shift
        lead = max(gain, 0.0) / (node.stretch * node.quadratic)
        node.lead = 0.0 if node.first else min(lead, longest_lead * q.usual_min)
        push += late - early
        pull = max(pull + late - early, 0.0) * (node.start > node.ready - node.lead)


def near_rise(t: Timetable, q: Queues, side: int) -> float:
    """For the drafted nodes and the one after them."""
    edit, rise = q.edits[side], 0.0
    followed = edit.high < q.queues[edit.machine].end
    for place in range(edit.low, edit.high + followed):
        rise -= q.nodes[q.line[place]].paid
    ahead = q.nodes[q.line[edit.low - 1]]
    end, q.drafts[side, edit.count] = ahead.end, q.line[edit.high]
    for index in range(edit.count + followed):
        node = q.nodes[q.drafts[side, index]]
        start, end, cost = behind(t, node, ahead, end)
        rise, ahead = rise + cost + overlap_penalty(node, start, end), node
    edit.next_end, edit.foreseen = end, _foreseen(ahead, end) * followed
    return rise


def far_rise(t: Timetable, q: Queues, side: int, most: float) -> float:
    """For the rest of the queue. Infinite as soon as it looks set to pass `most`."""
    edit, rise = q.edits[side], 0.0
    end = edit.next_end
    for place in range(edit.high + 1, q.queues[edit.machine].end):
        ahead, node = q.nodes[q.line[place - 1]], q.nodes[q.line[place]]
        if abs(end - ahead.end) < _SAME_MIN:
            break
        if rise + _foreseen(ahead, end) > most:
            return math.inf
        start, end, cost = behind(t, node, ahead, end)
        rise += cost + overlap_penalty(node, start, end) - node.paid
        q.work[0] += 0.5
    return rise


def _slope(node: Node, overlap: float, linear: float, shift: float) -> float:
    quadratic = node.quadratic * max(node.stretch * overlap + shift, 0.0)
    return node.stretch * (linear * (overlap > 0) + quadratic)


def _foreseen(node: Node, end: float) -> float:
    return node.push * max(end - node.end, 0.0) + node.pull * min(end - node.end, 0.0)
