"""One step of an order."""

import math
from dataclasses import dataclass, replace
from datetime import date

MAX_STEPS = 30_000


@dataclass(frozen=True)
class Standard:
    """The run of a step for any quantity."""

    cycle_min: float
    parts_per_cycle: float = 1
    fixed_min: float = 0.0

    def minutes(self, quantity: int) -> float:
        return self.fixed_min + self.cycle_min * math.ceil(quantity / self.parts_per_cycle - 1e-9)

    def per_part(self, quantity: int) -> float:
        plain = self.parts_per_cycle == 1 and not self.fixed_min
        return self.cycle_min if plain else self.minutes(quantity) / quantity


@dataclass(frozen=True)
class Place:
    """Where a step may run, and how long it takes there."""

    work_centre: str = ""
    machines: tuple[str, ...] = ()
    setup_min: float = 0.0
    run_min: float | None = None
    """Per part that is left, at today's speeds. None: its cuts and the handling make it up."""
    family: str = ""
    file: str = ""
    row: int | None = None
    standard: Standard | None = None
    attended: float | None = None
    """In place of its machine's."""

    def for_quantity(self, quantity: int) -> "Place":
        return replace(self, run_min=self.standard.per_part(quantity)) if self.standard else self


@dataclass(frozen=True)
class Step:
    label: str
    quantity: int
    """Still to do. None are left of a finished step."""
    places: tuple[Place, ...] = ()
    """Alternatives. Outside work has none."""
    name: str = ""
    begun: bool = False
    wait_min: float = 0.0
    wait_days: float = 0.0
    """Both follow the step: minutes by the clock, and then working days."""
    cuts: tuple[int, ...] = ()
    """Places among the order's cuts."""
    numbered: bool = True
    """False if its label is only its place in the file."""
    left_min: float | None = None
    """By the clock, of outside work that has begun. It takes the place of both waits."""
    vendor: str = ""
    send_ahead: int = 0
    """The next step may begin on so many parts."""
    done: int = 0
    """The parts that are through it already."""
    back: date | None = None
    """The day on which outside work returns. It counts once the steps before it are done."""

    @property
    def waits(self) -> tuple[float, float]:
        return (self.wait_min, self.wait_days) if self.left_min is None else (self.left_min, 0)

    @property
    def title(self) -> str:
        return f"{self.label} {self.name}".strip()

    @property
    def takes_a_machine(self) -> bool:
        timed = any(place.run_min or (place.setup_min and not self.begun) for place in self.places)
        return bool(self.quantity and self.places and (timed or self.cuts))
