"""Runs cycles of loose annealing and then strict: a short one for an early plan, and a long one."""

import math
from concurrent.futures import Executor
from copy import deepcopy
from dataclasses import dataclass

import numpy as np

from ....machines.timeline import DAY
from ...shop import Sequence, Shop
from ..annealer import Annealer, Effort, Walker, units_of
from ..arrays import Array, Arrays, with_own_plan
from .arrays import CELL, Queues, queues_of
from .cells import cells_in, shake_together
from .fines import LAST_CALL, Fines, between, early_tasks
from .turns import turns_for

LEAST_WORK_A_TASK = 4000
"""With less, the fines do not settle."""
_SHORT_CYCLE_WORK_A_TASK = 8000
_SHORT_CYCLE = 0.03, 0.15
"""Its least share of the search, and the most that it is worth."""
_LOOSE_SHARE = (1000, 5000, 20_000), (0.9, 0.75, 0.65)
"""By tasks. A large shop needs longer to end its last overlaps, and a few spoil the whole plan."""
_FIRST_LOOK = 0.6
"""From that share of a loose stage on, each round's sequence is timed strictly."""
_MOST_SETTLING, _SETTLED = 0.8, 1.003
"""The share of the strict stage that may go to further loose rounds, and when they end."""
_ALONE = 0.78
"""From that share on, one thread works. Two keep making overlaps, which are then dear to end."""
_ROUNDS = 450
_LEAST_ROUND_A_TASK, _MOST_ROUND_A_TASK = (110.0, 70.0), 1200.0
"""Of work. The springs need the bars to have answered, and the last fines need many rounds."""
_UPKEEP_A_TASK = 15
_LOOSE_HEAT = 0.115, 0.02
_STRICT_HEAT = 0.03, 0.01, 0.0017
"""Both in units of one task's delay to one order."""
_EVEN_SHARE, _EVEN_UNTIL = 0.65, (0.2, 0.55)
"""Lateness jumps with each night and weekend, which pins orders to the ends of shifts. That share
of it is at first spread over the working minutes, and fades between these shares of the stage."""
_LATE_A_MACHINE = 5
"""Orders. Past so many, a minute gained by starting early is worth more, and so costs more."""
_MOST_BREACH_MIN = 7 * DAY
"""Of usual lateness, for being late at all. Any dearer, and an order would rather pay its fines."""


@dataclass(eq=False)
class _Loosened:
    queues: Queues
    fines: Fines
    best_plan: Array
    best: float = math.inf
    """Of this cycle alone, as the last one's has been polished."""

    @property
    def settled(self) -> bool:
        """Whether the last early starts are worth next to nothing."""
        costs = self.queues.bars["cost"][: self.best_plan.shape[1]]
        return bool(self.best < _SETTLED * costs.sum())


