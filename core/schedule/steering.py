"""What the planner asks of a plan, beyond a low cost."""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from ..shop.machine import Machine
from ..shop.people import Person
from .kept_plan import KeptPlan, Plans


@dataclass(frozen=True)
class Pin:
    order: str
    step: str
    """Both are keys, as in a kept plan."""
    machine: str
    next: bool = False
    behind: tuple[str, str] | None = field(default=None, repr=False)
    """The order and step that it follows there, for as long as that is open.

    Stored digests hold a pin's `repr`, which this must not change.
    """

    def __str__(self) -> str:
        place = f", behind {self.behind[0]}" if self.behind else ""
        return f"{self.order}, step {self.step}: {'next ' * self.next}on {self.machine}{place}"


@dataclass(frozen=True)
class Down:
    machine: str
    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{self.machine}: down from {self.start:%d %b %H:%M} to {self.end:%d %b %H:%M}"


@dataclass(frozen=True)
class Absent:
    person: str
    start: datetime
    end: datetime

    def __str__(self) -> str:
        return f"{self.person}: absent from {self.start:%d %b %H:%M} to {self.end:%d %b %H:%M}"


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
    absent: tuple[Absent, ...] = ()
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

    def with_times_away(self, person: Person) -> Person:
        name = person.name.casefold()
        own = [(e.start, e.end) for e in self.absent if e.person.casefold() == name]
        return replace(person, away=(*person.away, *own)) if own else person
