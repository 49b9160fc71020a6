"""A kept plan as the start for today's problem."""

import bisect
import itertools
import math
from collections.abc import Container

import numpy as np

from .bounds import alone
from .kept_plan import KeptPlan
from .model import Solution
from .problem import Problem


def carried(plan: KeptPlan, problem: Problem, ahead: Container[str] = ()) -> Solution:
    """Steps keep their turn, their machine and their haste where they can. New orders go last.

    The orders `ahead` go in as early as their own steps allow.
    """
    model, known = problem.model, {order for order, _ in plan.steps}
    turns, modes, ways, load = list[float](), [], [], [0.0] * len(model.machines)
    for number, (source, each) in enumerate(zip(problem.sources, model.operations, strict=True)):
        old = plan.steps.get(source.key)
        choice = problem.mode_on(number, old.machine) if old else None
        if choice is None:
            choice = min(range(len(each.modes)), key=lambda n: load[each.modes[n].machine])
            load[each.modes[choice].machine] += each.modes[choice].minutes[-1]
        mode = each.modes[choice]
        haste = old.part_min * source.step.quantity if old and old.part_min else mode.minutes[-1]
        modes.append(choice)
        ways.append(mode.way_nearest(haste))
        # A step that is new to a known order must not hold the order's others back.
        turns.append(old.turn if old else -1 if source.key[0] in known else math.inf)
    if rushed := [n for n, source in enumerate(problem.sources) if source.key[0] in ahead]:
        old_steps, ready = sorted(plan.steps.values(), key=lambda e: e.turn), alone(model).ready
        starts = [
            *itertools.accumulate((problem.clock.minutes_to(e.start) for e in old_steps), max)
        ]
        for number in model.with_all_before(rushed):
            turns[number] = min(turns[number], bisect.bisect_left(starts, ready[number]) - 0.5)
    olds = ((n, plan.steps.get(problem.sources[n].key)) for n in model.may_yield)
    chosen = np.array(modes, np.intp), np.array(ways, np.intp)
    return Solution(
        model.in_order_of(turns), *chosen, frozenset(n for n, e in olds if e and e.yields)
    )


def share_known(plan: KeptPlan, problem: Problem) -> float:
    return sum(each.key in plan.steps for each in problem.sources) / max(len(problem.sources), 1)
