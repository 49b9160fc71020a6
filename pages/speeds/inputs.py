"""The Speed selection page's limit on hours and method, and its plan for a scenario."""

from core.knapsack.frontier import Frontier
from core.milling.costing import Costing
from core.milling.selection import (
    METHODS,
    METHODS_WITH_LIMIT,
    SpeedPlan,
    cost_frontier,
    select_speeds,
)
from core.milling.settings import BOOK
from core.scenario.scenario import Scenario
from core.scenario.settings import Settings
from pages.widgets.fields import method_field
from pages.widgets.hours_limit import HoursLimit
from pages.widgets.solving import remembered
from pages.widgets.state import settings

HOURS = HoursLimit("speeds")


def costing_of(chosen: Settings) -> Costing:
    return Costing(chosen.rate_per_min, chosen.wear_risk)


def frontier_of(scenario: Scenario) -> Frontier:
    return remembered(cost_frontier, scenario[BOOK], costing_of(scenario.settings))


def limit_of(scenario: Scenario) -> float | None:
    return HOURS.reachable(scenario.settings, float(frontier_of(scenario).minutes[0]))


def plan_of(scenario: Scenario) -> SpeedPlan:
    chosen = scenario.settings
    return remembered(
        select_speeds,
        scenario[BOOK],
        rate_per_min=chosen.rate_per_min,
        wear_risk=chosen.wear_risk,
        makespan_min=limit_of(scenario),
        method=chosen.speeds_method if chosen.speeds_method in _offered(chosen) else "exact",
        time_limit_s=10,
    )


def method_picker() -> None:
    help = "All give the same cost. Only the exact search and M2 can keep to limited hours."
    method_field("speeds_method", help, _offered(settings()))


def _offered(chosen: Settings) -> tuple[str, ...]:
    return METHODS_WITH_LIMIT if chosen.speeds_limited else METHODS
