"""A shop as it was understood, in words and figures that its owner can check."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...errors import counted
from ...tables import dates
from ...tables.samples import edited_name
from ...tables.table import FIRST_ROW, Row, Table
from ..book import Book, Order
from ..fleet import fleet_for, steps_of
from ..machine import Machine
from ..steps import Step
from .order_rows import grouped, with_routings_joined
from .steps import is_held


@dataclass(frozen=True)
class Centre:
    name: str
    minutes: float
    machines: int
    unlisted: Machine | None
    """It stands for the centre until the machines table has that."""


def contents(orders: Table) -> str:
    found = [own for own, _ in grouped(with_routings_joined([r for r in orders.rows if r.sound]))]
    free = [own for own in found if not any(map(is_held, own))]
    left = [[row.values for row in own if row.values.get("step_status") != "done"] for own in free]
    rows, count = [values for own in left for values in own], sum(map(bool, left))
    parts = len({each["part"].casefold() for each in rows if "part" in each})
    days = sorted(dates.day_of(each["due"]) for each in rows if "due" in each)
    ends = " to ".join(dict.fromkeys(f"{each.day} {each:%b %Y}" for each in days[:1] + days[-1:]))
    said = [f"{counted(count, 'order')} open"]
    said += [f"{len(found) - len(free):,} held at a step"] * (len(free) < len(found))
    said += [counted(parts, "part")] * bool(parts)
    timed = any("due_min" in each for each in rows)
    return ", ".join([*said, *([f"due {ends}"] if days else [] if timed else ["no due dates"])])


def minutes_of(step: Step) -> float:
    """As the tables give them, at its first place."""
    if not (step.places and step.quantity):
        return 0.0
    place = step.places[0]
    return (not step.begun) * place.setup_min + step.quantity * (place.run_min or 0)


def duration(minutes: float) -> str:
    hours, rest = divmod(round(minutes), 60)
    if not hours:
        return f"{minutes:.2g} min" if minutes < 10 else f"{rest} min"
    return f"{hours:,} h {rest:02}" if rest else f"{hours:,} h"


def in_words(order: Order) -> str:
    part = f"{order.description} ({order.part})" if order.description and order.part else ""
    part = part or order.description or order.part
    head = f"{order.quantity:,} × {part}" if part else f"{order.quantity:,} to make"
    head += f" for {order.customer}" * bool(order.customer)
    head += f", due {order.due:%a} {order.due.day} {order.due:%b %Y}" if order.due else ""
    head += f", not before {order.release.day} {order.release:%b}" if order.release else ""
    steps = (_step_in_words(step, order) for step in order.steps if step.quantity)
    return f"{head}:\n{' → '.join(steps)}" if order.steps else head


def _step_in_words(step: Step, order: Order) -> str:
    waits = [duration(step.wait_min)] * bool(step.wait_min)
    waits += [f"{step.wait_days:g} day{'s' * (step.wait_days != 1)}"] * bool(step.wait_days)
    if not step.places:
        where = f"at {step.vendor}" if step.vendor else f"outside ({step.name or step.label})"
        return f"{' and '.join(waits) or 'no time'} {where}"
    names = (name for place in step.places for name in place.machines or [place.work_centre])
    by_cuts = step.cuts and step.places[0].run_min is None
    words = (
        f"{' or '.join(dict.fromkeys(names))} {duration(minutes_of(step))}"
        + " and its cuts" * bool(by_cuts)
    )
    if step.begun or step.quantity != order.quantity:
        words += f" ({'begun, ' * step.begun}{step.quantity:,} {'left' if step.begun else 'parts'})"
    return words + f", then {' and '.join(waits)} to wait" * bool(waits)


def centres_of(book: Book) -> list[Centre]:
    """As the work reaches them. A step with a choice of places is shared between them."""
    fleet = fleet_for(book, book.machines, 0, adding=True)
    added, minutes = set(fleet.added), defaultdict[Machine | str, float](float)
    for step in (s for order in book.orders for s in steps_of(order) if s.takes_a_machine):
        machines = [each for place in step.places for each in fleet.at(place)]
        for each in machines:
            minutes[each if each in added else each.centre] += minutes_of(step) / len(machines)
    return [
        Centre(key.name, own, 1, key)
        if isinstance(key, Machine)
        else Centre(key, own, sum(each.centre == key for each in fleet.machines), None)
        for key, own in minutes.items()
    ]


def with_machines(table: Table, counts: Mapping[Machine, int]) -> Table:
    first = max((row.number for row in table.rows), default=FIRST_ROW - 1) + 1
    rows = (
        {"machine": each.name, "work_centre": each.centre, "machine_count": count}
        for each, count in counts.items()
    )
    added = (Row(number, values) for number, values in enumerate(rows, first))
    file = edited_name(table) if table.rows else "your machine counts"
    return replace(table, file=file, rows=(*table.rows, *added))
