"""Runs short enough to follow a slider."""

from dataclasses import replace

from ..arrays import Floats
from ..errors import NoPlanError
from .balance import Balance
from .experiment import Comparison, RunLength, Trial, compare
from .simulator import buffer_trace
from .stations import Line

_QUICK_STEPS = 100_000
_TRACED_CYCLES = 400


def quick_comparison(line: Line, balance: Balance, seed: int) -> Comparison:
    trial = Trial(line, balance)
    parts = 1000 * _QUICK_STEPS / trial.steps(RunLength(1000))
    length = RunLength(max(100, int(float(f"{parts:.1g}"))), seed=seed)
    if trial.steps(length) > 20 * _QUICK_STEPS:
        raise NoPlanError(
            "Stations fail so often per part that even a first look takes a while. Check the time "
            "between failures, or start the runs with the button."
        )
    return compare([trial], length)[0]


def buffer_traces(result: Comparison) -> tuple[float, dict[str, Floats]]:
    """The minutes traced, and under each strategy every buffer's level once per cycle."""
    length = replace(result.length, parts=min(result.length.parts, 2000), replications=1)
    minutes = _TRACED_CYCLES * result.trial.balance.whole.cycle_min
    return minutes, {
        side: buffer_trace(
            result.trial.tasks(length, dynamic=side == "dynamic")[0], minutes, _TRACED_CYCLES
        )
        for side in ("fixed", "dynamic")
    }
