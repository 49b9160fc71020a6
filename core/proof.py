"""What "optimal" means throughout Cutwise."""

from typing import Literal

Status = Literal["optimal", "feasible"]

PROOF_TOLERANCE = 1e-6
DEFAULT_SECONDS = 10.0
"""For speeds, schedules and allocations."""


def status_of(cost: float, bound: float) -> Status:
    """A plan is optimal if a lower bound lies within one part in a million of its cost."""
    return "optimal" if cost - bound <= PROOF_TOLERANCE * abs(cost) else "feasible"
