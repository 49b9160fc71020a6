"""From a plan to a kept one, and back."""

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .aim import under_way
from .bounds import simple_bound
from .carrying import carried
from .check import check_plan
from .kept_plan import KeptOrder, KeptPlan, KeptStep
from .plan import ShopPlan
from .problem import Problem


def kept(plan: ShopPlan) -> KeptPlan:
    problem, sequence, timing = plan.problem, plan.sequence, plan.timing
    turns, running = np.argsort(sequence.tasks).tolist(), set(under_way(problem))

    def step(index: int) -> KeptStep:
        source = problem.sources[index]
        mode, way = problem.shop.tasks[index].modes[sequence.modes[index]], sequence.ways[index]
        haste = mode.minutes[way] / source.step.quantity if way < len(mode.minutes) - 1 else None
        machine, start = problem.machines[mode.machine].name, plan.moment(timing.starts[index])
        state: Any = "running" if index in running else "begun" if source.step.begun else "open"
        left = source.step.quantity
        return KeptStep(source.key[1], machine, turns[index], start, haste, left, state)

    ends, lates = timing.order_ends.tolist(), timing.late_min.tolist()
    orders = (
        KeptOrder(key, plan.moment(end), late > 0, tuple(map(step, chain.tasks)))
        for key, chain, end, late in zip(
            problem.order_keys, problem.shop.chains, ends, lates, strict=True
        )
    )
    return KeptPlan(digest_of(problem), plan.calendar.start, timing.total, tuple(orders))


def restored(plan: KeptPlan, problem: Problem) -> ShopPlan | None:
    """None unless it was made for these inputs, and laying it out again gives what it says."""
    if plan.inputs != digest_of(problem):
        return None
    sequence = carried(plan, problem)
    again = ShopPlan(problem, sequence, simple_bound(problem.unrationed.shop))
    pins_hold = all(sequence.modes[task] == mode for task, (mode, _) in problem.pinned.items())
    return check_plan(again) if pins_hold and kept(again).dates == plan.dates else None


def digest_of(problem: Problem) -> str:
    shop, steering = problem.shop, problem.rules.steering
    modes = [mode for task in shop.tasks for mode in task.modes]
    figures = (
        [n for mode in modes for n in (mode.machine, mode.family, mode.setup_min, *mode.cost)],
        [n for mode in modes for n in mode.minutes],
        [n for chain in shop.chains for n in (chain.ready, chain.due, chain.late_price)],
        [sum(minutes for minutes, _ in task.waits) for task in shop.tasks],
    )
    hours = [(t.start, t.week, t.breaks, t.holidays, t.down) for t in shop.timelines]
    names = [each.key for each in problem.sources], [each.name for each in problem.machines]
    # Freezing only keeps a plan as it is, so it is no reason to search again.
    wishes = steering.pins, steering.rushed, steering.fewest_late
    return digest((names, hours, wishes), (*figures, [steering.margin_min, steering.move_cost]))


def digest(words: object, figures: Iterable[Sequence[float]]) -> str:
    """Figures are rounded, as their last digits differ between computers."""
    found = hashlib.sha256(repr(words).encode())
    for each in figures:
        found.update(np.array(each, "<f4").tobytes())
    return found.hexdigest()[:32]
