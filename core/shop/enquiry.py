"""An order that a customer asks for: a repeat, a copy with changes, or a new part."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import count
from typing import Any

from ..errors import Fault, InputError, quoted, some_of
from .assemblies import children_of, notes_on_unread
from .book import Book, Order
from .lots import family_of_lots
from .machine import bare_name
from .places import Fleet
from .steps import Place, Standard, Step

NEW_ORDER = "New order"
MOST_MIN, MOST_DAYS = 100_000, 1000


@dataclass(frozen=True)
class TypedStep:
    """Without a work centre it is outside work."""

    work_centre: str = ""
    setup_min: float | None = None
    run_min: float | None = None
    """For one part."""
    days_outside: float | None = None
    """Working days after the step."""
    copy_of: int | None = None
    """The place of the step that it changes. It keeps what is not typed, such as a fixed time."""


@dataclass(frozen=True)
class Enquiry:
    orders: tuple[Order, ...]
    """Its sub-jobs, and last the order itself."""
    cautions: tuple[str, ...] = ()

    @property
    def order(self) -> Order:
        return self.orders[-1]

    def with_order(self, **changes: Any) -> "Enquiry":
        return replace(self, orders=(*self.orders[:-1], replace(self.order, **changes)))

    def named(self, name: str) -> "Enquiry":
        def renamed(own: str) -> str:
            return name + own.removeprefix(self.order.name)

        subs = (
            replace(e, name=renamed(e.name), parent=renamed(e.parent)) for e in self.orders[:-1]
        )
        return replace(self, orders=(*subs, replace(self.order, name=name)))


def enquiry_for(
    book: Book, order: Order, steps: Sequence[TypedStep] | None = None, material: date | None = None
) -> Enquiry:
    """`steps` take the place of the order's. Raises InputError for those that make no sense."""
    order = order if steps is None else _with_steps(book, order, steps)
    copies = [*_sub_jobs(book, order)]
    orders = *(copy for _, copy in copies), order
    known = (each.name for each in book.orders if (each.part or each.name) == order.part)
    return Enquiry(
        tuple(replace(each, release=material or order.release) for each in orders),
        notes_on_unread(book.notes, [*known, *(old.name for old, _ in copies)]),
    )


def like(order: Order, quantity: int) -> Order:
    """A new order of the same part, with all its steps still to do."""

    def anew(number: int, place: Place) -> Place:
        of_lots = order.is_lot and place.family == family_of_lots(order, number)
        return replace(place.for_quantity(quantity), family="" if of_lots else place.family)

    undone: dict[str, Any] = {"quantity": quantity, "done": 0, "begun": False}
    undone |= {"left_min": None, "back": None}
    steps = tuple(
        replace(step, places=tuple(anew(number, each) for each in step.places), **undone)
        for number, step in enumerate(order.steps)
    )
    blank: dict[str, Any] = dict.fromkeys(("due", "due_min", "release", "late_cost_per_day"))
    blank |= dict.fromkeys(("customer", "parent", "parent_step", "family"), "")
    blank |= {"is_lot": False, "priority": 1.0, "most_edges": ()}
    part = order.part or order.name
    return replace(order, name=NEW_ORDER, part=part, quantity=quantity, steps=steps, **blank)


def free_name(book: Book, names: Iterator[str]) -> str:
    """The first that no order has, whether it is planned or not."""
    own = (name for e in (*book.orders, *book.finished) for name in (e.name, e.parent))
    taken = {name.casefold() for name in (*own, *(name for name, _, _ in book.absent))}
    return next((name for name in names if name.casefold() not in taken), "")


def work_centres(book: Book) -> list[str]:
    """Also those at which today's orders have only finished work."""
    steps = (step for order in (*book.orders, *book.finished) for step in order.steps)
    fleet = Fleet((place for step in steps for place in step.places), book.machines, 0, adding=True)
    return [*dict.fromkeys(centre for each in fleet.machines for centre in each.centres)]


def as_typed(order: Order) -> tuple[TypedStep, ...]:
    return tuple(_as_typed(step, number) for number, step in enumerate(order.steps))


def _as_typed(step: Step, number: int) -> TypedStep:
    if not step.places:
        return TypedStep(days_outside=step.wait_days or None, copy_of=number)
    place, standard = step.places[0], step.places[0].standard
    run = standard.cycle_min / standard.parts_per_cycle if standard else place.run_min
    centre = place.work_centre or "|".join(place.machines)
    return TypedStep(centre, place.setup_min, run, step.wait_days or None, number)


