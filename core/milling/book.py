"""The order book."""

from dataclasses import dataclass
from datetime import date

from .cutter import Cutter


@dataclass(frozen=True)
class Order:
    name: str
    quantity: int
    cutter: Cutter
    revolutions: float
    """Spindle turns to cut one part. It is the same at any speed, so time is this over rpm."""
    current_rpm: float | None = None
    setup_min: float = 0.0
    handling_min: float = 0.0
    """Per part."""
    part: str = ""
    customer: str = ""
    due: date | None = None
    """A date means the end of that day; a datetime means that moment."""
    due_min: float | None = None
    machines: tuple[str, ...] = ()
    row: int | None = None


@dataclass(frozen=True)
class Book:
    orders: tuple[Order, ...]
    notes: tuple[str, ...] = ()
    """What was assumed or left out in reading it."""
    file: str = ""

    @property
    def cutters(self) -> tuple[Cutter, ...]:
        """Those in use, in order of first use."""
        return tuple({order.cutter.name: order.cutter for order in self.orders}.values())
