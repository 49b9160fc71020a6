"""Each order's options on each machine, under either wear model."""

from collections.abc import Sequence

from ..errors import NoPlanError, quoted
from ..shop.book import Order, PaperOrder
from ..shop.machine import Machine
from .costing import Costing, Options
from .per_order.options import paper_options
from .shared.options import shared_options

_MOST_WAYS = 1500
_WAYS_IN_ALL = 60_000, 20_000
"""For one machine and for several, where each way is a binary of the model."""
_FEWEST_WAYS = 8


def options_on(
    orders: Sequence[Order], costing: Costing, machine: Machine, most_ways: int = _MOST_WAYS
) -> list[Options | None]:
    paper = [each for each in orders if isinstance(each, PaperOrder) and not costing.shared]
    others = [each for each in orders if costing.shared or not isinstance(each, PaperOrder)]
    found: dict[int, Options | None] = {}
    if paper:
        found |= zip(map(id, paper), paper_options(paper, costing, machine), strict=True)
    if others:
        found |= zip(
            map(id, others), shared_options(others, costing, machine, most_ways), strict=True
        )
    return [found[id(order)] for order in orders]


def options_by_machine(
    orders: Sequence[Order], machines: Sequence[Machine], costing: Costing
) -> list[list[Options | None]]:
    """A machine that is too slow for an order gets it only if all are."""
    most_ways, names = ways_for(len(orders), len(machines)), known_names(machines)
    rows = [options_on(orders, costing, machine, most_ways) for machine in machines]
    for index, order in enumerate(orders):
        found = [
            row[index] if may_run(order, m, names) else None
            for m, row in zip(machines, rows, strict=True)
        ]
        if not any(found):
            raise no_machine_for(order)
        some_reach = any(each and not each.forced for each in found)
        for row, each in zip(rows, found, strict=True):
            row[index] = None if each and each.forced and some_reach else each
    return rows


def ways_for(orders: int, machines: int) -> int:
    """The most choices of speeds that an exact method gets for each."""
    return min(max(_WAYS_IN_ALL[machines > 1] // (orders * machines), _FEWEST_WAYS), _MOST_WAYS)


def known_names(machines: Sequence[Machine]) -> set[str]:
    return {machine.name.casefold() for machine in machines}


def may_run(order: Order, machine: Machine, known: set[str]) -> bool:
    """An order that names none of the known machines may run on all."""
    named = known.intersection(map(str.casefold, order.machines))
    return not named or machine.name.casefold() in named


def no_machine_for(order: Order) -> NoPlanError:
    return NoPlanError(
        f"No machine can run order {quoted(order.name)}: it has a cut that is slower than the "
        "spindle's lowest rpm. Allow the order a slower machine, or correct that lowest rpm."
    )
