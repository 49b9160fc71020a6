"""What a line makes and costs with given cycles and buffers, on one set of random numbers.

full cost per part = all stations' rates / output + their wear
"""

from dataclasses import dataclass
from functools import cache

from ..errors import Fault, InputError
from .aim import Aim
from .balance import Balance
from .buffers import Buffers
from .experiment import MAX_REPLICATIONS, specs_of
from .measures import Estimate
from .stations import Line
from .wording import meets

REPLICATIONS = 10
_STEPS_PER_TRY = 1.2e6
_LONGER_TO_CONFIRM = 3
_LEAST_PARTS = 1000
_MOST_STEPS_A_PART = 300

Cycles = tuple[float, ...]
"""One for each station."""


@dataclass(frozen=True, eq=False)
class Outcome:
    parts_per_hour: Estimate
    full_cost: Estimate


class Tries:
    def __init__(self, line: Line, balance: Balance, aim: Aim, longer: int, *, fresh: bool) -> None:
        from .recursion import Runs

        self.line, self.balance, self.curves = line, balance, balance.curves
        self.wanted = aim.parts_per_hour or 0.0
        self.steady = balance.whole.cycle_min
        # Behind a station that is often down, the others may do best to take their time.
        slowest = max(self.steady, *self.curves.own_best)
        self.longest = slowest / max(min(each.availability for each in line.stations), 0.5)
        self._settings = cache(lambda cycles: self.curves.each_at(cycles).settings)
        self.outcome = cache(self._outcome)
        self.parts = _parts(line, self.longest, longer, fresh)
        places = max(aim.places or 0, sum(line.buffers))
        warm_up = max(self.parts // 10, min(3 * places, self.parts))
        first = 0 if fresh else MAX_REPLICATIONS
        runs = range(first, first + REPLICATIONS)
        self._runs = Runs(specs_of(line), aim.seed, runs, (warm_up, self.parts), self.longest)

    def parts_per_hour(self, cycles: Cycles, buffers: Buffers) -> Estimate:
        return self.outcome(cycles, buffers).parts_per_hour

    def cost(self, cycles: Cycles, buffers: Buffers) -> float:
        return float(self.outcome(cycles, buffers).full_cost.mean)

    def output(self, cycles: Cycles, buffers: Buffers) -> float:
        """The low end of its interval, so that other random numbers bear it out."""
        found = self.parts_per_hour(cycles, buffers)
        return float(found.mean - found.margin)

    def is_enough(self, cycles: Cycles, buffers: Buffers) -> bool:
        return not self.wanted or meets(self.output(cycles, buffers), self.wanted)

    def _outcome(self, cycles: Cycles, buffers: Buffers) -> Outcome:
        settings = self._settings(cycles)
        output = self._runs.parts_per_hour(settings.busy_min, buffers)
        cost = 60 * self.curves.rates.sum() / output.samples + settings.wear_cost.sum()
        return Outcome(output, Estimate(cost))


def _parts(line: Line, longest_min: float, longer: int, fresh: bool) -> int:
    steps = _STEPS_PER_TRY * (_LONGER_TO_CONFIRM if fresh else 1)
    per_part = sum(1 + 2 * longest_min / each.mttf_min for each in line.stations)
    if per_part > _MOST_STEPS_A_PART:
        cause = "The stations would fail a hundred times or more for each part."
        raise InputError([Fault(cause, "Give their time between failures in minutes.")])
    parts = longer * max(steps / (REPLICATIONS * per_part), _LEAST_PARTS)
    return int(float(f"{parts:.2g}"))
