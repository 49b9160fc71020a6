"""From a scenario to its speeds."""

from ...errors import NoPlanError
from ...inputs.section import wanted_min
from ...knapsack.problem import reachable
from ...shop.book import Book
from ...shop.settings import BOOK
from ...speeds.changes import Advice, advised_speeds
from ...speeds.plan import SpeedPlan
from ...speeds.selection import METHODS, METHODS_WITH_LIMIT
from ..planning import as_adopted, book_of, costing_of, trade_off_of
from ..scenario import Call, Scenario, directly


def speed_methods(scenario: Scenario) -> tuple[str, ...]:
    """Those that can solve it."""
    if costing_of(scenario).shared or scenario[BOOK].stock:
        return ("exact",)
    return METHODS_WITH_LIMIT if scenario.settings.speeds_limited else METHODS


def speeds_of(scenario: Scenario, call: Call = directly) -> tuple[SpeedPlan, Advice, float | None]:
    """With the limit that it keeps. The fastest plan is sought only where the wanted one fails."""
    scenario = as_adopted(scenario)
    book, limit = book_of(scenario, call), wanted_min(scenario.settings, "speeds")
    try:
        return *speeds_within(scenario, book, limit, call), limit
    except NoPlanError:
        if limit is None:
            raise
    limit = reachable(limit, trade_off_of(scenario, call).fastest_min)
    return *speeds_within(scenario, book, limit, call), limit


def speeds_within(
    scenario: Scenario, book: Book, limit_min: float | None, call: Call = directly
) -> tuple[SpeedPlan, Advice]:
    chosen = scenario.settings
    return call(
        advised_speeds,
        book,
        makespan_min=limit_min,
        method=chosen.speeds_method if chosen.speeds_method in speed_methods(scenario) else "exact",
        time_limit_s=chosen.speeds_time_limit_s,
        machines=book.machines,
        **chosen.speed_rules(book),
    )
