"""How a lasting option fares as demand rises."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from .option import Option
from .spending import Rates
from .trials import Ground, Trial
from .verdicts import Verdict, verdict_of

LEVELS = 0.5, 0.75, 1.0, 1.25, 1.5, 2.0
"""Times today's demand."""
_QUARTERS_A_LEVEL = 3
_FEW_LATE = 0.05


@dataclass(frozen=True)
class Headroom:
    more_work: float | None
    """The share more that the shop could take with it, at the same share of late orders.

    That share is today's, or 5% if today's is less. None if even twice the demand stays under it
    without the option. Where it does so with the option, this is only the least.
    """
    is_least: bool
    pays_from: float | None
    """The demand from which on it gains, of those tried."""


def tasks_by_level(ground: Ground, options: Sequence[Option]) -> list[partial[Trial]]:
    """At each level, doing nothing comes first. It serves every option."""
    tried = [Option(), *options] if options else []
    return [partial(ground.trial, e, level, _QUARTERS_A_LEVEL) for level in LEVELS for e in tried]


def verdicts_by_level(trials: Sequence[Trial], option: Option, rates: Rates) -> list[Verdict]:
    """One for each of `LEVELS`, from the trials of `tasks_by_level`."""
    found = {(each.option, each.demand): each for each in trials}
    return [verdict_of(found[option, level], found[Option(), level], rates) for level in LEVELS]


def headroom_of(by_level: Sequence[Verdict]) -> Headroom:
    """From one verdict for each of `LEVELS`."""
    without = [each.without.late_orders / max(each.without.orders, 1) for each in by_level]
    means = (each.trial.mean for each in by_level)
    shares = [each.late_orders / max(each.orders, 1) for each in means]
    limit = max(without[LEVELS.index(1.0)], _FEW_LATE)
    before, after = (_last_under([each - limit for each in own]) for own in (without, shares))
    more = None if before in (None, LEVELS[-1]) else (after or LEVELS[0]) / (before or 1) - 1
    pays_from = _last_under([each.net_gain for each in by_level]) or LEVELS[0]
    return Headroom(more, after == LEVELS[-1], pays_from if by_level[-1].net_gain > 0 else None)


def _last_under(values: Sequence[float]) -> float | None:
    """The highest demand at which the line through them is not above 0."""
    if values[-1] <= 0:
        return LEVELS[-1]
    for (high, above), (low, below) in pairwise(zip(LEVELS[::-1], values[::-1], strict=True)):
        if below <= 0:
            return low + (high - low) * below / (below - above)
    return None
