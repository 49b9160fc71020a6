"""The times and the cost of a sequence."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .shop import NO_FAMILY, Sequence, Shop, after

ON_TIME_MIN = 1e-4


@dataclass(frozen=True, eq=False)
class Timing:
    """By task, but for the last two."""

    ready: list[float]
    starts: list[float]
    ends: list[float]
    setups: list[float]
    costs: list[float]
    order_ends: Floats
    late_min: Floats
    late_cost: float

    @property
    def cost(self) -> float:
        return math.fsum(self.costs)

    @property
    def total(self) -> float:
        return self.cost + self.late_cost

    @property
    def late_count(self) -> int:
        return int(np.count_nonzero(self.late_min))


def timed(shop: Shop, sequence: Sequence, *, today: bool = False) -> Timing:
    """Every task starts as early as it can. With `today`, all run at today's speeds."""
    readies, starts, ends, setups, costs = ([0.0] * len(shop.tasks) for _ in range(5))
    ready = [chain.ready for chain in shop.chains]
    worked, families = [0.0] * len(shop.rates), [NO_FAMILY] * len(shop.rates)
    modes, ways = sequence.modes.tolist(), sequence.ways.tolist()
    for index in sequence.tasks.tolist():
        task = shop.tasks[index]
        mode = task.modes[modes[index]]
        machine, timeline = mode.machine, shop.timelines[mode.machine]
        minutes, cost = mode.today if today else (mode.minutes[ways[index]], mode.cost[ways[index]])
        setups[index] = 0.0 if NO_FAMILY != mode.family == families[machine] else mode.setup_min
        begun = max(worked[machine], timeline.work_by(ready[task.order]))
        worked[machine], families[machine] = begun + setups[index] + minutes, mode.family
        readies[index], starts[index] = ready[task.order], timeline.clock_at(begun, resuming=True)
        ends[index] = max(starts[index], timeline.clock_at(worked[machine]))
        costs[index] = cost + shop.rates[machine] * setups[index]
        ready[task.order] = after(task.waits, ends[index])
    late = np.array(ready) - shop.dues
    late = np.where(late > ON_TIME_MIN, late, 0)
    return Timing(
        readies, starts, ends, setups, costs, np.array(ready), late, float(late @ shop.late_prices)
    )
