"""Dispatching: a first solution from a floor on which a rule ranks the waiting operations."""

import heapq
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .evaluation import Timing, choose, filled, timed
from .floor import Floor
from .model import LARGE_SHOP, TODAY, Job, Mode, Model, Solution
from .timetable import NONE, Timetable

Rank = tuple[float, float]
Rule = Callable[[Job, float, float], Rank]
"""From an operation's job, its clock minutes, and those from its start to the job's end."""

RULES: dict[str, Rule] = {
    "due date": lambda job, minutes, left: (job.due, 0),
    "least slack": lambda job, minutes, left: (job.due - left, 0),
    "shortest for its price": lambda job, minutes, left: (-job.late_price / minutes, job.due),
    "least left for its price": lambda job, minutes, left: (-job.late_price / left, job.due),
    "price, then due date": lambda job, minutes, left: (-job.late_price, job.due),
}
_RULES_IF_LARGE = "least left for its price", "price, then due date"
"""The others seldom win there."""


def dispatched(
    model: Model, rule: str = "due date", *, today: bool = False
) -> tuple[Solution, Timing]:
    """At the cheapest speeds, or at today's."""
    ranks = [
        RULES[rule](model.jobs[goal.job], minutes, minutes + goal.minutes)
        for goal, minutes in zip(model.goals, model.durations, strict=True)
    ]
    return dispatched_by(model, ranks, today=today)


def dispatched_by(
    model: Model, ranks: list[Rank], prices: list[float] | None = None, *, today: bool = False
) -> tuple[Solution, Timing]:
    """A price on an operation's minutes speeds it up."""
    floors = list[_Ranked]()

    def fill(t: Timetable) -> None:
        floors[:] = [_Ranked(model, t, ranks, prices or [0.0] * len(ranks), today)]
        for number in model.first:
            floors[0].start(number, model.modes_of(number)[0], 0.0)
        floors[0].run()

    timing, floor = filled(model, fill), floors[0]
    return Solution(*np.array([floor.sequence, floor.modes, floor.ways], np.intp)), timing


def best_start(model: Model, *others: Solution) -> Solution:
    """The cheapest of the given solutions and the rules' own."""
    found = [(each, timed(model, each).score) for each in others]
    for rule in RULES if len(model.operations) <= LARGE_SHOP else _RULES_IF_LARGE:
        solution, timing = dispatched(model, rule)
        if model.behind:
            timing = timed(model, solution := model.conforming(solution))
        found.append((solution, timing.score))
    best, score = min(found, key=lambda each: each[1])
    yielding = replace(best, yielding=best.yielding | model.may_yield)
    return yielding if model.may_yield and timed(model, yielding).score < score else best


class _Ranked(Floor):
    """Begun operations go first."""

    def __init__(
        self, model: Model, t: Timetable, ranks: list[Rank], prices: list[float], today: bool
    ) -> None:
        super().__init__(model, t)
        self.ways, self._ranks, self._prices, self._today = [0] * len(ranks), ranks, prices, today
        self._queues = [list[tuple[bool, Rank, int, int]]() for _ in model.machines]

    def offer(self, number: int, choice: int, machine: int) -> None:
        begun = self.model.operations[number].modes[choice].begun and self.last[machine] == NONE
        heapq.heappush(self._queues[machine], (not begun, self._ranks[number], number, choice))

    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        queue = self._queues[machine]
        while queue and self.modes[queue[0][2]] != NONE:
            heapq.heappop(queue)
        return heapq.heappop(queue)[2:] if queue else None

    def prepare(self, number: int, choice: int) -> None:
        mode, ways = self.model.operations[number].modes[choice], self.model.ways_of(number, choice)
        self.ways[number] = TODAY if self._today else _cheapest(mode, ways, self._prices[number])
        choose(self.t.slots[number], mode, self.ways[number])


def _cheapest(mode: Mode, ways: range, price: float) -> int:
    return min(ways, key=lambda w: mode.cost[w] + price * mode.minutes[w]) if price else ways[-1]
