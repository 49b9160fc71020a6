"""A part's routing as the stations of a line."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..errors import Doubt, quoted, some_of
from ..line.stations import MAX_STATIONS
from ..line.tables.layout import STATIONS
from ..line.tables.line import GUESSES, ROUTING_OF
from ..shop.book import Book, Cut, Order
from ..shop.enquiry import like
from ..shop.machine import Machine
from ..shop.places import Fleet
from ..shop.settings import BOOK
from ..shop.steps import Step
from ..speeds.costing import Costing
from ..speeds.shared.choices import limits_of
from ..speeds.shared.prices import constants_of
from ..tables.table import FIRST_ROW, Row, Table
from .planning import costing_of
from .scenario import Scenario


def line_parts(book: Book) -> dict[str, Order]:
    """An order of each part that could be made on a line, the largest first."""
    found: dict[str, Order] = {}
    for order in sorted(book.orders, key=lambda each: -each.quantity):
        if (part := order.part or order.name) not in found and len(_in_a_row(order)) > 1:
            found[part] = order
    return found


def stations_for(scenario: Scenario, order: Order) -> Table:
    """What a routing does not say is filled with the GUESSES, which the line then names."""
    book, order = scenario[BOOK], like(order, order.quantity)
    costing, steps = costing_of(scenario).for_book(book), _in_a_row(order)
    fleet = Fleet((step.places[0] for step in steps), book.machines, 0, adding=True)
    rows, changed, unpriced = [], [], []
    for number, step in enumerate(steps, FIRST_ROW):
        place = step.places[0]
        listed = next(iter(fleet.at(place)), Machine(""))
        machine, cuts = costing.fleet([listed])[0], [order.cuts[n] for n in step.cuts]
        name = f"{step.name or machine.centre} ({step.label})"
        run = place.run_min or order.handling_min + sum(c.cut_min + c.around_min for c in cuts)
        run *= machine.run_factor / machine.efficiency
        free = [*_free_cuts(cuts, machine, costing)]
        if 0 < sum(cut.cut_min for cut in free) <= run:
            times = {"cycle_min": run, **_as_one_tool(free, run, machine, costing)}
            changed += [f"{quoted(cut.cutter.name)} in step {step.label}" for cut in free]
        else:
            times = {"kind": "fixed", "fixed_min": run}
        unpriced += [quoted(name)] * (not listed.rate_per_min)
        values = {"station": name, "rate_per_min": machine.rate_per_min, **times, **GUESSES}
        rows.append(Row(number, values))
    left_out = [quoted(step.title) for step in order.steps if step not in steps]
    usual = f"With no machine rate known, these began at {60 * costing.rate_per_min:,g} an hour:"
    notes = {
        "Each step has a machine of its own, and needs no set-up.": True,
        f"Not on the line, which takes only timed steps in a row: {some_of(left_out)}.": left_out,
        Doubt(f"{usual} {some_of(unpriced)}."): unpriced,
        Doubt(f"Speeds change, and wear counts, only for {some_of(changed, 40)}."): changed,
        "No speed changes, and no wear counts. That needs cuts with lives and prices.": not changed,
    }
    said = tuple(note for note, holds in notes.items() if holds)
    return Table(STATIONS, f"{ROUTING_OF} {order.part}", tuple(rows), notes=said)


def _in_a_row(order: Order) -> list[Step]:
    """The most steps that follow each other in the shop. No line flows through outside work."""

    def is_timed(step: Step) -> bool:
        return bool(step.places and (step.places[0].run_min or step.cuts))

    runs = itertools.groupby(order.steps, lambda step: bool(step.places))
    timed = ([*filter(is_timed, steps)] for _, steps in runs)
    return max(timed, key=len, default=[])[:MAX_STATIONS]


def _free_cuts(cuts: list[Cut], machine: Machine, costing: Costing) -> Iterator[Cut]:
    """Those that speed selection would allow all of the largest change, either way."""
    change = costing.max_change or 0
    shares = np.linspace([1 - change], [1 + change], 41, axis=1)
    for cut in (each for each in cuts if each.proven and 0 < change <= 0.9):
        if not any(e.any() for e in limits_of([(cut, machine)], costing).broken(shares).values()):
            yield cut


def _as_one_tool(cuts: list[Cut], run: float, machine: Machine, costing: Costing) -> dict[str, Any]:
    """With the same cost of wear at today's speed, and the same slope of it."""
    each = constants_of([(cut, machine) for cut in cuts], costing.wear_risk)
    edges = each.cut_min / each.life_min
    wear = edges * (each.edge_price + machine.rate_per_min * each.change_min + 1e-12)
    return {
        "handling_min": run - float(each.cut_min.sum()),
        "life_parts": 1 / float(edges.sum()),
        "tool_cost": float(np.average(each.edge_price, weights=edges)),
        "change_min": float(np.average(each.change_min, weights=edges)),
        "taylor_n": 1 / float(np.average(1 / each.taylor_n, weights=wear)),
        "max_change_pct": 100 * (costing.max_change or 0),
    }
