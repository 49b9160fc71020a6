"""A plan played through by the shop's own timing, with scatter in its times and with breakdowns.

Each machine keeps to its list. Once its next step is overdue, it takes the first that is waiting.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats
from .. import timetable, timing
from ..evaluation import Timing, timed
from ..memo import memoised
from ..model import Mode, Model, Solution
from ..objective import ON_TIME_MIN
from ..plan import Plan
from ..timetable import NONE, Slot, as_arrays, records
from .playing import Turn, play

SAFE_SHARE = 0.9
_REPLAYS = 40, 200
_MOST_STEPS_PLAYED = 400_000
_MOST_PLAYED_IN_PYTHON = 20_000
"""So many steps take less time than loading the compiled code."""
PATIENCE_MIN = 60.0


@dataclass(frozen=True)
class Scatter:
    spread: float
    """The standard deviation of a step's time over its mean. Times are lognormal."""
    breakdowns_per_min: float
    repair_min: float
    """Both in a machine's working time. Breakdowns come at random, and repairs are exponential."""


DEFAULT_SCATTER = Scatter(0.2, 5 / 60_000, 240.0)


@dataclass(frozen=True, eq=False)
class Risk:
    """By each order's position in the book."""

    chances: Floats
    """Of being on time. An order without a date of its own is never late."""
    safe_ends: Floats
    """Clock times that hold nine times in ten."""


def risk_of(plan: Plan, scatter: Scatter) -> Risk:
    return risk_in(plan.problem.model, ends_of(plan, scatter))


@memoised
def ends_of(plan: Plan, scatter: Scatter) -> Floats:
    return ends_under(plan.problem.model, plan.solution, scatter)


def seeds_for(model: Model, scatter: Scatter) -> range:
    """Where nothing is left to chance, one replay tells all."""
    return range(replays_for(model) if scatter.spread or scatter.breakdowns_per_min else 1)


def ends_under(model: Model, solution: Solution, scatter: Scatter) -> Floats:
    return replayed(model, solution, scatter, seeds_for(model, scatter))


