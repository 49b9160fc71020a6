"""Fixed against dynamic cycle times, on the same random numbers."""

import math
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..errors import Fault, InputError, require_between
from ..replications import run_tasks
from .balance import Balance
from .measures import Measures, measures_of
from .simulator import Record, StationSpec, Task
from .stations import Line

Runner = Callable[[Sequence[Task]], list[Record]]

MAX_REPLICATIONS = 1000
MAX_STEPS = 2e9
_QUICK_STEPS = 100_000
_STEPS_TO_SET_UP = 60
_ENOUGH_FAILURES = 50
_STILL_FILLING = 0.01


def specs_of(line: Line) -> tuple[StationSpec, ...]:
    return tuple(
        StationSpec(zlib.crc32(s.name.encode()), s.mttf_min, s.mttr_min, s.variation, s.buffer)
        for s in line.stations
    )


@dataclass(frozen=True)
class RunLength:
    parts: int = 10_000
    """Measured per replication, after a warm-up."""
    replications: int = 10
    seed: int = 1

    def __post_init__(self) -> None:
        require_between("number of parts", self.parts, 9)
        require_between("number of replications", self.replications, 0, MAX_REPLICATIONS + 1)
        require_between("seed", self.seed, -1)


@dataclass(frozen=True)
class Trial:
    """A line, and the balance of one with the same cutting data."""

    line: Line
    balance: Balance

    def warm_up(self, length: RunLength) -> int:
        """A tenth of the parts, or up to all of them if the line has many places to fill."""
        places = sum(station.buffer + 1 for station in self.line.stations[:-1])
        return max(length.parts // 10, min(3 * places, length.parts))

    def steps(self, length: RunLength) -> float:
        """Roughly the events of both strategies' replications: one per part, more per failure."""
        stations, busy = self.line.stations, self.balance.whole.settings.busy_min
        failures = sum(minutes / s.mttf_min for s, minutes in zip(stations, busy, strict=True))
        per_part = len(stations) + failures * (3 + len(stations) / 4)
        filling = sum(station.buffer for station in stations[:-1]) * len(stations) / 2
        each = (length.parts + self.warm_up(length)) * per_part + _STEPS_TO_SET_UP * len(stations)
        return float(2 * length.replications * (each + min(filling, 10 * each)))

    def too_few_failures(self, parts: int) -> list[str]:
        failures = (
            parts * busy / s.mttf_min
            for busy, s in zip(
                self.balance.whole.settings.busy_min, self.line.stations, strict=True
            )
            if s.availability < 0.999
        )
        words = "Some stations hardly failed in these runs, so their breakdowns are poorly counted."
        return [words] if min(failures, default=math.inf) < _ENOUGH_FAILURES else []

    def tasks(self, length: RunLength, *, dynamic: bool) -> list[Task]:
        groups = self.balance.groups.values() if dynamic else [self.balance.whole]
        paces = {
            (g.first, g.end): list(
                zip(g.settings.busy_min.tolist(), g.settings.wear_cost.tolist(), strict=True)
            )
            for g in groups
        }
        return [
            Task(
                specs_of(self.line),
                paces,
                length.seed,
                replication,
                self.warm_up(length),
                length.parts,
            )
            for replication in range(length.replications)
        ]


@dataclass(frozen=True, eq=False)
class Comparison:
    trial: Trial
    length: RunLength
    fixed: Measures
    dynamic: Measures

    @cached_property
    def difference(self) -> Measures:
        """Dynamic less fixed."""
        return self.dynamic.minus(self.fixed)

    @property
    def parts_simulated(self) -> int:
        return 2 * self.length.replications * (self.length.parts + self.trial.warm_up(self.length))

    @property
    def cautions(self) -> list[str]:
        """Signs that the runs were too short for their intervals to be trusted."""
        found, parts = [], self.length.parts * self.length.replications
        found += self.trial.too_few_failures(parts)
        if self.fixed.filling.mean > _STILL_FILLING:
            found.append(
                "The buffers were still filling during these runs, so the line had not settled."
            )
        return found

    @property
    def verdict(self) -> str:
        """On the full cost: `pays`, `costs`, `noise`, or `same` where nothing differed."""
        change = self.difference.full_cost
        if abs(change.samples).max() <= 1e-9 * self.fixed.full_cost.mean:
            return "same"
        if not abs(change.mean) > change.margin:
            return "noise"
        return "pays" if change.mean < 0 else "costs"


def first_look(trial: Trial, seed: int) -> RunLength:
    """Runs short enough to follow a slider."""
    parts = 1000 * _QUICK_STEPS / trial.steps(RunLength(1000))
    return RunLength(max(100, int(float(f"{parts:.1g}"))), seed=seed)


def compare(
    trial: Trial, length: RunLength, runner: Runner = run_tasks, most_steps: float = MAX_STEPS
) -> Comparison:
    if (steps := trial.steps(length)) > most_steps:
        cause = (
            f"This would take too long: about {steps / 1e6:,.1f} million simulated events, where "
            f"{most_steps / 1e6:,.1f} million are allowed."
        )
        remedy = f"Cut parts times replications to {most_steps / steps:.2g} of what it is."
        raise InputError([Fault(cause, f"{remedy} Very frequent failures also add events.")])
    records = runner([*trial.tasks(length, dynamic=False), *trial.tasks(length, dynamic=True)])
    sides = records[: length.replications], records[length.replications :]
    fixed, dynamic = (measures_of(each, trial.balance.curves.rates) for each in sides)
    return Comparison(trial, length, fixed, dynamic)