class LooseAnnealer(Annealer):
    def __init__(
        self, shop: Shop, start: Sequence, effort: Effort, prices: Array | None = None
    ) -> None:
        super().__init__(shop, start, effort, warm=True, prices=prices)
        minutes, delay, cost = units_of(shop, self._stretch)
        self._unit, self._size = max(delay, cost / 10, 1e-9), len(shop.tasks)
        self._usual_price = self._unit / max(minutes * self._stretch, 1e-9)
        self._stretches = np.array([each.stretch for each in shop.timelines])
        self._cell_of, self._seeds = cells_in(shop), np.random.default_rng([effort.seed, 1])
        # Threads that share a plan race each other, so a set amount of work would not repeat.
        self._teams = effort.threads if math.isinf(effort.work) else 1
        self._mild_orders = mild = self._arrays.orders.copy()
        mild["breach"] = np.minimum(mild["breach"], _MOST_BREACH_MIN * self._usual_price)
        self._loose: _Loosened | None = None
        self._cycle = 0
        self._heat = np.minimum(
            np.log(np.multiply(_STRICT_HEAT, self._unit)), [np.inf, *self._heat[1:]]
        )
        self._work_a_task = min(effort.work_a_thread * effort.threads, self._most_work) / self._size
        short = max(_SHORT_CYCLE_WORK_A_TASK / self._work_a_task, _SHORT_CYCLE[0])
        short *= short <= _SHORT_CYCLE[1]
        loose = float(np.interp(self._size, *_LOOSE_SHARE))
        self._stages = 0, loose * short, short, short + loose * (1 - short), 1

    def load(self) -> "LooseAnnealer":
        from .kernel import shake

        super().load()
        with self.loading():
            a = with_own_plan(self._arrays)
            queues = self._loosened(a, deepcopy(self._walkers[0])).queues
            shake(a, queues, np.zeros(1, CELL), np.arange(0), 0.0, 0.0)
        return self

    def _stage_at(self, progress: float) -> tuple[int, float]:
        """Even ones are loose. With the share of it that is done."""
        stage = int(np.searchsorted(self._stages, progress, "right")) - 1
        begins, ends = self._stages[stage : stage + 2]
        return stage, (progress - begins) / (ends - begins)

    def _round_at(self, progress: float) -> float:
        stage, share = self._stage_at(progress)
        work = self._work_a_task * (self._stages[stage + 1] - self._stages[stage]) / _ROUNDS
        least = _LEAST_ROUND_A_TASK[stage % 2 == 1 or share >= LAST_CALL]
        return min(max(work, least), _MOST_ROUND_A_TASK) * self._size / len(self._walkers)

    def _advance(self, pool: Executor, arrays: list[Arrays], progress: float, work: float) -> None:
        stage, share = self._stage_at(progress)
        if stage // 2 > self._cycle:
            # One slow round can skip a short strict stage. The old fines would tear the plan apart.
            self._cycle, self._loose = stage // 2, None
        if stage % 2 == 0:
            return self._shake(pool, arrays, share, work * len(self._walkers))
        if self._loose and share < _MOST_SETTLING and not self._loose.settled:
            return self._shake(pool, arrays, 1 + share / 2, work * len(self._walkers))
        if self._loose:
            for walker in self._walkers:
                walker.plan = self._loose.best_plan.copy()
            self._loose = None
        super()._advance(pool, arrays, share, work)

    def _loosened(self, a: Arrays, walker: Walker) -> _Loosened:
        from .kernel import survey

        # The first walk notes the plan as the best so far, and the second lays that out.
        self._walk(a, [walker], 0.0, 0.0)
        walker.plan = walker.best_plan.copy()
        self._walk(a, [walker], 0.0, 0.0)
        queues = queues_of(a, self._stretches, self._cell_of)
        survey(a, queues, np.zeros(self._size))
        prices = a.orders["price"][a.nodes["order"][: self._size]]
        late = a.orders["price"][a.orders["end"] > a.orders["due"]].sum() / len(queues.queues)
        fines = Fines(max(self._usual_price, late / _LATE_A_MACHINE), prices)
        return _Loosened(queues, fines, walker.plan.copy())

    def _shake(self, pool: Executor, arrays: list[Arrays], share: float, work: float) -> None:
        """One round, on the first walker's plan."""
        from .kernel import survey

        a, size = arrays[0], self._size
        if not self._loose:
            self._walkers.sort(key=lambda each: each.best)
            self._loose = self._loosened(a, self._walkers[0])
        loose, walker = self._loose, self._walkers[0]
        queues, starts = loose.queues, np.zeros(size)
        even = float(np.interp(share, _EVEN_UNTIL, (_EVEN_SHARE, 0)))
        orders = self._mild_orders.copy()
        orders["price"] *= 1 - even
        loose.fines.levy(queues, share, even)
        early = early_tasks(queues, size) if share >= LAST_CALL else np.arange(0)
        work -= _UPKEEP_A_TASK * size
        cells, turns = turns_for(queues, walker.plan[0], self._usual_price, early, work)
        heat = self._unit * between(_LOOSE_HEAT, share)
        sharing = arrays[: self._teams if share < _ALONE else 1]
        teams = [each._replace(orders=orders) for each in sharing]
        for team, seed in zip(teams, self._seeds.integers(1, 2**63, len(teams)), strict=True):
            team.random[0] = seed
        shake_together(pool, teams, queues, cells, turns, heat, work)
        survey(a, queues, starts)
        bars = queues.bars[:size]
        walker.plan[:] = np.argsort(starts, kind="stable"), bars["mode"], bars["way"]
        if share >= _FIRST_LOOK:
            self._walk(a, [walker], 0.0, 0.0)
            if walker.total < loose.best:
                loose.best, loose.best_plan = walker.total, walker.plan.copy()

    def _select(self) -> None:
        if self._loose:
            self._selections += 1
        else:
            super()._select()
