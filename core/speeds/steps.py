"""A routed order's steps as orders of their own, which the speed models can price."""

from collections.abc import Sequence
from dataclasses import replace

from ..errors import Fault, InputError
from ..shop.book import Book, Order
from ..shop.fleet import fleet_for, steps_of
from ..shop.machine import Machine
from ..shop.places import out_of_service
from ..shop.steps import Place, Step
from .costing import Costing
from .shared.life import life_and_risk

RUN_TOLERANCE = 1.05
_MOST_CHANGING = 100
_MOST_SAVED = 0.5
"""Of a cut's minutes, which no usual change comes near."""


def has_open_cuts(book: Book) -> bool:
    return any(step.cuts for order in book.orders for step in steps_of(order))


def cutting_order(order: Order, step: Step, place: Place, wear_risk: float) -> Order:
    """Without its set-up. At today's speeds it takes the step's own run, if that is given."""
    if not order.steps:
        return replace(order, setup_min=0.0)
    cuts = tuple(order.cuts[index] for index in step.cuts)
    handling = order.handling_min + sum(cut.around_min for cut in cuts)
    if place.run_min:
        cutting = sum(cut.cut_min for cut in cuts)
        changing = sum(
            c.cut_min / life_and_risk(c, wear_risk)[0] * c.cutter.change_min for c in cuts
        )
        if changing > _MOST_CHANGING * place.run_min:
            raise too_short_a_run(place)
        handling = place.run_min - cutting - changing
        if cutting > RUN_TOLERANCE * place.run_min or handling + (1 - _MOST_SAVED) * cutting <= 0:
            cuts = tuple(replace(cut, fixed=True, overlong=True) for cut in cuts)
    return replace(order, quantity=step.quantity, cuts=cuts, steps=(), handling_min=handling)


def too_short_a_run(place: Place) -> InputError:
    cause = "The step's cuts and edge changes would take far longer than its whole run."
    remedy = "Check the run, and the minutes, lives and change times of its cutters."
    return InputError([Fault(cause, remedy, place.file, place.row)])


def steps_as_orders(
    book: Book, machines: Sequence[Machine], costing: Costing
) -> tuple[Book, Sequence[Machine]]:
    """The open steps that have cuts, each at its first place, and the machines that they name."""
    if not book.is_routed:
        return book, machines
    fleet, orders = fleet_for(book, machines, costing.rate_per_min), []
    for order in book.orders:
        for step in (step for step in steps_of(order) if step.cuts and step.takes_a_machine):
            place = next((place for place in step.places if fleet.at(place)), None)
            if place is None:
                raise out_of_service(step.places[0])
            names, setup = (
                tuple(each.name for each in fleet.at(place)),
                0 if step.begun else place.setup_min,
            )
            orders.append(
                replace(
                    cutting_order(order, step, place, costing.wear_risk),
                    machines=names,
                    setup_min=setup,
                )
            )
    if not orders:
        cause = "No open step has cuts, so there are no speeds to choose."
        raise InputError(
            [Fault(cause, "Give the cuts table a row for each tool of a step.", awaited="cuts")]
        )
    used = {cutter.name for order in orders for cutter in order.cutters}
    return replace(
        book, orders=tuple(orders), stock=tuple(each for each in book.stock if each[0] in used)
    ), fleet.machines
