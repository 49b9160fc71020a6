"""A shop as plain numbers: all that the dispatcher, the search and the bounds need.

A *task* is a step that takes a machine. It has a *mode* for each machine that may run it, and each
mode has *ways*, which are its choices of speeds. Clock times are minutes from the plan's start.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints
from ..machines.timeline import Timeline

NO_FAMILY = -1
Wait = tuple[float, Timeline]
"""So many minutes of that timeline."""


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


@dataclass(frozen=True, eq=False)
class Task:
    order: int
    modes: tuple[Mode, ...]
    waits: tuple[Wait, ...] = ()
    """Those that follow it."""


@dataclass(frozen=True)
class Chain:
    """An order's tasks, which follow each other."""

    tasks: range
    ready: float
    """When the first may start, or when the order ends if it has none."""
    due: float
    late_price: float
    """Per clock minute."""


@dataclass(frozen=True, eq=False)
class Sequence:
    """A plan without its times. Each machine runs its tasks in the order in which they stand."""

    tasks: Ints
    modes: Ints
    ways: Ints
    """Both by task, and counted within the task and the mode."""


@dataclass(frozen=True, eq=False)
class Shop:
    tasks: tuple[Task, ...]
    chains: tuple[Chain, ...]
    rates: tuple[float, ...]
    timelines: tuple[Timeline, ...]
    """Both by machine."""
    slack: float = 0.0
    """The most that speeds which the ways leave out could save."""
    usual_late_price: float = 0.0
    """Given where some prices stand for hard limits, and so would spoil an average."""

    @cached_property
    def late_prices(self) -> Floats:
        return np.array([chain.late_price for chain in self.chains])

    @cached_property
    def dues(self) -> Floats:
        return np.array([chain.due for chain in self.chains])


def after(waits: tuple[Wait, ...], clock: float) -> float:
    for minutes, timeline in waits:
        clock = timeline.end_of(clock, minutes)
    return clock
