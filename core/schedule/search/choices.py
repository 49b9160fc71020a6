"""What the search may choose, and a solution under search, as arrays for compiled code."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..model import NO_FAMILY, Anchor, Model, Solution
from ..timetable import Slot, layout_of, records
from .parameters import Parameters

Array = Any
SWAP, SHIFT, JOB, REASSIGN, FAMILY, SPEED, PRIORITY, YIELD = range(8)


@dataclass(slots=True)
class Options:
    """An operation's modes, and its job's operations."""

    first_mode: int
    end_mode: int
    first_of_job: int
    end_of_job: int
    may_yield: bool


@dataclass(slots=True)
class Mode:
    setup_min: float
    attended: float
    machine: int
    family: int
    first_way: int
    end_way: int
    begun: bool
    own_mode: int
    own_way: int
    """The model's numbers for it and its first way."""


@dataclass(slots=True)
class Way:
    minutes: float
    cost: float


class Choices(NamedTuple):
    operations: Array
    modes: Array
    ways: Array
    anchors: Array
    mix: Array
    """The moves' cumulative shares."""
    parameters: Array
    fixed: int
    """So many at the head of the sequence stay there."""
    settling: float
    """Below this temperature, the fine steps between speeds begin to tell. 0 without any."""


@dataclass(slots=True)
class Pick:
    """An operation in a solution. Its stamps hold the number of the move that last did each."""

    paid: float = 0.0
    mode: int = 0
    way: int = 0
    position: int = 0
    changed: int = 0
    logged: int = 0
    dragged: int = 0


@dataclass(slots=True)
class Ledger:
    total: float = 0.0
    best: float = np.inf
    work: float = 0.0
    move: int = 0
    drag: int = 0
    low: int = 0
    high: int = 0
    """The positions that the move has touched."""
    booked: int = 0
    """The bookings hold for the sequence up to this position."""
    logged: int = 0
    path_length: int = 0
    yielding: bool = False
    """A run may have given way to a later set-up, so no part of the sequence stands alone."""


class State(NamedTuple):
    """A replica's, beside its timetable."""

    sequence: Array
    picks: Array
    penalties: Array
    """By job: as they stand, and under the move that is tried."""
    best: Array
    """Its rows are the sequence, the modes, the ways, and which operations yield."""
    old_sequence: Array
    log: Array
    old_slots: Array
    old_picks: Array
    """These four take a move back."""
    bookings_before: Array
    """By position."""
    last: Array
    """By machine."""
    path: Array
    aside: Array
    ledger: Array
    random: Array


def choices_of(model: Model, parameters: Parameters) -> Choices:
    options, modes, minutes, costs = [], list[Mode](), list[float](), list[float]()
    for number, operation in enumerate(model.operations):
        first, job = len(modes), model.jobs[operation.job].operations
        for choice in model.modes_of(number):
            m, own = operation.modes[choice], model.ways_of(number, choice)
            ways = len(costs), len(costs) + len(own)
            modes.append(
                Mode(
                    m.setup_min, m.attended, m.machine, m.family, *ways, m.begun, choice, own.start
                )
            )
            minutes += m.minutes[own.start : own.stop]
            costs += m.cost[own.start : own.stop]
        options.append(Options(first, len(modes), job.start, job.stop, number in model.may_yield))
    table = np.zeros(len(costs), layout_of(Way))
    table["minutes"], table["cost"] = minutes, costs
    shares = {
        SWAP: 3,
        SHIFT: 2.5,
        JOB: 3,
        REASSIGN: 4 * (len(modes) > len(options)),
        FAMILY: 2 * any(each.family != NO_FAMILY for each in modes),
        SPEED: 2 * (len(costs) > len(modes)),
        PRIORITY: 3 * bool(model.people),
        YIELD: 2 * bool(model.may_yield),
    }
    return Choices(
        records(options, Options),
        records(modes, Mode),
        table,
        records(model.anchors, Anchor),
        np.cumsum([*shares.values()]) / sum(shares.values()),
        records([parameters], Parameters),
        len(model.first),
        parameters.settling * float(np.mean(costs)) * bool(shares[SPEED]),
    )


def is_all_sequence(choices: Choices) -> bool:
    """No machine, set-up or speed can be chosen."""
    return bool(choices.mix[SPEED] == choices.mix[JOB])


def new_state(model: Model, seed: int) -> State:
    size = len(model.operations)

    def numbers(count: int) -> Array:
        return np.zeros(count, np.uint32)

    return State(
        numbers(size),
        np.zeros(size, layout_of(Pick)),
        np.zeros((2, len(model.jobs))),
        np.zeros((4, size), np.int32),
        numbers(size),
        numbers(size),
        np.zeros(size, layout_of(Slot)),
        np.zeros(size, layout_of(Pick)),
        np.zeros(size + 1, np.int32),
        np.zeros(len(model.machines), np.int32),
        numbers(size),
        numbers(size),
        records([Ledger()], Ledger),
        np.array([seed], np.uint64),
    )


def encoded(choices: Choices, solution: Solution) -> Array:
    """As in a state's `best`."""
    first = choices.operations["first_mode"]
    modes = first + solution.modes - choices.modes["own_mode"][first]
    ways = solution.ways + (choices.modes["first_way"] - choices.modes["own_way"])[modes]
    yields = np.isin(np.arange(len(modes)), [*solution.yielding])
    return np.array([solution.sequence, modes, ways, yields], np.int32)


def decoded(choices: Choices, rows: Array) -> Solution:
    sequence, modes, ways, yields = rows.astype(np.intp)
    own = choices.modes[modes]
    return Solution(
        sequence,
        own["own_mode"].astype(np.intp),
        ways - own["first_way"] + own["own_way"],
        frozenset(np.flatnonzero(yields).tolist()),
    )
