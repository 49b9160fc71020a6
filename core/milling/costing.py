"""What both wear models are asked, and what they answer for an order."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..errors import require_between
from .book import Order

DEFAULT_RATE_PER_MIN = 2.0
DEFAULT_WEAR_RISK = 0.5


@dataclass(frozen=True)
class Costing:
    rate_per_min: float = DEFAULT_RATE_PER_MIN
    wear_risk: float = DEFAULT_WEAR_RISK

    def __post_init__(self) -> None:
        require_between("machine rate", self.rate_per_min, 0, 1e9)
        require_between("wear risk", self.wear_risk, 0, 1)


@dataclass(frozen=True)
class Run:
    """One order at one speed."""

    order: Order
    rpm: float
    parts_per_edge: int
    edges: int
    minutes: float
    cost: float


def untested_notes(runs: Iterable[Run]) -> list[str]:
    """A note for the user, if one is due."""
    count = sum(run.order.cutter.is_untested(run.rpm) for run in runs)
    note = f"Orders planned outside the speeds at which their cutter was tested: {count:,}."
    return [f"{note} Their tool life is extrapolated."] if count else []
