"""What other buffers and fewer failures would be worth, at the same cycles."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .aim import Aim
from .experiment import Trial
from .measures import Estimate
from .stations import Line
from .tries import Tries

_BUFFERS = 0, 2, 5, 10, 20, 50


@dataclass(frozen=True, eq=False)
class Gain:
    change: str
    """It may hold a station's name."""
    parts_per_hour: Estimate
    saving: Estimate


def gains_of(trial: Trial, seed: int) -> list[Gain]:
    line, whole = trial.line, trial.balance.whole
    cycles = tuple(np.maximum(whole.settings.busy_min, trial.balance.curves.shortest).tolist())

    def tries_of(line: Line) -> Tries:
        return Tries(line, trial.balance, Aim(seed=seed), 1, fresh=True)

    tries = tries_of(line)
    now, outcomes = tries.outcome(cycles, line.buffers), {}
    for size in _BUFFERS:
        if (buffers := (size,) * len(line.buffers)) != line.buffers:
            outcomes[f"Every buffer has {size} places"] = tries.outcome(cycles, buffers)
    for station in (each for each in line.stations if each.mttf_min < math.inf):
        better = replace(station, mttf_min=2 * station.mttf_min)
        changed = Line(tuple(better if each is station else each for each in line.stations))
        outcome = tries_of(changed).outcome(cycles, line.buffers)
        outcomes[f"{station.name} fails half as often"] = outcome
    return [
        Gain(name, e.parts_per_hour.minus(now.parts_per_hour), now.full_cost.minus(e.full_cost))
        for name, e in outcomes.items()
    ]
