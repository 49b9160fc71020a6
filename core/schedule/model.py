"""A problem as plain numbers: all that dispatching, the search and the replay need.

An *operation* is a step that takes a machine, and a *job* is an order. An operation has a *mode*
for each machine that may run it, and a mode has *ways*, which are its choices of speeds. Precedence
is *arcs*. Clock times are minutes from the plan's start.
"""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np

from ..arrays import Ints
from ..shop.timeline import DAY, Timeline

LARGE_SHOP = 5000
"""Operations. Past so many, timing a plan in plain Python takes a good part of a second."""
NO_FAMILY = -1
TODAY = -1
"""In place of a way: today's speeds."""
Wait = tuple[float, Timeline]
"""So many minutes of that timeline."""


class Arc(NamedTuple):
    """From the end of an operation, through waits and outside work."""

    before: int
    waits: tuple[Wait, ...] = ()


@dataclass(frozen=True, eq=False)
class Mode:
    machine: int
    setup_min: float
    family: int
    minutes: tuple[float, ...]
    cost: tuple[float, ...]
    """Both by way, fastest and dearest first, without the set-up."""
    today: tuple[float, float]
    """The minutes and the cost at today's speeds."""
    attended: float = 1.0
    """The share of a person that its run takes."""
    begun: bool = False
    """It stands set up on this machine, until other work comes first."""

    def way_nearest(self, minutes: float) -> int:
        gaps = [abs(each - minutes) for each in self.minutes]
        return gaps.index(min(gaps))


@dataclass(frozen=True, eq=False)
class Operation:
    job: int
    modes: tuple[Mode, ...]
    release: float = 0.0
    arcs: tuple[Arc, ...] = ()
    head: float = 1.0
    """The share of its run after which the next operation may begin."""
    tail: float = 0.0
    """The share of its run that has to wait for the last parts of the one before."""


class Hedge(NamedTuple):
    """A job's real end is not its planned one."""

    leeway: float
    """It may be so many working minutes off, either way."""
    timeline: Timeline
    risk_price: float
    """For really being late at all."""


@dataclass(frozen=True)
class Job:
    """It ends at its release, or when the last of its arcs arrives."""

    operations: range
    release: float
    arcs: tuple[Arc, ...]
    due: float
    late_price: float
    """Per clock minute."""
    miss_price: float = 0.0
    """For being late at all, as planned."""
    hedge: Hedge | None = None


@dataclass(frozen=True)
class Resource:
    """A machine. Work for which it names no people needs nobody."""

    rate: float
    timeline: Timeline
    setters: tuple[int, ...] = ()
    runners: tuple[int, ...] = ()
    unattended_min: float = 0.0
    scatter: float | None = None
    """Of its times, if it has one of its own."""


@dataclass(frozen=True, slots=True)
class Anchor:
    """What it costs an operation to leave its place in the last plan."""

    before: int = -1
    link_price: float = 0.0
    """For following another on its machine."""
    machine: int = -1
    earliest: float = -math.inf
    latest: float = math.inf
    move_price: float = 0.0
    """For another machine, or a start outside those times."""


@dataclass(frozen=True, eq=False)
class Solution:
    """A plan without its times. Operations get machines and people in the order of the sequence."""

    sequence: Ints
    modes: Ints
    ways: Ints
    """Both by operation, and counted within it and its mode."""
    yielding: frozenset[int] = frozenset()
    """Operations whose run gets its person last, so that they can leave it to set up another."""


@dataclass
class Room:
    """How far a timetable has to reach. It grows when a plan ends later."""

    horizon: float = 64.0 * DAY


class Goal(NamedTuple):
    """The job that waits most urgently for an operation, and the clock minutes in between."""

    job: int
    minutes: float


