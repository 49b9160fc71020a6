"""Runs the search in rounds. It can be put down, sent to another process and taken up again.

docs/models/planner.md has its pseudocode.
"""

import math
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from ...shop.timeline import DAY
from ..evaluation import Timing, timed
from ..model import LARGE_SHOP, Model, Room, Solution
from ..timetable import as_arrays, timetable_of
from .choices import choices_of, decoded, encoded, is_all_sequence
from .parameters import Effort, Parameters, between
from .relaxed.stage import Relaxation
from .replicas import Replica
from .stopwatch import loading, now

_THREADS = 2
_ROUND_WORK = 6e5
"""Between two looks at the clock."""
_UPKEEP = 40
"""The work between two relaxed rounds, for each operation."""


class Search:
    def __init__(
        self,
        model: Model,
        start: Solution,
        effort: Effort,
        *,
        warm: bool = False,
        parameters: Parameters | None = None,
    ) -> None:
        """`warm` is for a good start."""
        p, size, started = parameters or Parameters(), len(model.operations), now()
        self._parameters, self._limit, self._work = p, effort.time_limit, 0.0
        self._whole = min(effort.whole_work, p.most_work_a_pair * size * size)
        self._choices, timing = choices_of(model, p), timed(model, start)
        keeps = warm and bool(model.move_price)
        if not warm and size > p.small_shop and not model.behind:
            start, timing, warm = self._priced(model, start, timing)
        # Prices are in the usual price of lateness, which must not vanish beside the costs.
        least = (not is_all_sequence(self._choices)) * timing.cost / size / 10
        self._unit = max(float(np.mean(model.durations)) * model.usual_late_price, least, 1e-12)
        self._relaxing = p.relaxing * self._gains_from_relaxing(start, timing, keeps)
        self._temperatures = self._temperatures_for(timing, keeps, warm)
        self._replicas = [*self._new_replicas(timing, start, effort.seed)]
        self.seconds = self._preparing = now() - started

    @property
    def progress(self) -> float:
        # The clock starts behind, so that it plays no part while the work keeps ahead of it.
        left = max(self._limit - self._preparing, self._limit / 4)
        by_time = ((self.seconds - self._preparing) / left - 0.05) / 0.95
        return min(max(self._work / self._whole, by_time), 1)

    @property
    def best(self) -> Solution:
        return decoded(self._choices, min(self._replicas, key=lambda each: each.best_total).best)

    def run(self, seconds: float = math.inf) -> "Search":
        """To the end, or for so long. Compiling does not count."""
        self._replicas[0].load(self._choices)
        started, before = now(), self.seconds
        with ThreadPoolExecutor(_THREADS) as pool:
            while (progress := self.progress) < 1 and self.seconds - before < seconds:
                if progress < self._relaxing:
                    self._relax(pool, progress / self._relaxing)
                else:
                    self._anneal(pool, (progress - self._relaxing) / (1 - self._relaxing))
                self.seconds = before + now() - started
        return self

    def _relax(self, pool: Executor, share: float) -> None:
        p, c = self._parameters, self._choices
        work = self._whole * self._relaxing / p.relaxed_rounds / p.replicas
        [*pool.map(lambda each: each.relax(c, p, share, self._unit, work), self._replicas)]
        self._work += (work + _UPKEEP * len(c.operations)) * p.replicas

    def _anneal(self, pool: Executor, share: float) -> None:
        p, c = self._parameters, self._choices
        cooling, quenching = min(share / (1 - p.quench), 1), max(1 - (1 - share) / p.quench, 0)
        temperature = between(*self._temperatures, cooling)
        settled = min(c.settling / temperature, 0.1) if c.settling and temperature else 0.1
        temperature *= settled ** (2 * quenching) * (quenching < 0.75)
        # Each round times the whole plan anew, which in a large shop outweighs a short one's moves.
        fewest_rounds = 100 if (size := len(c.operations)) <= LARGE_SHOP else 10
        work = min(max(_ROUND_WORK, 100.0 * size), self._whole / p.replicas / fewest_rounds)
        [*pool.map(lambda each: each.anneal(c, temperature, work), self._replicas)]
        self._work += work * p.replicas

    def _priced(
        self, model: Model, start: Solution, timing: Timing
    ) -> tuple[Solution, Timing, bool]:
        """The better start, and whether it is the Lagrangian one."""
        p, horizon = self._parameters, float(timing.job_ends.max())
        with loading():
            from .lagrangian import priced_start
        if not (found := priced_start(model, self._choices, horizon, p.pricing * self._whole, p)):
            return start, timing, False
        self._whole -= found[2]
        return (
            (found[0], found[1], True) if found[1].score < timing.score else (start, timing, False)
        )

    def _gains_from_relaxing(self, start: Solution, timing: Timing, keeps: bool) -> bool:
        """It would melt a plan that is to be kept, and part the steps that are pinned together."""
        p, size, model = self._parameters, len(timing.slots), timing.model
        return (
            size > (p.small_shop if is_all_sequence(self._choices) else p.least_relaxed)
            and timing.penalty > p.crowded * timing.cost
            and self._whole >= p.relaxed_work * p.replicas * size
            and not (keeps or model.behind)
            and has_people_enough(model, start, timing.score, p)
        )

    def _temperatures_for(self, start: Timing, keeps: bool, warm: bool) -> tuple[float, float]:
        p = self._parameters
        if self._relaxing:
            return p.polishing_temperature * self._unit, p.last_temperature * self._unit
        first, last = p.first_temperature, p.last_temperature
        if is_all_sequence(self._choices):
            share = min(max(start.late_count, 1) / p.few_late, 1)
            first, last = share * p.first_sequence_temperature, share * p.last_sequence_temperature
        unit = self._unit * max(start.late_count / p.crowd, 1)
        first *= unit * min(1, math.sqrt(p.small_shop / len(start.slots)))
        first *= p.warm_start if warm else 1
        if keeps:
            first = min(first, p.steady_start * start.model.move_price)
        # However dear lateness is, it ends cool enough to tell the speeds apart.
        coolest = 10 * self._choices.settling or math.inf
        return first, min(last * unit, max(coolest, last * unit / 1000), first)

    def _new_replicas(self, timing: Timing, start: Solution, seed: int) -> Iterator[Replica]:
        model, c, booked = timing.model, self._choices, timing.timetable.tally[0].bookings
        roomy = replace(model, room=Room(2 * float(timing.job_ends.max()) + 60 * DAY))
        table, rows = as_arrays(timetable_of(roomy), 3 * booked + 256), encoded(c, start)
        for own in np.random.default_rng(seed).integers(1, 2**63, self._parameters.replicas):
            replica = Replica(model, table, rows, own)
            if self._relaxing:
                replica.relaxation = Relaxation(model, table, c, timing, rows, own)
            replica.load(c)
            yield replica


def has_people_enough(model: Model, start: Solution, score: float, p: Parameters) -> bool:
    return not model.people or score <= p.most_for_people * timed(model.unstaffed(), start).score
