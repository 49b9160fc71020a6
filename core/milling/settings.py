"""The settings and tables of speed selection."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from ..inputs.about import MINUTES_AVAILABLE, PERCENT, About
from ..inputs.group import Group, Groups, Problems
from ..inputs.section import Section, limit_in_effect
from ..units import RATE
from .costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK
from .tables.book import assemble_book
from .tables.cutters import with_built_in
from .tables.layouts import CUTTERS, ORDERS, PARTS
from .tables.upload import make_room

BOOK = Group((ORDERS, PARTS, CUTTERS), assemble_book, make_room, with_built_in)

_SPEED_METHODS = {
    "exact": "Cutwise exact search",
    "greedy": "The paper's greedy algorithm",
    "m1": "The paper's model M1, on CBC",
    "m1-lp": "The paper's model M1-LP, on CBC",
    "m2": "The paper's model M2, on CBC",
}


@dataclass(frozen=True)
class SpeedSettings(Section):
    groups: ClassVar[Groups] = (BOOK,)

    rate_per_min: Annotated[float, About("Machine rate", 1e-4, 1e7, RATE, money=True)] = (
        DEFAULT_RATE_PER_MIN
    )
    wear_risk: Annotated[float, About("Wear risk", 1e-4, 0.99, PERCENT)] = DEFAULT_WEAR_RISK
    speeds_limited: Annotated[bool, About("Limit the machine time")] = False
    speeds_makespan_min: Annotated[
        float | None, About("Available machine time", *MINUTES_AVAILABLE)
    ] = None
    speeds_method: Annotated[str, About("Speed method", names=_SPEED_METHODS)] = "exact"

    def in_effect(self, other: Self, problems: Problems) -> dict[str, Any]:
        return limit_in_effect(self, "speeds")
