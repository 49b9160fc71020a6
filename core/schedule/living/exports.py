"""What an ERP system would export of a living shop, on one morning."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...shop.book import Book, Order
from ...shop.fleet import steps_of
from ...shop.steps import Step
from ..floor import Floor
from ..problem import Problem
from ..timetable import NONE, RUN
from ..timing import ready_at


def export_of(problem: Problem, floor: Floor, clock: float) -> Book:
    """An order is known from its release date. It shows the parts that are left, not the hours."""
    return replace(problem.book, orders=(*_open_orders(problem, floor, clock),))


def _open_orders(problem: Problem, floor: Floor, clock: float) -> Iterator[Order]:
    t, run_left = floor.t, defaultdict[int, float](float)
    for each in t.booked:
        if each.end > clock and each.kind == RUN:
            run_left[each.operation] += each.end - max(each.start, clock)

    def has_ended(operation: int) -> bool:
        return floor.modes[operation] != NONE and t.slots[operation].end <= clock

    for number, (order, job) in enumerate(
        zip(problem.book.orders, problem.model.jobs, strict=True)
    ):
        if problem.clock.release_of(order) > clock:
            continue
        steps, first, left = [*steps_of(order)], 0, list[int]()
        for operation in job.operations:
            position, slot = problem.sources[operation].position, t.slots[operation]
            if has_ended(operation):
                first = position + 1
                continue
            left.append(operation)
            if floor.modes[operation] != NONE:
                step, share = steps[position], run_left[operation] / (slot.run_min or 1)
                parts = max(math.ceil(step.quantity * share - 1e-6), 1)
                done = step.done + step.quantity - parts
                steps[position] = replace(step, quantity=parts, done=done, begun=True)
        node = t.slots[left[0]] if left else t.finishes[number]
        if all(has_ended(arc.before) for arc in t.arcs[node.first_arc : node.end_arc]):
            # All that lies before its next machine is one wait, whose end is known.
            first = problem.sources[left[0]].position if left else len(steps)
            if first and (wait := ready_at(t, node) - clock) > 0:
                first -= 1
                old = steps[first]
                steps[first] = Step(old.label, old.quantity, wait_min=wait, numbered=old.numbered)
        if steps[first:]:
            yield replace(order, steps=tuple(steps[first:]))
