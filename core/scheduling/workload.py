"""The orders in due-date sequence, with their speed options on each machine."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints
from ..errors import Fault, InputError, NoPlanError, quoted
from ..knapsack.problem import Menu
from ..machines.calendar import MAX_YEARS, Calendar
from ..machines.machine import Machine
from ..milling.book import Book, Order
from ..milling.costing import Costing
from ..milling.per_order.options import Options, options_within, speed_options

MAX_PAIRS = 20_000
LATE = -1
"""In place of a machine: the order waits for the others, wherever it is cheapest."""


@dataclass(frozen=True, eq=False)
class Placement:
    """For each order its machine or LATE, and its option there."""

    machines: Ints
    picks: Ints
    bound: float
    late_bound: int = 0
    """No plan has fewer late orders."""


@dataclass(frozen=True, eq=False)
class Loads:
    """The numbers of a workload: all that the solvers need."""

    menus: Sequence[Sequence[Menu | None]]
    """By machine, then order. None where the machine cannot run the order."""
    limits: Floats

    @cached_property
    def fastest(self) -> Floats:
        return np.array([[m.minutes[0] if m else np.inf for m in row] for row in self.menus])

    @cached_property
    def cheapest(self) -> Floats:
        return np.array([[m.cost[-1] if m else np.inf for m in row] for row in self.menus])

    def queue(self, machine: int, orders: Ints) -> list[Menu]:
        return [menu for order in orders.tolist() if (menu := self.menus[machine][order])]


@dataclass(frozen=True, eq=False)
class Workload:
    orders: tuple[Order, ...]
    machines: tuple[Machine, ...]
    options: Sequence[Sequence[Options | None]]
    due_min: Floats
    """Infinite for an order without a date."""

    @cached_property
    def loads(self) -> Loads:
        menus = [[each.menu if each else None for each in row] for row in self.options]
        return Loads(menus, self.due_min)


def workload(
    book: Book,
    machines: Sequence[Machine],
    costing: Costing,
    calendar: Calendar,
    makespan_min: float | None,
) -> Workload:
    """Without machines there is one, at the costing's rate, and it may run every order."""
    due_min = np.array([math.inf if o.due_min is None else o.due_min for o in book.orders])
    dated = {index: order.due for index, order in enumerate(book.orders) if order.due}
    due_min[list(dated)] = calendar.minutes_until(list(dated.values()))
    due_min = np.minimum(due_min, makespan_min or math.inf)
    sequence = np.argsort(due_min, kind="stable")
    orders = tuple(book.orders[index] for index in sequence)
    options: Sequence[Sequence[Options | None]]
    if machines:
        _check_machines(book, machines)
        options = options_by_machine(orders, machines, costing.wear_risk)
    else:
        machines, options = (
            [Machine("Machine", costing.rate_per_min)],
            [speed_options(orders, costing)],
        )
    made = Workload(orders, tuple(machines), options, due_min[sequence])
    _check_length(made, calendar)
    return made


def options_by_machine(
    orders: Sequence[Order], machines: Sequence[Machine], wear_risk: float
) -> list[list[Options | None]]:
    rows = []
    for machine in machines:
        found = options_within(orders, Costing(machine.rate_per_min, wear_risk), machine.max_rpm)
        name = machine.name.casefold()
        allowed = (not o.machines or name in map(str.casefold, o.machines) for o in orders)
        rows.append([each if may else None for each, may in zip(found, allowed, strict=True)])
    stuck = [order for order, *found in zip(orders, *rows, strict=True) if not any(found)]
    if stuck:
        # This raises if the cutter is at fault, and not the machines.
        speed_options(stuck, Costing(wear_risk=wear_risk))
        raise NoPlanError("\n".join(map(_why_no_machine, stuck)))
    return rows


def unused_restrictions(book: Book, machines: Sequence[Machine]) -> list[str]:
    """A note for the user, if one is due."""
    if machines or not any(order.machines for order in book.orders):
        return []
    return ["Some orders name machines, but there is no machines table: all run on one machine."]


def _why_no_machine(order: Order) -> str:
    slowest = math.ceil(order.cutter.candidate_rpm[0])
    return (
        f"No machine can run order {quoted(order.name)}: cutter {quoted(order.cutter.name)} needs "
        f"at least {slowest} rpm. Allow the order a machine that reaches it, or lower the cutter's "
        "lowest speed."
    )


def _check_machines(book: Book, machines: Sequence[Machine]) -> None:
    if len(machines) * len(book.orders) > MAX_PAIRS:
        cause = f"Orders times machines comes to more than {MAX_PAIRS:,}."
        raise InputError([Fault(cause, "Plan one group of machines at a time.")])
    known = {machine.name.casefold() for machine in machines}
    listed = ", ".join(quoted(machine.name) for machine in machines[:10])
    remedy = f"Add it to the machines table, or use {listed}."
    faults = [
        Fault("There is no such machine.", remedy, book.file, order.row, "machines", name)
        for order in book.orders
        for name in order.machines
        if name.casefold() not in known
    ]
    if faults:
        raise InputError(faults)


def _check_length(work: Workload, calendar: Calendar) -> None:
    slowest = (
        max(each.menu.minutes[-1] for each in found if each)
        for found in zip(*work.options, strict=True)
    )
    if sum(slowest) > calendar.horizon_min:
        cause = f"On this calendar the orders would take more than {MAX_YEARS} years."
        raise InputError([Fault(cause, "Check the quantities, the cutting times and the shifts.")])