def replays_for(model: Model) -> int:
    """Fewer for a large shop, so that none takes much longer than 2,000 steps do."""
    return max(min(_MOST_STEPS_PLAYED // max(len(model.operations), 1), _REPLAYS[1]), _REPLAYS[0])


def risk_in(model: Model, ends: Floats) -> Risk:
    dues = np.array([job.due for job in model.jobs])
    safe = np.quantile(ends, SAFE_SHARE, axis=0, method="inverted_cdf")
    return Risk((ends - dues <= ON_TIME_MIN).mean(axis=0), safe)


def replayed(
    model: Model,
    solution: Solution,
    scatter: Scatter,
    seeds: Iterable[int],
    *,
    compiled: bool = False,
) -> Floats:
    """When each job ends, with a row for each seed. Many steps are `compiled` in any case."""
    planned, all_seeds = timed(model, solution), [*seeds]
    compiled |= len(all_seeds) * len(model.operations) > _MOST_PLAYED_IN_PYTHON
    draws, stage = _Draws(planned, scatter), _Stage(planned, solution, compiled)
    ends = np.zeros((len(all_seeds), len(model.jobs)))
    for seed, row in zip(all_seeds, ends, strict=True):
        minutes = draws.minutes(seed)
        while not stage.holds(*minutes, row):
            stage = _Stage(timed(model, solution), solution, compiled, stage.room)
    return ends


def _turns(planned: Timing) -> list[Turn]:
    t, turns = planned.timetable, []
    for slot in t.slots:
        overdue = planned.model.machines[slot.machine].timeline.end_of(slot.start, PATIENCE_MIN)
        turns.append(Turn(slot.release, overdue))
    for number, slot in enumerate(t.slots):
        if slot.before != NONE:
            turns[slot.before].next = number
    return turns


class Luck(NamedTuple):
    """By operation."""

    factors: Floats
    """On its set-up and its run."""
    repairs: Floats
    wait_factors: Floats
    """On the waits that follow it."""


def luck_of(model: Model, scatter: Scatter, seed: int) -> Luck:
    """Before any machine is chosen."""
    modes = [each.modes[0] for each in model.operations]
    minutes = np.array([mode.setup_min + mode.minutes[-1] for mode in modes])
    return _drawn(_spreads(model, scatter, modes), minutes, scatter, seed)


def _spreads(model: Model, scatter: Scatter, chosen: Iterable[Mode | Slot]) -> Floats:
    own = (model.machines[each.machine].scatter or scatter.spread for each in chosen)
    return np.array([*own]) * bool(scatter.spread)


def _drawn(spreads: Floats, minutes: Floats, scatter: Scatter, seed: int) -> Luck:
    # With a stream for each, a quoted order leaves the luck of the others as it was.
    times, failures, repairs = (np.random.default_rng([seed, each]) for each in range(3))
    sigmas = np.sqrt(np.log1p(np.stack([spreads, np.full_like(spreads, scatter.spread)], 1) ** 2))
    work, wait = np.exp(sigmas * times.standard_normal(sigmas.shape) - sigmas**2 / 2).T
    counts = failures.poisson(scatter.breakdowns_per_min * work * minutes)
    return Luck(work, repairs.gamma(counts, scatter.repair_min), wait)


class _Draws:
    def __init__(self, planned: Timing, scatter: Scatter) -> None:
        t, self._scatter = planned.timetable, scatter
        times = [(slot.setup_min, slot.set_up, slot.run_min) for slot in t.slots]
        self._setups, self._made, self._runs = np.array(times).reshape(-1, 3).T
        self._waits = np.array([wait.minutes for wait in t.waits])
        befores = [arc.before for arc in t.arcs for _ in range(arc.first_wait, arc.end_wait)]
        self._befores = np.array(befores, np.intp)
        self._spreads = _spreads(planned.model, scatter, t.slots)

    def minutes(self, seed: int) -> tuple[Floats, Floats, Floats]:
        """Of the set-ups, the runs with their repairs, and the waits."""
        work, repairs, wait = _drawn(self._spreads, self._made + self._runs, self._scatter, seed)
        return work * self._setups, work * self._runs + repairs, wait[self._befores] * self._waits


class _Stage:
    """A plan's timetable, taken over for playing, in lists or in arrays."""

    def __init__(self, planned: Timing, solution: Solution, compiled: bool, room: int = 0) -> None:
        t, turns, self._model = planned.timetable, _turns(planned), planned.model
        self.room = room or 2 * t.tally[0].bookings + 64
        self._play: Callable[..., bool] = _compiled_play() if compiled else play
        lists: Any = solution.sequence.tolist(), turns, [NONE] * len(t.machines)
        if compiled:
            timing.take_back(t, 0)
            t = as_arrays(t, self.room)
            lists = np.array(lists[0]), records(turns, Turn), np.array(lists[2])
        self._timetable, self._lists, self._horizon = t, lists, planned.timetable.tally[0].horizon

    def holds(self, setups: Floats, runs: Floats, waits: Floats, ends: Any) -> bool:
        """Plays with those minutes. If they overflow it, its room grows for the next one."""
        t = self._timetable
        self._set(t.slots, "setup_min", setups)
        self._set(t.slots, "run_min", runs)
        self._set(t.waits, "minutes", waits)
        if not self._play(t, *self._lists, ends):
            self.room *= 4
        elif (end := float(ends.max(initial=0))) >= self._horizon:
            self._model.room.horizon = max(2 * self._horizon, end)
        else:
            return True
        return False

    def _set(self, rows: Sequence[Any], field: str, values: Floats) -> None:
        if isinstance(rows, np.ndarray):
            rows[field] = values
        else:
            for row, value in zip(rows, values.tolist(), strict=True):
                setattr(row, field, value)


@cache
def _compiled_play() -> Callable[..., bool]:
    from ...compiling import entry

    return entry(play, timetable, timing)
