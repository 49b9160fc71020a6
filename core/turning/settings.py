"""The settings and tables of turning and of tool allocation."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any, ClassVar, Self

from ..inputs.about import MINUTES_AVAILABLE, About, Added
from ..inputs.group import Group, Groups, Problems, Tables
from ..inputs.section import Section, limit_in_effect
from ..proof import DEFAULT_SECONDS
from ..shop.machine import MAX_RPM
from ..units import POWER, RATE
from .shop import CONTROLS, USUAL_MAX_RPM
from .tables.layouts import OPERATIONS, TOOLS
from .tables.shop import assemble_shop

SHOP = Group((OPERATIONS, TOOLS), assemble_shop)

PAPERS_LATHE = {"lathe_rate_per_min": 0.5, "lathe_power_kw": 5 * POWER.inch.size, "batch_size": 30}

_TURNING_METHODS = {
    "exact": "Cutwise exact method",
    "lagrangean": "The paper's Lagrangean relaxation",
    "response-1": "The paper's response function I",
    "response-2": "The paper's response function II",
    "knapsack": "The paper's knapsack heuristic",
}
_ALLOCATION_METHODS = {"exact": "Cutwise exact method", "published": "The paper's procedure"}
_LEFTOVER = {"reuse": "Is used again later", "scrap": "Is thrown away"}


@dataclass(frozen=True)
class TurningSettings(Section):
    groups: ClassVar[Groups] = (SHOP,)

    lathe_rate_per_min: Annotated[float, About("Lathe rate", 1e-4, 1e7, RATE, money=True)] = 1.25
    lathe_power_kw: Annotated[float, About("Power", 0.01, 1e5, POWER)] = 11.0
    lathe_max_rpm: Annotated[float, About("Top rpm", 1, MAX_RPM)] = USUAL_MAX_RPM
    lathe_safe_limits: Annotated[bool, About("Keep to safe limits", added=Added(False))] = True
    turning_limited: Annotated[bool, About("Limit the cutting time")] = False
    turning_makespan_min: Annotated[
        float | None, About("Available lathe time", *MINUTES_AVAILABLE)
    ] = None
    turning_method: Annotated[str, About("Turning method", names=_TURNING_METHODS)] = "exact"

    lathe_control: Annotated[
        str, About("Control", names=CONTROLS, bearing=False, added=Added("fanuc"))
    ] = "fanuc"

    batch_size: Annotated[int, About("Batch size (parts)", 1, 100_000)] = 200
    leftover: Annotated[str, About("An operation's last, part-worn tool", names=_LEFTOVER)] = (
        "reuse"
    )
    allocation_method: Annotated[str, About("Allocation method", names=_ALLOCATION_METHODS)] = (
        "exact"
    )
    allocation_time_limit_s: Annotated[
        float, About("Time for the allocation (s)", 1, 100, bearing=False, added=Added(5.0))
    ] = DEFAULT_SECONDS

    def following(self, before: Tables, after: Tables, now: datetime) -> dict[str, Any]:
        """An older scenario comes without the safe limits. A new file must not inherit that."""
        cutting = (each for each in after if each.name in ("operations", "stations"))
        read = any(
            after[e].source.rows and after[e].source is not before[e].source for e in cutting
        )
        return {"lathe_safe_limits": True} if read else {}

    def in_effect(self, other: Self, problems: Problems) -> dict[str, Any]:
        return limit_in_effect(self, "turning")
