"""The cheapest cycles and buffers for an output, on the full cost with breakdowns.

Choices are compared on one set of runs. The figures come from another, and so does the verdict on
whether they meet the output.
"""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..arrays import Floats
from ..errors import quoted
from .aim import Aim
from .balance import Balance
from .buffers import Buffers, best_buffers, in_proportion, spread_evenly
from .experiment import Trial
from .measures import Estimate
from .paces import Paces
from .stations import Line
from .tries import Cycles, Outcome, Tries
from .wording import duration, meets, output_beside

_LEADS = 0, 0.5, 1
_WORTH_A_LEAD = 0.003
"""Of the cost. For less, one cycle for all is simpler to run."""
_MOST_PLACES_ADVISED = 2048
_LONGER_NEAR_THE_LIMIT = 4
_LONGER_IF_THOROUGH = 10


@dataclass(frozen=True, eq=False)
class LinePlan:
    aim: Aim
    trial: Trial
    """With the chosen cycle and buffers."""
    outcome: Outcome
    baseline: Outcome
    """With the buffers as they were."""
    against_today: bool
    """Otherwise the baseline is the cycle that would be best if the line never stopped."""
    steady_min: float
    cycles: Cycles
    keeps_today: bool
    curve: Floats
    """Rows of cycle, parts per hour and full cost, from the search."""
    parts: int
    shortfall: str
    """What would give the output, if the plan's own falls short. The plan is then the fastest."""

    @property
    def cycle_min(self) -> float:
        return self.trial.balance.whole.cycle_min

    @property
    def has_one_cycle(self) -> bool:
        return len({*self.cycles}) == 1

    @property
    def buffers(self) -> Buffers:
        return self.trial.line.buffers

    @property
    def saving(self) -> Estimate:
        return self.baseline.full_cost.minus(self.outcome.full_cost)


def plan_line(line: Line, balance: Balance, aim: Aim) -> LinePlan:
    today, buffers = _today(line), line.buffers
    for longer in (_LONGER_IF_THOROUGH,) if aim.thorough else (1, _LONGER_NEAR_THE_LIMIT):
        search, check = (Tries(line, balance, aim, longer, fresh=each) for each in (False, True))
        if aim.places is not None:
            buffers = _shared_out(search, aim.places, buffers, today)
        paces, cycles = _best_paces(search, check, buffers, today)
        output = check.parts_per_hour(cycles, buffers)
        if check.is_enough(cycles, buffers) or output.mean + 2 * output.margin < check.wanted:
            break
    stations = (replace(s, buffer=b) for s, b in zip(line.stations, (*buffers, 0), strict=True))
    return LinePlan(
        aim,
        Trial(replace(line, stations=tuple(stations)), balance.at_cycles(cycles)),
        check.outcome(cycles, buffers),
        check.outcome(today or (search.steady,) * len(cycles), line.buffers),
        today is not None,
        search.steady,
        cycles,
        cycles == today,
        _curve(paces, cycles, buffers, check.outcome(cycles, buffers)),
        check.parts,
        "" if meets(float(output.mean), check.wanted) else _remedy(check, cycles, aim),
    )


def _today(line: Line) -> Cycles | None:
    fixed = (each.fixed_min and each.fixed_min + each.handling_min for each in line.stations)
    cycles = tuple(
        each.cycle_min or other for each, other in zip(line.stations, fixed, strict=True)
    )
    return cycles if all(cycles) else None


def _shared_out(search: Tries, places: int, buffers: Buffers, today: Cycles | None) -> Buffers:
    """The best buffers depend on the cycles, and those on the buffers."""
    starts = {spread_evenly(places, len(buffers)), *[buffers] * (sum(buffers) == places)}
    steady = (search.steady,) * len(search.line.stations)
    buffers = max(sorted(starts), key=partial(search.output, steady))
    for _ in range(2):
        cycles = _best_paces(search, search, buffers, today)[1]
        buffers = best_buffers(buffers, partial(search.parts_per_hour, cycles))
    return buffers


def _best_paces(
    search: Tries, check: Tries, buffers: Buffers, today: Cycles | None
) -> tuple[Paces, Cycles]:
    """The fastest, if none is sure to give the output."""
    families = [Paces(search, check, lead) for lead in _LEADS]
    found = [(families[0], today)] if today else []
    found += [(paces, paces.at(paces.best_cycle(buffers))) for paces in families]
    if enough := [each for each in found if check.is_enough(each[1], buffers)]:
        return min(
            enough, key=lambda e: search.cost(e[1], buffers) * (1 + _WORTH_A_LEAD * bool(e[0].lead))
        )
    return max(found, key=lambda each: float(check.parts_per_hour(each[1], buffers).mean))


def _curve(paces: Paces, chosen: Cycles, buffers: Buffers, confirmed: Outcome) -> Floats:
    """Scaled as the chosen cycles' figures were in confirming them, which are the surer."""

    def figures(outcome: Outcome) -> Floats:
        return np.array([outcome.parts_per_hour.mean, outcome.full_cost.mean])

    outcome = paces.tries.outcome
    scale = figures(confirmed) / figures(outcome(chosen, buffers))
    tried = {*map(paces.at, paces.grid), *[chosen] * (chosen != _today(paces.tries.line))}
    return np.array(
        [(max(c), *scale * figures(outcome(c, buffers))) for c in sorted(tried, key=sum)]
    )


def _remedy(check: Tries, fastest: Cycles, aim: Aim) -> str:
    stations, shortest = check.line.stations, check.curves.shortest
    alone = 60 * np.array([each.availability for each in stations]) / shortest
    is_possible = alone.min() > check.wanted
    if is_possible and (buffers := _fewest_places(check, fastest, aim)):
        shares = f", as {', '.join(map(str, buffers))}" * (len(buffers) > 1)
        return f"About {sum(buffers):,} buffer places in all would give it{shares}."
    slowest = stations[alone.argmin()]
    return (
        f"{'It would take vast buffers, as' if is_possible else 'However large the buffers,'} "
        f"{quoted(slowest.name)} makes at most {output_beside(alone.min(), check.wanted, 1)} an "
        f"hour: it takes {duration(shortest[alone.argmin()])} a part at its fastest, and is up "
        f"{slowest.availability:.0%} of the time."
    )


def _fewest_places(check: Tries, cycles: Cycles, aim: Aim) -> Buffers | None:
    """Evenly spread at first, and then in the proportions that proved best."""

    def fewest(shape: Buffers, totals: range) -> Buffers | None:
        place = bisect_left(
            totals, True, key=lambda total: check.is_enough(cycles, in_proportion(total, shape))
        )
        return in_proportion(totals[place], shape) if place < len(totals) else None

    least = 0 if aim.places is None else aim.places + 1
    buffers = fewest((1,) * (len(cycles) - 1), range(least, _MOST_PLACES_ADVISED + 1))
    search = Tries(check.line, check.balance, aim, 1, fresh=False)
    for _ in range(2):
        if buffers and (places := sum(buffers)):
            shape = best_buffers(buffers, partial(search.parts_per_hour, cycles))
            buffers = fewest(shape, range(least, places + 1)) or buffers
    return buffers
