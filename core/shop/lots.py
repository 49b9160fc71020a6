"""An order that is delivered on several dates, as a lot for each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from .book import Order
from .calendar import last_moment
from .steps import Place, Step


def lots_of(order: Order, deliveries: Sequence[tuple[int, date]]) -> Iterator[Order]:
    """By date. What is done, and what the deliveries have beyond the order, is off the earliest."""
    rest = order.quantity - sum(quantity for quantity, _ in deliveries)
    lots = [replace(order, quantity=n, due=due, due_min=None) for n, due in deliveries]
    lots += [replace(order, quantity=rest)] * (rest > 0)
    end = min(rest, 0)
    for lot in sorted(lots, key=lambda each: last_moment(each.due or date.max)):
        start, end = max(end, 0), end + lot.quantity
        if end > start:
            steps = tuple(_share(order, n, start, end) for n in range(len(order.steps)))
            if not steps or any(step.quantity for step in steps):
                family = f"Lots of {order.name}"
                yield replace(lot, quantity=end - start, steps=steps, family=family, is_lot=True)


def family_of_lots(order: Order, number: int) -> str:
    """In which they share the set-up of a step that has no family of its own."""
    return f"Lots of {order.name} at step {number + 1}"


def _share(order: Order, number: int, start: int, end: int) -> Step:
    """Of a step, for the order's parts from `start` to `end`. It may have a quantity of its own."""
    step = order.steps[number]
    first, last = (
        math.ceil((step.done + step.quantity) * n / order.quantity) for n in (start, end)
    )
    left = max(last - max(first, step.done), 0)
    family = family_of_lots(order, number)
    return replace(
        step,
        quantity=left,
        done=last - first - left,
        begun=step.begun and first <= step.done < last,
        places=tuple(
            replace(_timed(place, step.quantity, left), family=place.family or family)
            for place in step.places
        ),
    )


def _timed(place: Place, whole: int, own: int) -> Place:
    if not (own and place.run_min and place.standard):
        return place
    # The hours that are left of a begun step need not be its standard's.
    pace = place.run_min / place.standard.per_part(whole)
    return replace(place, run_min=pace * place.standard.per_part(own))
