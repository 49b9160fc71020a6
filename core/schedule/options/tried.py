"""Finished trials, as a file or a link keeps them."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..analysis.replay import Scatter
from ..digests import digest_of
from ..keeping import kept
from ..plan import Plan
from .trials import Trial

_LARGEST = 1e18


@dataclass(frozen=True)
class Tried:
    inputs: str = ""
    """From `ground_digest`. Each trial holds its own option and demand."""
    trials: tuple[Trial, ...] = ()
    """Those of `Ground.tasks`."""
    by_level: tuple[Trial, ...] = ()
    """Those of `tasks_by_level`, which have fewer tries."""

    def on(self, inputs: str) -> "Tried":
        """Itself if it rests on these inputs, and otherwise an empty one that does."""
        return self if inputs == self.inputs else Tried(inputs)

    @property
    def are_sound(self) -> bool:
        return _are_sound(self.trials) and _are_sound(self.by_level)


def ground_digest(plan: Plan, scatter: Scatter) -> str:
    """Of all that trials rest on. The `Rates` only price them."""
    book, rules = plan.problem.book, plan.problem.rules
    ends = [
        (each.order, each.end.isoformat(timespec="minutes"), [s.machine for s in each.steps])
        for each in kept(plan).orders
    ]
    # A hire, a new machine or a new order takes after these, though today's plan may not show them.
    given = book.people, book.stock, rules.machines, rules.late_cost_per_day
    words = digest_of(plan.problem), ends, scatter, given
    return hashlib.sha256(repr(_rounded(words)).encode()).hexdigest()[:32]


def _rounded(value: object) -> object:
    """The same for 8 and 8.0, and whatever the last digits of a computer."""
    if isinstance(value, int | float):
        return f"{value:.6g}"
    if hasattr(value, "__dataclass_fields__"):
        return [_rounded(getattr(value, name)) for name in value.__dataclass_fields__]
    return [*map(_rounded, value)] if isinstance(value, tuple | list) else value


def _are_sound(trials: Sequence[Trial]) -> bool:
    """Trials at one demand are compared try by try."""
    tries = {each.demand: len(each.outcomes) for each in trials}
    figures = [
        *(n for each in trials for outcome in each.outcomes for n in outcome),
        *(n or 0 for each in trials for outlay in each.outlays for n in outlay[1:]),
        *(each or 0 for each in tries),
    ]
    return (
        all(len(each.outcomes) == tries[each.demand] > 1 for each in trials)
        and all(math.isfinite(each) and abs(each) < _LARGEST for each in figures)
        and not any(any(change.faults()) for each in trials for change in each.option.changes)
    )
