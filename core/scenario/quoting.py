"""What a scenario asks to have quoted, and what accepting that does to it."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from ..errors import Fault, InputError, quoted
from ..schedule.aim import aim_of
from ..schedule.analysis.quote import Terms
from ..schedule.carrying import carried
from ..schedule.checking.plan import check_plan
from ..schedule.keeping import kept
from ..schedule.kept_plan import order_keys
from ..schedule.plan import Plan
from ..schedule.problem import Problem
from ..shop.book import Book, Cut, Order
from ..shop.cutter import Cutter, unlisted_cutter
from ..shop.enquiry import NEW_ORDER, Enquiry, TypedStep, as_typed, enquiry_for, free_name, like
from ..shop.settings import BOOK
from ..shop.tables.added_rows import as_in_the_book, with_enquiry
from ..shop.tables.corrections import added_orders
from ..shop.tables.layouts import ORDERS
from ..shop.tables.quotable import order_of, part_way_cautions, quotable
from ..shop.tables.routings import ROUTINGS
from ..shop.tables.tooling import CUTS
from .planning import shop_of
from .scenario import Call, Picks, Scenario, assembled, directly

KIND, PART, CUTTER, ACCEPTED = "quote_kind", "quote_part", "quote_cutter", "quote_accepted"
"""The names of picks."""
REPEAT, COPY, NEW = "repeat", "copy", "new"
_NEW_IN_OLDER_FILES = "A new part…"


def parts_in(scenario: Scenario) -> dict[str, Order | None]:
    return quotable(scenario[BOOK], scenario.tables[ROUTINGS])


def cutters_in(book: Book) -> dict[str, Cutter]:
    return {each.name or "Another": each for each in (*book.cutters, unlisted_cutter(""))}


def kinds_in(book: Book) -> tuple[str, ...]:
    return (REPEAT, COPY, NEW) if book.is_routed else (REPEAT, NEW)


def kind_of(scenario: Scenario, picks: Picks) -> str:
    """Older scenarios have a new part as the last of the parts."""
    if picks.get(KIND) in kinds_in(scenario[BOOK]):
        return str(picks[KIND])
    parts = [*parts_in(scenario), *[_NEW_IN_OLDER_FILES] * (not scenario[BOOK].is_routed)]
    return NEW if _picked(picks, PART, parts) == _NEW_IN_OLDER_FILES else REPEAT


def part_of(scenario: Scenario, picks: Picks) -> str:
    return _picked(picks, PART, [*parts_in(scenario)])


def steps_of(scenario: Scenario, picks: Picks) -> tuple[TypedStep, ...]:
    """Of a new part, or of the copy. That starts from its part's own."""
    chosen, part = scenario.settings, part_of(scenario, picks)
    if kind_of(scenario, picks) == NEW:
        return chosen.quote_steps
    return (
        chosen.quote_changes
        if chosen.quote_changes_of == part
        else as_typed(_repeat(scenario, part))
    )


def enquiry_of(scenario: Scenario, picks: Picks) -> Enquiry:
    """Raises InputError for what is typed and makes no sense."""
    return as_in_the_book(_as_typed(scenario, picks), scenario.tables)


def _as_typed(scenario: Scenario, picks: Picks) -> Enquiry:
    book, chosen, kind = scenario[BOOK], scenario.settings, kind_of(scenario, picks)
    order = _new(scenario, picks) if kind == NEW else _repeat(scenario, part_of(scenario, picks))
    steps = steps_of(scenario, picks) if kind != REPEAT and book.is_routed else None
    enquiry = enquiry_for(book, order, steps, chosen.quote_material)
    enquiry = replace(enquiry, cautions=(*part_way_cautions(order, book), *enquiry.cautions))
    if kind != REPEAT:
        enquiry = enquiry.with_order(part=chosen.quote_new_part.strip() or order.part or "New part")
    return enquiry