@dataclass(frozen=True, eq=False)
class Model:
    operations: tuple[Operation, ...]
    jobs: tuple[Job, ...]
    machines: tuple[Resource, ...]
    people: tuple[Timeline, ...] = ()
    slack: float = 0.0
    """The most that speeds which the ways leave out could save."""
    usual_late_price: float = 0.0
    """Of the orders themselves, as some prices may stand for hard limits."""
    first: tuple[int, ...] = ()
    """Operations that go before all others, in this order, with all that they wait for."""
    held: Mapping[int, tuple[int, int | None]] = field(default_factory=dict)
    """By operation: its one mode, and perhaps its one way."""
    anchors: tuple[Anchor, ...] = ()
    """By operation, if there is a last plan to keep close to, or one is to follow another."""
    behind: Mapping[int, int] = field(default_factory=dict)
    """By operation, the one that it is to follow on its machine. A chain starts from its head."""
    room: Room = field(default_factory=Room)

    @cached_property
    def by_precedence(self) -> list[int]:
        """The operations, each after all that it waits for."""
        if all(arc.before < n for n, each in enumerate(self.operations) for arc in each.arcs):
            return [*range(len(self.operations))]
        before = {n: [arc.before for arc in each.arcs] for n, each in enumerate(self.operations)}
        return [*TopologicalSorter(before).static_order()]

    @cached_property
    def successors(self) -> list[list[int]]:
        found = [list[int]() for _ in self.operations]
        for number, each in enumerate(self.operations):
            for arc in each.arcs:
                found[arc.before].append(number)
        return found

    @cached_property
    def durations(self) -> list[float]:
        """By operation, about the clock minutes that it takes."""
        stretches = [machine.timeline.stretch for machine in self.machines]
        modes = (each.modes[0] for each in self.operations)
        return [max(m.setup_min + m.minutes[-1], 1e-9) * stretches[m.machine] for m in modes]

    @cached_property
    def goals(self) -> list[Goal]:
        found: dict[int, Goal] = {}

        def offer(arcs: tuple[Arc, ...], job: int, minutes: float) -> None:
            for before, waits in arcs:
                new = Goal(job, minutes + sum(wait for wait, _ in waits))
                found[before] = min(found.get(before, new), new, key=latest_end)

        def latest_end(goal: Goal) -> tuple[float, float]:
            return self.jobs[goal.job].due - goal.minutes, -goal.minutes

        for number, job in enumerate(self.jobs):
            offer(job.arcs, number, 0.0)
        for number in reversed(self.by_precedence):
            goal = found[number]
            offer(self.operations[number].arcs, goal.job, goal.minutes + self.durations[number])
        return [found[number] for number in range(len(self.operations))]

    @cached_property
    def may_yield(self) -> frozenset[int]:
        """Those not frozen that take a part of somebody who also sets up other machines."""
        setting = Counter(person for each in self.machines for person in each.setters)
        shared = [any(setting[p] > (p in e.setters) for p in e.runners) for e in self.machines]
        return frozenset(
            number
            for number, each in enumerate(self.operations if any(shared) else ())
            if any(shared[mode.machine] and 0 < mode.attended < 1 for mode in each.modes)
            and self.held.get(number, (0, None))[1] is None
        )

    @property
    def move_price(self) -> float:
        return max((each.move_price for each in self.anchors), default=0.0)

    def modes_of(self, operation: int) -> range:
        if held := self.held.get(operation):
            return range(held[0], held[0] + 1)
        return range(len(self.operations[operation].modes))

    def ways_of(self, operation: int, mode: int) -> range:
        if (held := self.held.get(operation)) and held[1] is not None:
            return range(held[1], held[1] + 1)
        return range(len(self.operations[operation].modes[mode].minutes))

    def with_all_before(self, operations: list[int]) -> list[int]:
        """Each after all that it waits for."""
        found, stack = dict[int, None](), operations[::-1]
        while stack:
            arcs = self.operations[stack[-1]].arcs
            if missing := [arc.before for arc in arcs if arc.before not in found]:
                stack += missing
            else:
                found[stack.pop()] = None
        return [*found]

    def in_order_of(self, keys: list[float]) -> Ints:
        """A sequence by each operation's key, in which none comes before one that it waits for."""
        keys, order = [*keys], np.array(self.by_precedence, np.intp)
        for number in self.by_precedence:
            for arc in self.operations[number].arcs:
                keys[number] = max(keys[number], keys[arc.before])
        return order[np.argsort(np.array(keys)[order], kind="stable")]

    def conforming(self, solution: Solution) -> Solution:
        """With the first operations in front, and the held ones as and where they are held."""
        modes, ways = solution.modes.copy(), solution.ways.copy()
        for number, (mode, _) in self.held.items():
            own = self.ways_of(number, mode)
            modes[number], ways[number] = mode, min(max(ways[number], own[0]), own[-1])
        first, rest = np.array(self.first, np.intp), solution.sequence
        for number, ahead in self.behind.items():
            turns = np.argsort(rest).astype(float)
            earlier = self.with_all_before([number])
            turn, turns[earlier] = turns[ahead], np.minimum(turns[earlier], turns[ahead] - 0.5)
            turns[[ahead, number]] = turn, turn + 0.5
            rest = self.in_order_of(turns.tolist())
        return Solution(
            np.append(first, rest[~np.isin(rest, first)]), modes, ways, solution.yielding
        )

    def unstaffed(self) -> "Model":
        """As if no work needed anybody."""
        machines = tuple(replace(each, setters=(), runners=()) for each in self.machines)
        return replace(self, machines=machines, people=()) if self.people else self

    def unanchored(self) -> "Model":
        """Pins hold, but moving an operation is free."""
        jobs = tuple(replace(each, miss_price=0.0) for each in self.jobs)
        pinned = (
            Anchor(each.before, each.link_price) if number in self.behind else Anchor()
            for number, each in enumerate(self.anchors if self.behind else ())
        )
        return replace(self, anchors=tuple(pinned), jobs=jobs)
