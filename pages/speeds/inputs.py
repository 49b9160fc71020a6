"""The Speed selection page's limit on hours and method, and its plan for a scenario."""

from dataclasses import replace

from core.scenario.planning import as_adopted, trade_off_of
from core.scenario.scenario import Scenario
from core.scenario.solving.speeds import speed_methods, speeds_of, speeds_within
from core.shop.settings import BOOK
from core.speeds.changes import Advice
from core.speeds.plan import SpeedPlan
from pages.widgets.fields import method_field
from pages.widgets.hours_limit import HoursLimit
from pages.widgets.sliders import time_limit_slider
from pages.widgets.solving import remembered
from pages.widgets.state import current

HOURS = HoursLimit("speeds")


def limit_of(scenario: Scenario) -> float | None:
    return speeds_of(scenario, remembered)[2]


def time_range() -> tuple[float, float]:
    found = trade_off_of(as_adopted(current()), remembered)
    return found.fastest_min, max(float(found.frontier.minutes[-1]), found.fastest_min)


def answer_of(scenario: Scenario) -> tuple[SpeedPlan, Advice]:
    return speeds_of(scenario, remembered)[:2]


def with_plenty_in_stock(scenario: Scenario) -> SpeedPlan:
    book = replace(as_adopted(scenario)[BOOK], stock=())
    return speeds_within(scenario, book, limit_of(scenario), remembered)[0]


def method_picker() -> None:
    if len(offered := speed_methods(current())) > 1:
        help = "All give the same cost. Only the exact search and M2 can keep to limited hours."
        method_field("speeds_method", help, offered)
    time_limit_slider("speeds_time_limit_s")
