"""The Speed selection page's limit on hours and method, and its plan for a scenario."""

from dataclasses import replace

from core.errors import NoPlanError
from core.scenario.scenario import Scenario
from core.shop.book import Book
from core.shop.settings import BOOK
from core.speeds.changes import Advice, advised_speeds
from core.speeds.plan import SpeedPlan
from core.speeds.selection import METHODS, METHODS_WITH_LIMIT
from pages.order_book.speed_rules import book_of, costing_of, rules_of, trade_off_of
from pages.widgets.fields import method_field
from pages.widgets.hours_limit import HoursLimit
from pages.widgets.sliders import time_limit_slider
from pages.widgets.solving import remembered
from pages.widgets.state import current

HOURS = HoursLimit("speeds")


def limit_of(scenario: Scenario) -> float | None:
    """The fastest plan is worked out only for a limit that cannot be kept."""
    if (wanted := HOURS.wanted(scenario.settings)) is None:
        return None
    try:
        _answer_within(scenario, wanted)
    except NoPlanError:
        return HOURS.reachable(scenario.settings, trade_off_of(scenario).fastest_min)
    return wanted


def time_range() -> tuple[float, float]:
    found = trade_off_of(current())
    return found.fastest_min, max(float(found.frontier.minutes[-1]), found.fastest_min)


def answer_of(scenario: Scenario) -> tuple[SpeedPlan, Advice]:
    return _answer_within(scenario, limit_of(scenario))


def with_plenty_in_stock(scenario: Scenario) -> SpeedPlan:
    book = replace(scenario[BOOK], stock=())
    return _answer_within(scenario, limit_of(scenario), book)[0]


def _answer_within(
    scenario: Scenario, limit_min: float | None, book: Book | None = None
) -> tuple[SpeedPlan, Advice]:
    method = scenario.settings.speeds_method
    return remembered(
        advised_speeds,
        book or book_of(scenario),
        makespan_min=limit_min,
        method=method if method in _offered(scenario) else "exact",
        time_limit_s=scenario.settings.speeds_time_limit_s,
        **rules_of(scenario),
    )


def method_picker() -> None:
    if len(offered := _offered(current())) > 1:
        help = "All give the same cost. Only the exact search and M2 can keep to limited hours."
        method_field("speeds_method", help, offered)
    time_limit_slider("speeds_time_limit_s")


def _offered(scenario: Scenario) -> tuple[str, ...]:
    if costing_of(scenario).shared or scenario[BOOK].stock:
        return ("exact",)
    return METHODS_WITH_LIMIT if scenario.settings.speeds_limited else METHODS
