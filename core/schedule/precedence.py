"""What each step waits for: the step before it, outside work, and the orders that go into it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..shop.assemblies import children_of
from ..shop.book import Order
from ..shop.fleet import steps_of
from .clock import Clock, after
from .model import Arc, Wait
from .sources import Source


class Inflow(NamedTuple):
    release: float
    arcs: tuple[Arc, ...] = ()

    def through(self, waits: tuple[Wait, ...]) -> "Inflow":
        arcs = (arc._replace(waits=arc.waits + waits) for arc in self.arcs)
        return Inflow(after(waits, self.release), tuple(arcs)) if waits else self


def inflows_of(
    orders: Sequence[Order], sources: Sequence[Source], clock: Clock
) -> dict[int, list[Inflow]]:
    """By order: one for each step that is still to do, and one for its end."""
    operations = {(each.order, each.position): number for number, each in enumerate(sources)}
    found: dict[int, list[Inflow]] = {}
    for number, children in children_of(orders).items():
        order, joining = orders[number], defaultdict[int, list[Inflow]](list)
        for child in children:
            joining[step_needing(order, orders[child])].append(found[child][-1])
        inflow, found[number] = Inflow(clock.release_of(order)), []
        for position, step in enumerate(steps_of(order)):
            if parts := joining.get(position):
                arcs = (arc for each in (inflow, *parts) for arc in each.arcs)
                inflow = Inflow(max(each.release for each in (inflow, *parts)), tuple(arcs))
            found[number].append(inflow)
            if step.takes_a_machine:
                inflow = Inflow(0.0, (Arc(operations[number, position]),))
            inflow = inflow.through(clock.waits_of(step))
        found[number].append(inflow)
    return found


def lots_in_turn(orders: Sequence[Order], sources: Sequence[Source]) -> list[tuple[Arc, ...]]:
    """By operation. The lots of an order keep their order on a machine that all of them need."""
    last, found = dict[object, int](), list[tuple[Arc, ...]]()
    for number, source in enumerate(sources):
        order, (first, *others) = orders[source.order], source.candidates
        key = order.is_lot, order.name, source.key[1], first.machine
        found.append((Arc(last[key]),) if key in last and not others else ())
        if order.is_lot and not others:
            last[key] = number
    return found


def overlaps_of(sources: Sequence[Source]) -> list[tuple[float, float]]:
    """Each operation's head and tail. Parts go ahead only to a run on the next machine."""
    heads, tails = [1.0] * len(sources), [0.0] * len(sources)
    for number, (own, later) in enumerate(pairwise(sources)):
        parts, step = own.step.send_ahead, later.step
        follows = (later.order, later.position) == (own.order, own.position + 1)
        runs = step.cuts or all(place.run_min for place in step.places)
        wanted = max(parts - max(own.step.done - step.done, 0), 1)
        if follows and runs and parts and wanted < own.step.quantity:
            heads[number] = wanted / own.step.quantity
            tails[number + 1] = min(parts, own.step.quantity, step.quantity) / step.quantity
    return [*zip(heads, tails, strict=True)]


def step_needing(parent: Order, child: Order) -> int:
    """Its place among the steps still to do. A part for a finished step holds up the next."""
    labels = [step.label.casefold() for step in parent.steps]
    wanted = child.parent_step.casefold()
    earlier = parent.steps[: labels.index(wanted)] if wanted in labels else ()
    return min(sum(bool(step.quantity) for step in earlier), len(steps_of(parent)) - 1)
