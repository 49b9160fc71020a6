"""Each option against doing nothing, at the manager's rates."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import counted
from .option import LASTING
from .spending import Rates, priced
from .trials import Outcome, Trial

CONFIDENCE = 0.9
_MAY_IDLE = *LASTING, "overtime", "tools"
_NEGLIGIBLE = 1e-3
"""Of the cost of the work."""


@dataclass(frozen=True)
class Verdict:
    trial: Trial
    without: Outcome
    """Doing nothing, on the same book or over the same quarters."""
    costs: dict[str, float]
    """Those of `wages`, `premium`, `payments`, `vendor` and `work` that it has.

    The last is the change in machine time and edges.
    """
    margin: float
    """The net gain lies within this, with `CONFIDENCE`."""

    @property
    def extra_cost(self) -> float:
        return sum(self.costs.values())

    @property
    def more_on_time(self) -> float:
        return self.without.late_orders - self.trial.mean.late_orders

    @property
    def net_gain(self) -> float:
        return self.without.late_cost - self.trial.mean.late_cost - self.extra_cost

    @property
    def is_noise(self) -> bool:
        return abs(self.net_gain) <= max(self.margin, _NEGLIGIBLE * self.without.work_cost)

    @property
    def pays(self) -> bool:
        return self.net_gain > 0 and not self.is_noise


def verdict_of(trial: Trial, nothing: Trial, rates: Rates) -> Verdict:
    from scipy.special import stdtrit

    pairs = zip(trial.outcomes, nothing.outcomes, strict=True)
    gains = [b.work_cost + b.late_cost - a.work_cost - a.late_cost for a, b in pairs]
    error = np.std(gains, ddof=1) / math.sqrt(len(gains))
    margin = float(stdtrit(len(gains) - 1, (1 + CONFIDENCE) / 2) * error)
    if sum(gains) < 0 and all(each.kind in _MAY_IDLE for each in trial.option.changes):
        # A trial uses all that it is given, but a shop could leave it idle.
        trial = replace(trial, outcomes=nothing.outcomes)
        margin = max(margin + float(np.mean(gains)), 0.0)
    costs = priced(trial.outlays, rates) | {"work": trial.mean.work_cost - nothing.mean.work_cost}
    return Verdict(trial, nothing.mean, costs, margin)


def verdicts_of(trials: Sequence[Trial], rates: Rates) -> list[Verdict]:
    """Today's book first. There and over the quarter, doing nothing leads, and then the best.

    A trial is left out until that of doing nothing is there to compare it with.
    """
    bases = {each.demand: each for each in trials if not each.option.changes}
    found = [verdict_of(e, bases[e.demand], rates) for e in trials if e.demand in bases]
    return sorted(
        found, key=lambda e: (e.trial.demand is not None, bool(e.trial.option.changes), -e.net_gain)
    )


def efficient(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """From doing nothing on, each that has more orders on time than any that costs no more."""

    def by_cost(each: Verdict) -> tuple[bool, float, float]:
        return bool(each.trial.option.changes), each.extra_cost, -each.more_on_time

    found = list[Verdict]()
    for each in sorted(verdicts, key=by_cost):
        found += [each] * (not found or each.more_on_time > found[-1].more_on_time + 0.05)
    return found


def advice(verdicts: Sequence[Verdict], money: Callable[[float], str]) -> str:
    """One sentence, with the best for today's book and the best that lasts."""
    parts = []
    for lasting, period in (False, "on today's orders"), (True, "a quarter"):
        own = [e for e in verdicts if e.pays and (e.trial.demand is not None) == lasting]
        if best := max(own, key=lambda each: each.net_gain, default=None):
            gain = money(float(f"{best.net_gain:.2g}"))
            more = counted(round(best.more_on_time), "more order")
            orders = f", with {more} on time" * (best.more_on_time > 0.5)
            parts.append(f"{best.trial.option.name}, which gains about {gain} {period}{orders}")
    if not parts:
        best = max(verdicts, key=lambda each: each.net_gain, default=None)
        hopeful = best and best.net_gain > _NEGLIGIBLE * best.without.work_cost
        close = f', and "{best.trial.option.name}" is too close to call' if best and hopeful else ""
        return f"Do nothing: none of these options clearly brings more than it costs{close}."
    return "; and ".join([parts[0], *(each[0].lower() + each[1:] for each in parts[1:])]) + "."
