"""Runs a living shop to its last order, by the one timing rule.

Its book holds every order of the whole time, each released on the day that it comes in. The same
seed gives each step the same luck, whoever plans. Waits take their estimated time.
"""

from ..analysis.replay import Scatter, luck_of
from ..evaluation import Timing, filled
from ..model import Model
from .floors import ByTardinessCost, RealFloor


def lived_by_rule(
    model: Model,
    scatter: Scatter,
    seed: int,
    rule: type[RealFloor] = ByTardinessCost,
) -> Timing:
    """Nobody plans. Each machine applies the rule as steps arrive."""
    luck = luck_of(model, scatter, seed)
    return filled(model, lambda t: rule(model, t, luck).run())
