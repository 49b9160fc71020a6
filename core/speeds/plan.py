"""Speeds for a whole book, and what they are measured against."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..proof import Status, status_of
from ..shop.machine import Machine
from .costing import Costing, Run, edges_by_cutter


@dataclass(frozen=True)
class Runs:
    """A run for every order, in the book's sequence, and their totals."""

    runs: tuple[Run, ...]

    @cached_property
    def cost(self) -> float:
        return math.fsum(run.cost for run in self.runs)

    @cached_property
    def makespan_min(self) -> float:
        return math.fsum(run.minutes for run in self.runs)

    @property
    def edges_per_cutter(self) -> dict[str, float]:
        return edges_by_cutter(self.runs)

    @cached_property
    def edges(self) -> float:
        return sum(run.edges for run in self.runs)


@dataclass(frozen=True)
class Shortage:
    """A cutter whose stock holds the plan back."""

    cutter: str
    stock: float
    wanted: float
    worth: float
    """What one more edge in stock would save, after paying for it."""


@dataclass(frozen=True, eq=False)
class SpeedPlan(Runs):
    bound: float
    baseline: Runs
    costing: Costing
    machines: tuple[Machine, ...]
    """The one that each order is priced on."""
    shortages: tuple[Shortage, ...] = ()
    hurried: bool = False
    """The limit on hours makes it dearer."""
    limit_min: float = math.inf
    stock: tuple[tuple[str, float], ...] = ()

    @property
    def status(self) -> Status:
        return status_of(self.cost, self.bound)

    @property
    def baseline_cost(self) -> float:
        return self.baseline.cost

    @property
    def saving(self) -> float:
        return self.baseline.cost - self.cost

    @property
    def baseline_name(self) -> str:
        known = [run.cuts[0].cut.proven for run in self.runs]
        if all(known):
            return "today's speeds"
        return "today's and textbook speeds" if any(known) else "the textbook speed"
