"""A plan played through in SimPy, with scatter in its times and with breakdowns.

Each machine keeps to its list and waits for a step that is delayed. A planner would use that wait,
so the chances err on the safe side.
"""

import math
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats
from ..machines.timeline import Timeline
from .plan import ShopPlan
from .shop import Chain, Wait, after
from .timing import ON_TIME_MIN

SAFE_SHARE = 0.9
_REPLAYS = 40, 200
_MOST_STEPS_PLAYED = 400_000


@dataclass(frozen=True)
class Scatter:
    spread: float
    """The standard deviation of a step's time over its mean. Times are lognormal."""
    breakdowns_per_min: float
    repair_min: float
    """Both in a machine's working time. Breakdowns come at random, and repairs are exponential."""


@dataclass(frozen=True)
class Itinerary:
    queues: tuple[tuple[int, ...], ...]
    timelines: tuple[Timeline, ...]
    """Both by machine."""
    minutes: tuple[float, ...]
    waits: tuple[tuple[Wait, ...], ...]
    """Both by task."""
    chains: tuple[Chain, ...]

    @property
    def replays(self) -> int:
        """Fewer for a large shop, so that none takes much longer than 2,000 steps do."""
        return max(min(_MOST_STEPS_PLAYED // max(len(self.minutes), 1), _REPLAYS[1]), _REPLAYS[0])


@dataclass(frozen=True, eq=False)
class Risk:
    """By order."""

    chances: Floats
    """Of being on time."""
    safe_ends: Floats
    """Clock times that hold nine times in ten."""
    replays: int


def itinerary_of(plan: ShopPlan) -> Itinerary:
    shop, sequence = plan.problem.shop, plan.sequence
    queues, minutes = [list[int]() for _ in shop.rates], [*plan.timing.setups]
    for index in sequence.tasks.tolist():
        mode = shop.tasks[index].modes[sequence.modes[index]]
        queues[mode.machine].append(index)
        minutes[index] += mode.minutes[sequence.ways[index]]
    waits = tuple(task.waits for task in shop.tasks)
    return Itinerary(tuple(map(tuple, queues)), shop.timelines, tuple(minutes), waits, shop.chains)


def replayed(itinerary: Itinerary, scatter: Scatter, seeds: Iterable[int]) -> Floats:
    """When each order ends, with a row for each seed."""
    return np.array([_Replay(itinerary, scatter, seed).order_ends() for seed in seeds])


def risk_in(itinerary: Itinerary, ends: Floats) -> Risk:
    dues = np.array([chain.due for chain in itinerary.chains])
    safe = np.quantile(ends, SAFE_SHARE, axis=0, method="inverted_cdf")
    return Risk((ends <= dues + ON_TIME_MIN).mean(axis=0), safe, len(ends))


class _Replay:
    def __init__(self, itinerary: Itinerary, scatter: Scatter, seed: int) -> None:
        import simpy

        self._plan, self._shop = itinerary, simpy.Environment()
        random, sigma = np.random.default_rng(seed), math.sqrt(math.log1p(scatter.spread**2))
        runs, waits = random.lognormal(-(sigma**2) / 2, sigma, (2, len(itinerary.minutes)))
        runs *= itinerary.minutes
        runs += random.gamma(random.poisson(runs * scatter.breakdowns_per_min), scatter.repair_min)
        self._minutes, self._wait_factors = runs.tolist(), waits.tolist()
        self._left_at = [0.0] * len(runs)
        self._arrivals: list[Any] = []
        self._lasts = {chain.tasks[-1] for chain in itinerary.chains if chain.tasks}
        for chain in (chain for chain in itinerary.chains if chain.tasks):
            self._arrivals.append(self._shop.timeout(chain.ready))
            self._arrivals += (self._shop.event() for _ in chain.tasks[1:])

    def order_ends(self) -> list[float]:
        for queue, timeline in zip(self._plan.queues, self._plan.timelines, strict=True):
            self._shop.process(self._machine(queue, timeline))
        self._shop.run()
        return [self._left_at[c.tasks[-1]] if c.tasks else c.ready for c in self._plan.chains]

    def _machine(self, queue: tuple[int, ...], timeline: Timeline) -> Generator[Any, Any, None]:
        shop, worked = self._shop, 0.0
        for task in queue:
            if not self._arrivals[task].processed:
                yield self._arrivals[task]
                worked = max(worked, timeline.work_by(shop.now))
            worked += self._minutes[task]
            yield shop.timeout(max(timeline.clock_at(worked) - shop.now, 0))
            self._hand_on(task)

    def _hand_on(self, task: int) -> None:
        now, factor = self._shop.now, self._wait_factors[task]
        waits = tuple((factor * minutes, timeline) for minutes, timeline in self._plan.waits[task])
        self._left_at[task] = after(waits, now)
        if task in self._lasts:
            return
        arrival = self._arrivals[task + 1]
        if waits:
            self._shop.timeout(self._left_at[task] - now).callbacks.append(arrival.trigger)
        else:
            arrival.succeed()
