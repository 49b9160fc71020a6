"""Runs cycles of loose annealing and then strict: a short one for an early plan, and a long one."""

import math
from copy import deepcopy
from dataclasses import dataclass

import numpy as np

from ....machines.timeline import DAY
from ...shop import Sequence, Shop
from ..annealer import Annealer, Effort, Walker, units_of
from ..arrays import Array, Arrays, with_own_plan
from .arrays import Queues, queues_of
from .fines import LAST_CALL, Fines, between, cost_with_fines, early_tasks
from .turns import turns_for

LEAST_WORK_A_TASK = 4000
"""With less, the fines do not settle."""
_SHORT_CYCLE_WORK_A_TASK = 8000
_SHORT_CYCLE = 0.06, 0.15
"""Its least share of the search, and the most that it is worth."""
_LOOSE_SHARE = 0.9
_FIRST_LOOK = 0.6
"""From that share of a loose stage on, each round's sequence is timed strictly."""
_ROUNDS = 450
_ROUND_WORK_A_TASK = 50, 1200
_UPKEEP_A_TASK = 15
_LOOSE_HEAT = 0.19, 0.025
_STRICT_HEAT = 0.03, 0.01, 0.0017
"""Both in units of one task's delay to one order."""
_SELECTIONS_APART = 5
_MOST_BREACH_MIN = 7 * DAY
"""Of usual lateness, for being late at all. Any dearer, and an order would rather pay its fines."""


@dataclass(eq=False)
class _Loosened:
    queues: Queues
    fines: Fines
    best_plan: Array
    best: float = math.inf
    """Of this cycle alone, as the last one's has been polished."""


class LooseAnnealer(Annealer):
    def __init__(
        self, shop: Shop, start: Sequence, effort: Effort, prices: Array | None = None
    ) -> None:
        super().__init__(shop, start, effort, warm=True, prices=prices)
        minutes, delay, cost = units_of(shop, self._stretch)
        self._unit, self._size = max(delay, cost / 10, 1e-9), len(shop.tasks)
        self._usual_price = self._unit / max(minutes * self._stretch, 1e-9)
        self._stretches = np.array([each.stretch for each in shop.timelines])
        self._mild_orders = mild = self._arrays.orders.copy()
        mild["breach"] = np.minimum(mild["breach"], _MOST_BREACH_MIN * self._usual_price)
        self._loose: dict[Walker, _Loosened] = {}
        self._heat = np.minimum(
            np.log(np.multiply(_STRICT_HEAT, self._unit)), [np.inf, *self._heat[1:]]
        )
        self._work_a_task = min(effort.work_a_thread, self._most_work) / self._size
        short = max(_SHORT_CYCLE_WORK_A_TASK / self._work_a_task, _SHORT_CYCLE[0])
        short *= short <= _SHORT_CYCLE[1]
        self._stages = 0, _LOOSE_SHARE * short, short, short + _LOOSE_SHARE * (1 - short), 1

    def load(self) -> "LooseAnnealer":
        super().load()
        with self.loading():
            self._loosened(with_own_plan(self._arrays), deepcopy(self._walkers[0]))
        return self

    def _stage_at(self, progress: float) -> tuple[int, float]:
        """Even ones are loose. With the share of it that is done."""
        stage = int(np.searchsorted(self._stages, progress, "right")) - 1
        begins, ends = self._stages[stage : stage + 2]
        return stage, (progress - begins) / (ends - begins)

    def _round_at(self, progress: float) -> float:
        stage, _ = self._stage_at(progress)
        work = self._work_a_task * (self._stages[stage + 1] - self._stages[stage]) / _ROUNDS
        return float(np.clip(work, *_ROUND_WORK_A_TASK)) * self._size

    def _advance(self, a: Arrays, team: list[Walker], progress: float, work: float) -> None:
        stage, share = self._stage_at(progress)
        for walker in team:
            if stage % 2 == 0:
                self._shake(a, walker, share, work)
            else:
                if loose := self._loose.pop(walker, None):
                    walker.plan = loose.best_plan
                super()._advance(a, [walker], share, work)

    def _loosened(self, a: Arrays, walker: Walker) -> _Loosened:
        from .kernel import shake

        # The first walk notes the plan as the best so far, and the second lays that out.
        self._walk(a, [walker], 0.0, 0.0)
        walker.plan = walker.best_plan.copy()
        self._walk(a, [walker], 0.0, 0.0)
        queues = queues_of(a, self._stretches)
        shake(a, queues, np.arange(1), np.zeros(self._size), 0.0, 0.0)
        return _Loosened(queues, Fines(self._usual_price, self._size), walker.plan.copy())

    def _shake(self, a: Arrays, walker: Walker, share: float, work: float) -> None:
        from .kernel import shake

        if walker not in self._loose:
            self._loose[walker] = self._loosened(a, walker)
        loose, size = self._loose[walker], self._size
        queues, starts = loose.queues, np.zeros(size)
        loose.fines.levy(queues, share)
        early = early_tasks(queues, size) if share >= LAST_CALL else np.arange(0)
        turns = turns_for(a, queues, walker.plan[0], self._usual_price, early)
        mild, heat = a._replace(orders=self._mild_orders), self._unit * between(_LOOSE_HEAT, share)
        a.random[0] = walker.random
        shake(mild, queues, turns, starts, heat, work - _UPKEEP_A_TASK * size)
        bars, walker.random = queues.bars[:size], int(a.random[0])
        walker.plan[:] = np.argsort(starts, kind="stable"), bars["mode"], bars["way"]
        if share >= _FIRST_LOOK:
            self._walk(a, [walker], 0.0, 0.0)
            if walker.total < loose.best:
                loose.best, loose.best_plan = walker.total, walker.plan.copy()

    def _select(self) -> None:
        if not self._loose:
            return super()._select()
        self._selections += 1
        if self._selections % _SELECTIONS_APART == 0 and len(self._loose) == len(self._walkers):
            costs = [cost_with_fines(self._loose[w].queues, self._size) for w in self._walkers]
            best, worst = self._walkers[np.argmin(costs)], self._walkers[np.argmax(costs)]
            ahead, behind = self._loose[best], self._loose[worst]
            behind.queues, behind.fines = deepcopy((ahead.queues, ahead.fines))
            worst.plan = best.plan.copy()
