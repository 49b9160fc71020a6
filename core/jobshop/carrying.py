"""A plan for one problem as the start for a similar one."""

from bisect import bisect_right
from collections import Counter

import numpy as np

from .problem import Problem
from .shop import Sequence
from .timing import timed

_Key = tuple[str, int, str, int]


def carried(old: Problem, sequence: Sequence, new: Problem) -> Sequence:
    """Steps keep their order, their machine and their minutes where they can. New ones go last."""
    starts, known = timed(old.shop, sequence).starts, {}
    ranks = np.argsort(sequence.tasks).tolist()
    for index, key in enumerate(_keys(old)):
        mode = old.shop.tasks[index].modes[sequence.modes[index]]
        minutes = mode.minutes[sequence.ways[index]]
        known[key] = (starts[index], ranks[index]), old.machines[mode.machine].name, minutes
    size = len(new.shop.tasks)
    places, modes, ways = (
        list[tuple[float, int]](),
        np.zeros(size, np.intp),
        np.zeros(size, np.intp),
    )
    for index, (key, task) in enumerate(zip(_keys(new), new.shop.tasks, strict=True)):
        place, machine, minutes = known.get(key, ((np.inf, 0), "", np.inf))
        follows = index > new.shop.chains[task.order].tasks[0]
        places.append(max(place, places[-1]) if follows else place)
        names = [new.machines[mode.machine].name for mode in task.modes]
        modes[index] = names.index(machine) if machine in names else 0
        ways[index] = max(bisect_right(task.modes[modes[index]].minutes, minutes + 1e-9) - 1, 0)
    return Sequence(np.array(sorted(range(size), key=places.__getitem__), np.intp), modes, ways)


def is_similar(old: Problem, new: Problem) -> bool:
    return len({*_keys(old)} & {*_keys(new)}) > 0.8 * len(new.sources)


def _keys(problem: Problem) -> list[_Key]:
    """Names of orders and steps may repeat, so they are counted."""
    orders, steps, repeats, keys = Counter[str](), Counter[object](), [], []
    for order in problem.book.orders:
        repeats.append(orders[order.name])
        orders[order.name] += 1
    for source in problem.sources:
        name = problem.book.orders[source.order].name, repeats[source.order], source.step.label
        keys.append((*name, steps[name]))
        steps[name] += 1
    return keys
