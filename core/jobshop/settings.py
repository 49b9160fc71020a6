"""The settings of planning with a price on lateness."""

from dataclasses import dataclass
from typing import Annotated

from ..inputs.about import About, Added
from ..inputs.section import Section
from .problem import DEFAULT_LATE_COST_PER_DAY, MOST_LATE_COST


@dataclass(frozen=True)
class JobShopSettings(Section):
    late_cost_per_day: Annotated[
        float, About("Cost of a day late", 0, MOST_LATE_COST, money=True, added=Added(500.0))
    ] = DEFAULT_LATE_COST_PER_DAY
    search_seconds: Annotated[float, About("Search for (s)", 1, 300, added=Added(10.0))] = 10.0