def order_name(scenario: Scenario) -> str:
    typed = scenario.settings.quote_order.strip()
    # A withdrawn copy may have left its cuts behind.
    used = {row.values.get("order") for row in scenario.tables[CUTS].rows}
    return typed or free_name(scenario[BOOK], (f"Q{n}" for n in count(1) if f"Q{n}" not in used))


def accepted(
    scenario: Scenario, picks: Picks, terms: Terms, call: Call = directly
) -> tuple[Scenario, Plan]:
    """With the order in its book, and the plan that the date was promised on. Raises InputError."""
    if not free_name(scenario[BOOK], iter([name := order_name(scenario)])):
        cause = f"The book has an order {quoted(name)} already."
        raise InputError([Fault(cause, "Give another number, or leave it blank.")])
    is_named = scenario.settings.quote_order.strip() or scenario.settings.quote_new_part.strip()
    if kind_of(scenario, picks) == NEW and not is_named:
        cause = "Without a name or a number, the order could not be recognised in an export."
        raise InputError([Fault(cause, "Give the name of the part, or the order number.")])
    customer = scenario.settings.quote_customer.strip()
    enquiry = _as_typed(scenario, picks).named(name).with_order(customer=customer, due=terms.date)
    chosen = replace(scenario.settings, quote_order="", quote_customer="")
    scenario = assembled(chosen, with_enquiry(scenario.tables, enquiry), scenario)

    last, keys = kept(terms.offer.plan), order_keys(enquiry.orders)
    others, own = last.orders[: -len(keys)], last.orders[-len(keys) :]
    renamed = (replace(each, order=key) for each, key in zip(own, keys, strict=True))
    last = replace(last, orders=(*others, *renamed))
    problem = Problem(*shop_of(scenario, last, call))
    aim = aim_of(problem)
    return scenario, check_plan(Plan(problem, aim, aim.conforming(carried(last, problem))))


def marked_as_accepted(scenario: Scenario, picks: Picks, name: str) -> Picks:
    picks = {**picks, f"{PART}:text": part_of(scenario, picks), KIND: kind_of(scenario, picks)}
    return {**picks, ACCEPTED: name, f"{ACCEPTED}:for": _signature(scenario, picks)}


def just_accepted(scenario: Scenario, picks: Picks) -> str:
    """The name of the order that is held for the very enquiry that is typed, if there is one."""
    held = [each.name for each in added_orders(scenario.tables[ORDERS])]
    is_so = ACCEPTED in picks and picks.get(f"{ACCEPTED}:for") == _signature(scenario, picks)
    return name if is_so and (name := str(picks[ACCEPTED])) in held else ""


def _signature(scenario: Scenario, picks: Picks) -> int:
    typed = [value for key, value in vars(scenario.settings).items() if key.startswith("quote_")]
    return zlib.crc32(ascii((typed, kind_of(scenario, picks), part_of(scenario, picks))).encode())


def _repeat(scenario: Scenario, part: str) -> Order:
    quantity = scenario.settings.quote_quantity
    return like(parts_in(scenario)[part] or order_of(part, quantity, scenario.tables), quantity)


def _new(scenario: Scenario, picks: Picks) -> Order:
    chosen, order = scenario.settings, Order(NEW_ORDER, scenario.settings.quote_quantity)
    if scenario[BOOK].is_routed:
        return order
    cutters = cutters_in(scenario[BOOK])
    cut = Cut(cutters[_picked(picks, CUTTER, [*cutters])], chosen.quote_cut_min, chosen.quote_rpm)
    return replace(
        order, cuts=(cut,), setup_min=chosen.quote_setup_min, handling_min=chosen.quote_handling_min
    )


def _picked(picks: Picks, name: str, options: Sequence[str]) -> str:
    """As the page's select box has it: by its text, or else by its place."""
    text, place = picks.get(f"{name}:text"), picks.get(name)
    if text in options:
        return str(text)
    return options[place if type(place) is int and 0 <= place < len(options) else 0]
