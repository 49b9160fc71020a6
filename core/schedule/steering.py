"""What the planner asks of a plan, beyond a low cost."""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from ..shop.machine import Machine
from .kept_plan import KeptPlan, Plans


@dataclass(frozen=True)
class Pin:
    order: str
    step: str
    """Both are keys, as in a kept plan."""
    machine: str
    next: bool = False

    def __str__(self) -> str:
        return f"{self.order}, step {self.step}: {'next ' * self.next}on {self.machine}"


@dataclass(frozen=True)
class Down:
    machine: str
    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{self.machine}: down from {self.start:%d %b %H:%M} to {self.end:%d %b %H:%M}"


@dataclass(frozen=True)
class Back:
    """The day from which work that is outside can go on."""

    order: str
    step: str
    day: date

    def __str__(self) -> str:
        return f"{self.order}, step {self.step}: back on {self.day:%a} {self.day.day} {self.day:%b}"


@dataclass(frozen=True)
class Steering:
    pins: tuple[Pin, ...] = ()
    rushed: tuple[str, ...] = ()
    down: tuple[Down, ...] = ()
    margin_min: float = 0.0
    frozen_min: float = 0.0
    """Both in the shop's working time."""
    move_cost: float = 0.0
    last: KeptPlan | None = field(default=None, compare=False, repr=False)
    """The plan to keep close to."""
    afresh: bool = field(default=False, compare=False, repr=False)
    """Of the last plan, only what is begun or frozen stays."""
    backs: tuple[Back, ...] = ()
    plans: Plans | None = field(default=None, compare=False, repr=False)
    """All that `last` was taken from, for a plan that no workspace keeps."""

    def steers(self, orders: Container[str], start: datetime) -> bool:
        """Wishes for orders that have left the book, and times that are over, do not."""
        named = *self.rushed, *(pin.order for pin in self.pins)
        wished = any(key in orders for key in named) or any(e.end > start for e in self.down)
        return bool(wished or self.margin_min or self.frozen_min)

    def with_times_down(self, machine: Machine) -> Machine:
        own = [
            (e.start, e.end) for e in self.down if e.machine.casefold() == machine.name.casefold()
        ]
        return replace(machine, down=(*machine.down, *own)) if own else machine
