"""One step of an order."""

from dataclasses import dataclass

MAX_STEPS = 30_000


@dataclass(frozen=True)
class Place:
    """Where a step may run, and how long it takes there."""

    work_centre: str = ""
    machines: tuple[str, ...] = ()
    setup_min: float = 0.0
    run_min: float | None = None
    """Per part, at today's speeds. None: its cuts and the order's handling make it up."""
    family: str = ""
    file: str = ""
    row: int | None = None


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
