"""The times and the cost of a solution."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats
from .model import TODAY, Mode, Model, Solution
from .objective import ON_TIME_MIN, cost_of, displacement_of, penalty_of
from .timetable import NONE, Slot, Timetable, timetable_of
from .timing import book_open_runs, place, ready_at


@dataclass(frozen=True, eq=False)
class Timing:
    model: Model
    timetable: Timetable

    @property
    def slots(self) -> Sequence[Slot]:
        return self.timetable.slots

    @cached_property
    def job_ends(self) -> Floats:
        return np.array([ready_at(self.timetable, each) for each in self.timetable.finishes])

    @cached_property
    def late_min(self) -> Floats:
        late = self.job_ends - [job.due for job in self.model.jobs]
        return np.where(late > ON_TIME_MIN, late, 0)

    @cached_property
    def cost(self) -> float:
        return math.fsum(cost_of(self.timetable, slot) for slot in self.slots)

    @cached_property
    def late_cost(self) -> float:
        return float(self.late_min @ [job.late_price for job in self.model.jobs])

    @property
    def total(self) -> float:
        return self.cost + self.late_cost

    @property
    def late_count(self) -> int:
        return int(np.count_nonzero(self.late_min))

    @cached_property
    def penalty(self) -> float:
        """For the jobs' ends, with the prices of misses and risks."""
        ends = zip(self.timetable.finishes, self.job_ends.tolist(), strict=True)
        return math.fsum(penalty_of(self.timetable, job, end) for job, end in ends)

    @cached_property
    def score(self) -> float:
        """What the search minimises."""
        moves = map(displacement_of, self.slots, self.model.anchors)
        return self.cost + self.penalty + math.fsum(moves)


def timed(model: Model, solution: Solution, *, today: bool = False, books: bool = False) -> Timing:
    """With `today`, all run at today's speeds. With `books`, every stretch of work is booked."""
    modes, ways = solution.modes.tolist(), solution.ways.tolist()

    def fill(t: Timetable) -> None:
        last = [NONE] * len(model.machines)
        for number in solution.sequence.tolist():
            mode = model.operations[number].modes[modes[number]]
            choose(t.slots[number], mode, TODAY if today else ways[number])
            t.slots[number].yields = number in solution.yielding
            place(t, number, last[mode.machine])
            last[mode.machine] = number
        book_open_runs(t)

    return filled(model, fill, books=books)


def choose(slot: Slot, mode: Mode, way: int) -> None:
    slot.machine, slot.family, slot.setup_min = mode.machine, mode.family, mode.setup_min
    slot.begun, slot.attended = mode.begun, mode.attended
    slot.run_min, slot.run_cost = (
        mode.today if way == TODAY else (mode.minutes[way], mode.cost[way])
    )


def filled(model: Model, fill: Callable[[Timetable], None], *, books: bool = False) -> Timing:
    """Tries again with a later horizon until all fits."""
    while True:
        fill(t := timetable_of(model, books=books))
        timing = Timing(model, t)
        if (end := float(timing.job_ends.max(initial=0))) < t.tally[0].horizon:
            return timing
        model.room.horizon = max(1.5 * t.tally[0].horizon, end)