def _with_steps(book: Book, order: Order, typed: Sequence[TypedStep]) -> Order:
    if not book.is_routed:
        cause = "The orders in the book have no steps, so there are no work centres to quote on."
        raise InputError([Fault(cause, "Give the book its routings, or quote a part that it has.")])
    machines = (each.name for each in book.machines if each.in_service)
    known = {bare_name(name): name for name in (*machines, *work_centres(book))}
    originals, steps, faults = dict[int | None, Step](enumerate(order.steps)), [], list[Fault]()
    for number, each in enumerate(typed, 1):
        if each == TypedStep():
            continue
        old = originals.pop(each.copy_of, Step("", order.quantity))
        was = _as_typed(old, number)
        own = [Fault(f"Step {number}: {cause}", how) for cause, how in _faults(each, was, old)]
        if each.work_centre not in ("", was.work_centre):
            if not (centre := known.get(bare_name(each.work_centre), "")):
                cause = f"Step {number}: the shop has no work centre {quoted(each.work_centre)}."
                centres = some_of([*map(quoted, work_centres(book))], 20)
                own.append(Fault(cause, f"Choose from {centres}."))
            each = replace(each, work_centre=centre)
        faults += own
        steps += [] if own else [_changed(old, was, each)]
    if not (faults or any(step.places for step in steps)):
        faults.append(
            Fault("No step is made in the shop.", "Give one a work centre and its times.")
        )
    if faults:
        raise InputError(faults)
    return replace(order, steps=tuple(_labelled(steps)))


def _faults(typed: TypedStep, was: TypedStep, old: Step) -> Iterator[tuple[str, str]]:
    for what, value, most in (
        ("the set-up is", typed.setup_min, MOST_MIN),
        ("the minutes a part are", typed.run_min, MOST_MIN),
        ("the days outside are", typed.days_outside, MOST_DAYS),
    ):
        if not (value is None or (isinstance(value, int | float) and 0 <= value <= most)):
            yield f"{what} {value!r}.", f"Give a number from 0 to {most:,}."
    if typed.work_centre:
        if typed.run_min is None and not (old.cuts or (old.places and was.run_min is None)):
            yield "it has no minutes a part.", "Give them, or 0 if it takes only its set-up."
    elif typed.setup_min or typed.run_min:
        yield "it has times, but no work centre.", "Give one. Outside work takes only its days."
    elif not (typed.days_outside or old.wait_min or (old.label and not old.places)):
        yield "it has neither a work centre nor days outside.", "Give one of the two."


def _changed(old: Step, was: TypedStep, typed: TypedStep) -> Step:
    step = replace(old, wait_days=typed.days_outside or 0.0)
    if not typed.work_centre:
        return replace(step, places=(), cuts=())
    places = old.places or (Place(),)
    if typed.work_centre != was.work_centre:
        places = (replace(places[0], work_centre=typed.work_centre, machines=()),)
    if typed.setup_min != was.setup_min:
        places = tuple(replace(each, setup_min=typed.setup_min or 0.0) for each in places)
    if typed.run_min != was.run_min:
        places = tuple(_with_run(each, typed.run_min).for_quantity(old.quantity) for each in places)
    return replace(step, places=places)


def _with_run(place: Place, run_min: float | None) -> Place:
    if run_min is None:
        return replace(place, run_min=None, standard=None)
    standard = place.standard or Standard(0.0)
    return replace(place, standard=replace(standard, cycle_min=run_min * standard.parts_per_cycle))


def _labelled(steps: Sequence[Step]) -> Iterator[Step]:
    """A copy keeps its numbers, as cuts and sub-jobs go by them."""
    labels = (f"new {n}" if any(e.label for e in steps) else str(10 * n) for n in count(1))
    free = (label for label in labels if all(label != step.label for step in steps))
    return (step if step.label else replace(step, label=next(free)) for step in steps)


def _sub_jobs(book: Book, order: Order) -> Iterator[tuple[Order, Order]]:
    """Those that go into the book's fullest order of that part, each with a copy in proportion."""
    children = children_of(orders := (*book.orders, *book.finished))
    alike = [n for n, each in enumerate(orders) if (each.part or each.name) == order.part]
    todo = [(max(alike, key=lambda n: len(children[n])), order)] if alike else []
    while todo:
        number, parent = todo.pop()
        whole, labels = _all_lots(orders, orders[number]), {step.label for step in parent.steps}
        for child in {orders[each].name: each for each in children[number]}.values():
            old = orders[child]
            quantity = math.ceil(_all_lots(orders, old) * parent.quantity / whole)
            name, step = f"{order.name}: {old.name}", old.parent_step * (old.parent_step in labels)
            copy = replace(like(old, quantity), name=name, parent=parent.name, parent_step=step)
            todo.append((child, copy))
            yield old, copy


def _all_lots(orders: Sequence[Order], order: Order) -> int:
    return sum(each.quantity for each in orders if each.name == order.name)
