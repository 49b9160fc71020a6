"""A book against its machines: the orders that they can do, and whether the usual rate fits."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..errors import Doubt, Fault, InputError, quoted, some_of
from .assemblies import children_of
from .book import Book, Order
from .machine import Machine
from .places import Fleet
from .steps import Place, Step

DEFAULT_RATE_PER_MIN = 2.0
_DEAREST_EDGE_MIN = 300
"""A usual edge costs less than so many minutes of a machine."""
_RATES_APART = 10


def steps_of(order: Order) -> tuple[Step, ...]:
    """Those still to do. An order without a routing is one step."""
    if order.steps:
        return tuple(step for step in order.steps if step.quantity)
    place = Place(
        machines=order.machines, setup_min=order.setup_min, family=order.family, row=order.row
    )
    return (Step("1", order.quantity, (place,), cuts=tuple(range(len(order.cutters)))),)


def fleet_for(
    book: Book, machines: Sequence[Machine], rate_per_min: float, *, adding: bool = False
) -> Fleet:
    steps = (step for order in book.orders for step in steps_of(order) if step.takes_a_machine)
    places = (place for step in steps for place in step.places)
    if not (machines or book.is_routed):
        # Orders without routings and without a machines table share one machine.
        return Fleet([Place()], (), rate_per_min, anywhere=True)
    if not book.is_routed:
        places = (replace(place, file=book.file) for place in places)
    return Fleet(places, machines, rate_per_min, adding=adding)


def workable(book: Book, machines: Sequence[Machine]) -> Book:
    """Without the orders that need a machine that is out of service, unless that is all of them."""
    if all(machine.in_service for machine in machines):
        return book
    try:
        fleet = fleet_for(book, machines, DEFAULT_RATE_PER_MIN)
    except InputError:
        return book

    def can_run(order: Order) -> bool:
        steps = (step for step in steps_of(order) if step.takes_a_machine)
        return all(any(map(fleet.at, step.places)) for step in steps)

    # An assembly cannot be made without its parts.
    able: dict[int, bool] = {}
    for number, children in children_of(book.orders).items():
        able[number] = can_run(book.orders[number]) and all(able[each] for each in children)
    stranded = [quoted(order.name) for n, order in enumerate(book.orders) if not able[n]]
    if len(stranded) in (0, len(book.orders)):
        return book
    note = f"Not planned, as every machine for a step is out of service: {some_of(stranded, 20)}."
    note += " With the dates on which it is down in place of its status, they would wait for it."
    orders = tuple(order for n, order in enumerate(book.orders) if able[n])
    gone = ((e.name, e.part, "left out") for n, e in enumerate(book.orders) if not able[n])
    notes, absent = (*book.notes, Doubt(note)), (*book.absent, *gone)
    return replace(book, orders=orders, notes=notes, absent=absent)


def rate_misfit(prices: Iterable[float], machines: Sequence[Machine]) -> str:
    """Why the default rate cannot be this shop's, if it cannot. It may count in yen, say."""
    usual = f"the default machine rate of {60 * DEFAULT_RATE_PER_MIN:g} an hour"
    if rates := [each.rate_per_min for each in machines if each.rate_per_min]:
        ratio = (rate := statistics.median(rates)) / DEFAULT_RATE_PER_MIN
        if not 1 / _RATES_APART < ratio < _RATES_APART:
            return f"Other machines cost {60 * rate:,.6g} an hour, which does not fit {usual}."
    elif (edge := statistics.median([*prices] or [0])) > _DEAREST_EDGE_MIN * DEFAULT_RATE_PER_MIN:
        return f"An edge costs {edge:,.6g}, which does not fit {usual}."
    return ""


def usual_rate(book: Book, machines: Sequence[Machine], given: float | None) -> float:
    """That of the machines that have none. Raises InputError where the default cannot be it."""
    if given is not None:
        return given
    why = rate_misfit((each.edge_cost for each in book.cutters), machines)
    if why and not all(each.rate_per_min for each in fleet_for(book, machines, 0).machines):
        raise InputError([Fault(why, "Give the cost of a machine's minute.", setting="rate")])
    return DEFAULT_RATE_PER_MIN
