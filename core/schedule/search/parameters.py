"""How long the search goes on, and every figure that tunes it."""

import math
from dataclasses import dataclass, replace

from ...proof import DEFAULT_SECONDS


@dataclass(frozen=True)
class Effort:
    """So many seconds stand for an amount of work, so the same seed gives the same plan.

    Only on a computer that falls behind does the clock hurry the search.
    """

    seconds: float = DEFAULT_SECONDS
    seed: int = 0
    work: float | None = None
    """In place of the seconds' own, whatever the time."""

    @property
    def whole_work(self) -> float:
        return self.work or self.seconds * Parameters.work_a_second

    @property
    def time_limit(self) -> float:
        return math.inf if self.work else self.seconds

    def share(self, share: float) -> "Effort":
        return replace(self, seconds=share * self.seconds, work=self.work and share * self.work)


@dataclass(frozen=True)
class Parameters:
    """Times are in usual operations, and prices in the usual price of lateness.

    A temperature is in what it costs to delay one job by one operation. A pair `first_` and `last_`
    gives a figure at the start of a stage and at its end. In between it moves geometrically.
    """

    work_a_second: float = 1.25e8
    """A little under what two cores do. One unit is about one operation timed."""
    most_work_a_pair: float = 4e5
    """Of operations. More finds nothing more, so a tiny shop ends early."""
    small_shop: int = 400
    """Operations. A larger one starts from Lagrangian prices, and is searched more coolly."""
    replicas: int = 2
    mending: float = 0.3
    """The share of the work for mending the last plan. A new one, with the rest, challenges it."""
    unstaffed: float = 0.4
    """The share in which a small shop is searched without its people, which is far quicker."""
    most_for_people: float = 1.3
    """Stages that know no people are left out where those raise the start's cost by more."""

    first_temperature: float = 0.45
    last_temperature: float = 0.02
    first_sequence_temperature: float = 2.2
    last_sequence_temperature: float = 0.35
    """Where no machine, set-up or speed can be chosen, and so the cost moves in larger steps."""
    few_late: float = 6.0
    """With fewer late jobs those two fall in proportion, as a delay then reaches fewer."""
    crowd: float = 30.0
    """Past so many late jobs a delay costs in proportion more, and the temperature rises too."""
    warm_start: float = 0.3
    """Times the first temperature, from a good plan."""
    steady_start: float = 0.2
    """The most, in prices of a move. Any hotter, and the last plan melts and does not come back."""
    quench: float = 0.15
    """The last share of the annealing, which cools fast to nothing so that the speeds settle."""
    settling: float = 0.002
    """The temperature at which they do, as a share of an operation's cost."""
    on_path: float = 0.6
    """The share of the moves that take an operation from a late job's critical path."""

    periods: int = 25
    """Into which the Lagrangian relaxation divides the plan."""
    subgradient_step: float = 0.1
    pricing: float = 0.12
    """Its share of the work."""

    relaxing: float = 0.88
    """The share of the work for relaxed precedence, in a crowded shop."""
    crowded: float = 0.05
    """That is one whose lateness costs more than this share of its work."""
    least_relaxed: int = 150
    """Operations. Where only the sequence can be chosen, the shop must be larger than small."""
    relaxed_work: float = 4000.0
    """The least for each operation in which the penalties settle."""
    relaxed_rounds: int = 650
    first_relaxed_temperature: float = 0.12
    last_relaxed_temperature: float = 0.033
    first_quadratic: float = 0.03
    last_quadratic: float = 4.5
    """The weight of the augmented Lagrangian's quadratic term."""
    first_linear: float = 0.01
    last_linear: float = 1.8
    """The weight of the linear penalty, which ends the last overlaps."""
    closing: float = 0.62
    """From that share of the stage on, no overlap is forgiven."""
    growth: float = 0.18
    decay: float = 0.07
    """A round's rise in the linear weight of an operation that overlaps, and its fall otherwise."""
    polishing_temperature: float = 0.04
    """The first of the strict search that follows."""
    passed_over: float = 0.89
    """The share of its turns that an operation misses while it neither overlaps nor is late."""
    adjustments: float = 0.3
    """The share of the relaxed moves that change a speed or a start."""
    window: float = 24.0
    """The furthest that a relaxed move goes."""
    longest_lead: float = 2.2
    """The most by which an operation starts early only to make room behind it."""


def between(first: float, last: float, share: float) -> float:
    return float(first * (last / first) ** share)
