"""What a scenario asks of the planner."""

import math
from contextlib import suppress
from dataclasses import replace

from ..errors import InputError
from ..schedule.analysis.replay import Scatter
from ..schedule.kept_plan import KeptPlan, order_keys
from ..schedule.options.adopting import Adopted, lapses_of
from ..schedule.options.applying import applied
from ..schedule.options.option import Change
from ..schedule.problem import Rules, has_policies
from ..schedule.search.parameters import Effort
from ..shop.book import Book
from ..shop.calendar import WEEKDAYS, Calendar
from ..shop.settings import BOOK
from ..shop.tables.calendar_text import read_calendar
from ..speeds.costing import Costing, costing_for
from ..speeds.steps import has_open_cuts
from ..speeds.trade_off import TradeOff, trade_off
from .scenario import Call, Scenario, directly


def calendar_of(scenario: Scenario) -> Calendar:
    chosen = scenario.settings
    texts = {name: getattr(chosen, name) for name in ("shifts", "breaks", "holidays")}
    calendar = read_calendar(chosen.start, days=",".join(chosen.working_days), **texts)
    return replace(calendar, vendor_days=tuple(sorted(map(WEEKDAYS.index, chosen.vendor_days))))


def costing_of(scenario: Scenario) -> Costing:
    return costing_for(scenario[BOOK], **scenario.settings.speed_rules(scenario[BOOK]))


def trade_off_of(scenario: Scenario, call: Call = directly) -> TradeOff:
    return call(trade_off, scenario[BOOK], costing_of(scenario), scenario[BOOK].machines)


def uncovered_in(scenario: Scenario, call: Call = directly) -> dict[str, float]:
    """The cutters whose stock is too short at any speeds, and the least that each needs."""
    book = scenario[BOOK]
    return trade_off_of(scenario, call).uncovered if book.stock and has_open_cuts(book) else {}


def book_of(scenario: Scenario, call: Call = directly) -> Book:
    """A cutter that must be bought whatever the speeds is planned as if there were plenty."""
    book, short = scenario[BOOK], uncovered_in(scenario, call)
    return book.with_stock(dict.fromkeys(short, math.inf)) if short else book


def purchases(scenario: Scenario, needed: dict[str, float], call: Call = directly) -> list[str]:
    """What to buy of those cutters, for a plan that uses the `needed` edges."""
    stock = dict(scenario[BOOK].stock)
    return [
        f"{name}: the {stock[name]:g} in stock are too few at any speeds. Buy "
        f"{math.ceil(needed[name] - stock[name]):,} for this plan, or at least "
        f"{math.ceil(least - stock[name]):,}."
        for name, least in uncovered_in(scenario, call).items()
        if needed.get(name, 0) > stock[name]
    ]


def tables_shop(scenario: Scenario) -> tuple[Book, Rules]:
    """Without the adopted changes, and only for judging those."""
    return scenario[BOOK], _rules_of(scenario, None)


def lapses_in(scenario: Scenario) -> list[tuple[Adopted, str]]:
    """Each adopted change, and why it no longer counts. That is empty while it does."""
    adopted = scenario.settings.adopted
    lapses = lapses_of(adopted, *tables_shop(scenario)) if adopted else []
    return [*zip(adopted, lapses, strict=True)]


def changes_of(scenario: Scenario) -> list[Change]:
    """The adopted changes that count."""
    return [each.change for each, lapse in lapses_in(scenario) if not lapse]


def adoption_note(adopted: Adopted, lapse: str) -> str:
    """Plain text, with users' names."""
    return f"No longer counted: {adopted}. {lapse}" if lapse else f"Adopted: {adopted}."


def adoption_notes(scenario: Scenario) -> list[str]:
    return [adoption_note(*each) for each in lapses_in(scenario)]


def shop_of(scenario: Scenario, last: KeptPlan | None, call: Call = directly) -> tuple[Book, Rules]:
    """What a `Problem` is built from, with the adopted changes made."""
    method = scenario.settings.schedule_method if is_exact(scenario) else "exact"
    rules = replace(_rules_of(scenario, last), late_policy=policy_of(scenario), method=method)
    return applied(book_of(scenario, call), rules, changes_of(scenario))[:2]


def as_adopted(scenario: Scenario) -> Scenario:
    """For advice on cuts: with the edges that are bought, and without the steps sent outside."""
    if not (changes := [e for e in changes_of(scenario) if e.kind in ("tools", "outside")]):
        return scenario
    changed = applied(*tables_shop(scenario), changes).book
    book = replace(scenario[BOOK], orders=changed.orders, stock=changed.stock)
    chosen = replace(scenario.settings, adopted=())
    return replace(scenario, settings=chosen, problems={**scenario.problems, BOOK: book})


def allows_policies(scenario: Scenario) -> bool:
    """Also while the calendar is at fault, so that the choice stays on the page."""
    book = scenario[BOOK]
    try:
        # No change gives the policies to a shop that lacks them, and that is quickly seen.
        if not has_policies(book, calendar := calendar_of(scenario), book.machines):
            return False
        book = _changed_book(scenario)
    except InputError:
        return not book.is_routed
    return has_policies(book, calendar, book.machines)


def policy_of(scenario: Scenario) -> str:
    book, policy = scenario[BOOK], scenario.settings.late_policy
    if not allows_policies(scenario):
        return "price"
    with suppress(InputError):
        book = _changed_book(scenario)
    several = sum(machine.in_service for machine in book.machines) > 1
    own_costs = any(order.late_cost_per_day is not None for order in book.orders)
    usual = "price" if several or own_costs else "fewest"
    return usual if policy == "usual" else policy


def _changed_book(scenario: Scenario) -> Book:
    changes = changes_of(scenario)
    return applied(*tables_shop(scenario), changes).book if changes else scenario[BOOK]


def is_exact(scenario: Scenario) -> bool:
    """As `Problem.is_exact`, without the work of building the problem."""
    chosen = scenario.settings
    return policy_of(scenario) != "price" and not chosen.steering(None).steers(
        order_keys(scenario[BOOK].orders), chosen.start
    )


def scatter_of(scenario: Scenario) -> Scatter:
    return scenario.settings.scatter_in(scenario[BOOK])


def _rules_of(scenario: Scenario, last: KeptPlan | None) -> Rules:
    chosen = scenario.settings
    return Rules(
        calendar_of(scenario),
        scenario[BOOK].machines,
        costing_of(scenario),
        chosen.late_cost_per_day,
        steering=chosen.steering(last),
        scatter=scatter_of(scenario).spread if chosen.plan_for_scatter else 0.0,
    )


def effort_of(scenario: Scenario) -> Effort:
    chosen = scenario.settings
    return Effort(chosen.schedule_time_limit_s if is_exact(scenario) else chosen.search_seconds)
