"""The order book."""

import math
import re
from dataclasses import KW_ONLY, dataclass, replace
from datetime import date
from functools import cached_property
from typing import Self

from .cutter import Cutter, PaperCutter
from .estimates import Estimate
from .machine import Machine
from .people import Person
from .steps import Step

Absence = tuple[str, str, str]
"""An order's name, its part, and why it is not planned: held, left out, cancelled or finished."""

_LEAST_LIFE_MIN = 2


def program_in(nc_tool: str) -> str:
    """As in `T5 of lid.nc`. A tool without a number goes by its comment."""
    return (nc_tool.partition if re.match(r"T\d+ of ", nc_tool) else nc_tool.rpartition)(" of ")[2]


@dataclass(frozen=True)
class Cut:
    """One cutter in one part, as it runs today. It has an rpm, a cutting speed, or both."""

    cutter: Cutter
    cut_min: float
    rpm: float | None = None
    _: KW_ONLY
    given_speed_m_min: float | None = None
    given_feed_mm_rev: float | None = None
    given_feed_mm_min: float | None = None
    life_min: float | None = None
    load_pct: float | None = None
    fixed: bool = False
    overlong: bool = False
    """Its step's run is too short to hold its cuts, so one of the two is wrong."""
    proven: bool = True
    """False where today's speed is not known, and the textbook's stands in for it."""
    incomplete: bool = False
    """Its program holds code that was not understood, so its minutes may be too few."""
    around_min: float = 0.0
    """Rapids and tool changes."""
    nc_tool: str = ""
    nc_digest: str = ""
    nc_held: str = ""
    """Why no safe edit of its program changes it."""
    nc_peak_rpm: float | None = None
    nc_rpm: float | None = None
    nc_clamp_rpm: float = math.inf
    """Both on a lathe, where a change may take the first up to the second."""
    work_diameter_mm: float | None = None
    other_min: float = 0.0
    """What the same edge cuts in the same part at other speeds."""
    part: str = ""
    step: str = ""
    index: int | None = None
    """Its place in the cuts table, if it comes from there."""

    @property
    def speed_m_min(self) -> float | None:
        diameter = self.work_diameter_mm or self.cutter.diameter_mm
        if self.given_speed_m_min or not (self.rpm and diameter):
            return self.given_speed_m_min
        return self.rpm * math.pi * diameter / 1000

    @property
    def peak_rpm(self) -> float | None:
        return self.nc_peak_rpm or self.rpm or self.nc_rpm

    @property
    def program(self) -> str:
        return program_in(self.nc_tool)

    @property
    def edge(self) -> object:
        """The same for the cuts that one tool of a program makes at several speeds."""
        return (self.part, self.step, self.nc_tool) if self.other_min else self

    @property
    def feed_mm_rev(self) -> float | None:
        if self.given_feed_mm_min:
            return self.given_feed_mm_min / self.rpm if self.rpm else None
        return self.given_feed_mm_rev or self.cutter.chip_mm_rev

    @property
    def observed_life_min(self) -> float | None:
        usual = self.cutter.usual_life_min if self.proven else None
        return (self.life_min or usual) if self.cutter.listed else None

    @property
    def has_life(self) -> bool:
        """Constants by which today's edge would hardly last are wrong, and so give none."""
        speed, limit = self.speed_m_min, self.cutter.taylor_c_m_min
        if self.observed_life_min or not (speed and limit):
            return bool(self.observed_life_min)
        return not self.proven or speed * _LEAST_LIFE_MIN**self.cutter.taylor_n <= limit


@dataclass(frozen=True)
class Order:
    name: str
    quantity: int
    _: KW_ONLY
    cuts: tuple[Cut, ...] = ()
    setup_min: float = 0.0
    handling_min: float = 0.0
    """Per part."""
    part: str = ""
    description: str = ""
    customer: str = ""
    parent: str = ""
    parent_step: str = ""
    """The order that it goes into, and the step there that needs it. Blank: the first."""
    due: date | None = None
    """A date means the end of that day; a datetime means that moment."""
    due_min: float | None = None
    machines: tuple[str, ...] = ()
    row: int | None = None
    steps: tuple[Step, ...] = ()
    """Its routing. Without one it is a single step, on any of its machines."""
    family: str = ""
    """Without a routing: it shares its set-up with the order before it, if that has the same."""
    is_lot: bool = False
    """One of the deliveries into which an order of this name is split."""
    release: date | None = None
    priority: float = 1.0
    """A factor on the usual price of being late."""
    late_cost_per_day: float | None = None
    most_edges: tuple[float, ...] = ()
    """For each cut, its share of a short stock."""

    @property
    def idle_min(self) -> float:
        """The time outside the cut that no speed changes."""
        return self.setup_min + self.quantity * self.handling_min

    @property
    def cutters(self) -> tuple[Cutter, ...]:
        return tuple(cut.cutter for cut in self.cuts)


@dataclass(frozen=True)
class PaperOrder(Order):
    """An order that the paper's model can price: one cutter, with every constant."""

    cutter: PaperCutter
    revolutions: float
    """Spindle turns to cut one part. It is the same at any speed, so time is this over rpm."""
    current_rpm: float | None = None
    stand_in: bool = False
    """It was timed with a cutter that is not named, and the built-in one only stands in for it."""

    @property
    def cutters(self) -> tuple[Cutter, ...]:
        return (self.cutter,)

    def cut_at(self, rpm: float) -> Cut:
        """`rpm` stands in for today's, if that is not known."""
        rpm, proven = self.current_rpm or rpm, self.current_rpm is not None
        return Cut(
            self.cutter, self.revolutions / rpm, rpm, proven=proven, part=self.part or self.name
        )


@dataclass(frozen=True)
class Book:
    orders: tuple[Order, ...]
    notes: tuple[str, ...] = ()
    """What was assumed or left out in reading it."""
    file: str = ""
    stock: tuple[tuple[str, float], ...] = ()
    """Edges, by the cutter's name."""
    machines: tuple[Machine, ...] = ()
    """Those of the machines table. A solver takes them unless it is given others."""
    people: tuple[Person, ...] = ()
    finished: tuple[Order, ...] = ()
    """Sub-jobs that are done. No plan has them, but a quote for their assembly does."""
    absent: tuple[Absence, ...] = ()
    """The orders that its file names, and that it does not hold."""
    estimates: tuple[Estimate, ...] = ()
    """From the labour tickets: the whole shop's, and then each work centre's."""

    @cached_property
    def is_routed(self) -> bool:
        return any(order.steps for order in self.orders)

    @cached_property
    def cutters(self) -> tuple[Cutter, ...]:
        """Those in use that the cutters table has, in order of first use."""
        used = {cutter.name: cutter for order in self.orders for cutter in order.cutters}
        return tuple(cutter for cutter in used.values() if cutter.listed)

    @cached_property
    def allows_per_order(self) -> bool:
        """An order of which nothing is known costs the same under both models."""
        return not self.is_routed and all(
            isinstance(order, PaperOrder) or [cut.cutter.name for cut in order.cuts] == [""]
            for order in self.orders
        )

    def with_stock(self, changed: dict[str, float]) -> Self:
        stock = tuple((name, changed.get(name, edges)) for name, edges in self.stock)
        return replace(self, stock=stock)
