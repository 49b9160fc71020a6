"""One SimPy run of a line, from plain numbers to a plain record.

The first station never starves and the last never blocks. A buffer counts waiting parts only, and a
finished part stays in its station while the buffer is full. A station fails only while it works,
and then resumes the part. It takes its time for a part from the run of stations round it that are
not down when the part starts.
"""

import itertools
import math
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass

import numpy as np
import simpy

from ..arrays import Floats

STATES = ("working", "starved", "blocked", "down")
_WORKING, _STARVED, _BLOCKED, _DOWN = range(4)
_FAILURES, _REPAIRS, _VARIATION = range(3)
_DRAWS_AT_ONCE = 256

Draw = Callable[[int], Floats]
Process = Generator[simpy.Event, None, None]


@dataclass(frozen=True)
class StationSpec:
    stream: int
    """Names the station's random numbers, which so follow it to any place in the line."""
    mttf_min: float
    mttr_min: float
    variation: float
    buffer: int


@dataclass(frozen=True)
class Task:
    stations: tuple[StationSpec, ...]
    paces: dict[tuple[int, int], list[tuple[float, float]]]
    """By run of stations: each one's minutes and wear cost per part. Fixed cycles have only one."""
    seed: int
    replication: int
    warm_up: int
    parts: int

    def __call__(self) -> "Record":
        return simulate(self)


@dataclass(frozen=True, eq=False)
class Record:
    """Totals between two moments. Arrays are by station."""

    minutes: float
    state_minutes: Floats
    started: Floats
    finished: Floats
    work_minutes: Floats
    wear_cost: Floats
    waiting_part_minutes: Floats
    """For the buffer after each station."""

    def since(self, earlier: "Record") -> "Record":
        return Record(
            *(
                now - then
                for now, then in zip(vars(self).values(), vars(earlier).values(), strict=True)
            )
        )


def simulate(task: Task) -> Record:
    """The totals for the parts after the warm-up."""
    run = Run(task)
    run.until_finished(task.warm_up)
    before = run.record()
    run.until_finished(task.warm_up + task.parts)
    return run.record().since(before)


class _Station:
    __slots__ = (
        *("capacity", "finished", "level", "pace", "since", "started", "state", "state_minutes"),
        *("wait", "waited", "wear_cost", "work_minutes"),
    )

    def __init__(self, capacity: int, pace: tuple[float, float], wait: simpy.Event) -> None:
        self.capacity, self.pace, self.wait = capacity, pace, wait
        self.state, self.since, self.state_minutes = _WORKING, 0.0, [0.0] * len(STATES)
        self.level = self.started = self.finished = 0
        self.work_minutes = self.wear_cost = 0.0
        # The times at which parts left its buffer, less those at which they came.
        self.waited = 0.0

    def resume(self, now: float) -> None:
        self.state_minutes[self.state] += now - self.since
        self.state = _WORKING


class Run:
    def __init__(self, task: Task) -> None:
        self.task, self.env = task, simpy.Environment()
        self._goal, self._reached = 0, self.env.event()
        paces = task.paces[0, len(task.stations)]
        self.stations = [
            _Station(spec.buffer, pace, self.env.event())
            for spec, pace in zip(task.stations, paces, strict=True)
        ]
        for index in range(len(self.stations)):
            self.env.process(self._work(index))

    def until_finished(self, parts: int) -> None:
        if parts > self.stations[-1].finished:
            self._goal, self._reached = parts, self.env.event()
            self.env.run(self._reached)

    def record(self) -> Record:
        now, stations = self.env.now, self.stations
        states = np.array([station.state_minutes for station in stations])
        for row, station in zip(states, stations, strict=True):
            row[station.state] += now - station.since
        states[:, _WORKING] = now - states[:, _STARVED:].sum(axis=1)
        counts = [
            (s.started, s.finished, s.work_minutes, s.wear_cost, s.waited + s.level * now)
            for s in stations
        ]
        return Record(now, states, *np.array(counts).T)

    def _work(self, index: int) -> Process:
        # This loop is all of the running time, so it is flat and raises one event per part.
        env, timeout, own = self.env, self.env.timeout, self.stations[index]
        before = self.stations[index - 1] if index else None
        after = self.stations[index + 1] if index + 1 < len(self.stations) else None
        failures, repairs, factors = self._streams(self.task.stations[index])
        until_failure, now = next(failures), 0.0
        while True:
            if before is None:
                pass
            elif before.state == _BLOCKED:
                # Its part moves up as this one is taken, so the level stays.
                before.resume(now)
                before.wait.succeed()
            elif before.level:
                before.level -= 1
                before.waited += now
            else:
                own.state, own.since, own.wait = _STARVED, now, simpy.Event(env)
                yield own.wait
            own.started += 1
            minutes, wear_cost = own.pace
            left = minutes = minutes * next(factors)
            while left > until_failure:
                yield from self._break_down(own, until_failure, next(repairs))
                left, until_failure = left - until_failure, next(failures)
            until_failure -= left
            yield timeout(left)
            now = env.now
            own.finished += 1
            own.work_minutes += minutes
            own.wear_cost += wear_cost
            if after is None:
                if own.finished == self._goal:
                    self._reached.succeed()
            elif after.state == _STARVED:
                after.resume(now)
                after.wait.succeed()
            elif own.level < own.capacity:
                own.level += 1
                own.waited -= now
            else:
                own.state, own.since, own.wait = _BLOCKED, now, simpy.Event(env)
                yield own.wait
                now = env.now

    def _break_down(self, station: _Station, after: float, repair: float) -> Process:
        yield self.env.timeout(after)
        station.state, station.since = _DOWN, self.env.now
        self._set_paces()
        yield self.env.timeout(repair)
        station.resume(self.env.now)
        self._set_paces()

    def _set_paces(self) -> None:
        if len(self.task.paces) > 1:
            down = [n for n, station in enumerate(self.stations) if station.state == _DOWN]
            for last_down, end in itertools.pairwise([-1, *down, len(self.stations)]):
                for n, pace in enumerate(
                    self.task.paces.get((last_down + 1, end), ()), last_down + 1
                ):
                    self.stations[n].pace = pace

    def _streams(self, spec: StationSpec) -> tuple[Iterator[float], ...]:
        def stream(draw: Draw) -> Iterator[float]:
            return itertools.chain.from_iterable(
                draw(_DRAWS_AT_ONCE).tolist() for _ in itertools.count()
            )

        return tuple(map(stream, draws_for(spec, self.task.seed, self.task.replication)))


def draws_for(spec: StationSpec, seed: int, replication: int) -> tuple[Draw, Draw, Draw]:
    """Working times between failures, repair times, and factors on the cycle."""

    def gamma(purpose: int, mean: float, variation: float) -> Draw:
        if variation < 1e-6 or math.isinf(mean):
            return lambda count: np.full(count, float(mean))
        key = replication, spec.stream, purpose
        random = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))
        shape = variation**-2
        return lambda count: random.gamma(shape, mean / shape, count)

    return (
        gamma(_FAILURES, spec.mttf_min, 1),
        gamma(_REPAIRS, spec.mttr_min, 1),
        gamma(_VARIATION, 1, spec.variation),
    )
