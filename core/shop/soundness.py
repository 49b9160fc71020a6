"""A shop that was built in Python, held to what the readers of files see to."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from datetime import date, datetime
from functools import cache
from numbers import Real
from typing import Any, get_args, get_origin

from ..errors import Fault, InputError, quoted
from .assemblies import children_of
from .book import Book, Cut, Order
from .cutter import Cutter
from .fleet import fleet_for, steps_of
from .machine import Machine, bare_name
from .people import Person
from .steps import Place, Step

_PARTS = Order, Step, Place, Cut, Cutter, Machine, Person
_POSITIVE = 1e-9, 1e15
_LIMITS = {
    "due_min": (-math.inf, math.inf),
    "attended": (0, 1),
    **dict.fromkeys(("efficiency", "setup_factor", "run_factor"), (0.01, 100)),
    "hours_per_day": (0.01, 24),
    **dict.fromkeys(("rpm", "taylor_n", "wear_shape"), _POSITIVE),
    **dict.fromkeys(("max_rpm", "power_kw", "nc_clamp_rpm"), (1e-9, math.inf)),
}
"""Any other figure is finite and not negative."""


def sound(book: Book, machines: Sequence[Machine] = ()) -> tuple[Book, tuple[Machine, ...]]:
    """With tuples for lists, and the book's machines unless others are given. Raises InputError."""
    faults: list[Fault] = []
    orders, fleet, people = (
        tuple(_checked(each, "", faults) for each in own)
        for own in (book.orders, machines or book.machines, book.people)
    )
    book = replace(book, orders=orders, people=people, stock=tuple(dict(book.stock).items()))
    if faults := faults or [*_misfits(book, fleet)]:
        raise InputError(faults)
    children_of(orders)
    return book, fleet


def _checked(thing: Any, within: str, faults: list[Fault]) -> Any:
    name = thing.label if isinstance(thing, Step) else getattr(thing, "name", None)
    kind = type(thing).__name__.removeprefix("Paper").lower()
    where = within if name is None else f"{kind} {quoted(str(name))}{within and ' of '}{within}"
    changed = {}
    for key, wanted, default in _fields_of(thing.__class__):
        if (given := getattr(thing, key)) is default:
            continue
        value = given
        if wanted is tuple:
            several = given if isinstance(given, list | tuple | range | set) else [given]
            value = tuple(
                _checked(e, where, faults) if isinstance(e, _PARTS) else e for e in several
            )
        elif isinstance(given, _PARTS):
            value = _checked(given, where, faults)
        elif wanted is str:
            value = str(given)
        elif remedy := _remedy(key, wanted, given):
            faults.append(Fault(f"The {key} of {where} is {given!r}.", remedy))
        if value != given:
            changed[key] = value
    return replace(thing, **changed) if changed else thing


@cache
def _fields_of(kind: Any) -> list[tuple[str, object, object]]:
    """Each with its type, or the first of its types, and its default."""

    def plain(hint: Any) -> object:
        return tuple if get_origin(hint) is tuple else next(iter(get_args(hint)), hint)

    return [(each.name, plain(each.type), each.default) for each in fields(kind)]


def _remedy(key: str, wanted: object, value: Any) -> str:
    if wanted is date and not _is_local(value, date):
        return "Give a date, or a datetime without a time zone."
    low, high = _LIMITS.get(key, (0, _POSITIVE[1]))
    if wanted in (int, float) and not (isinstance(value, Real) and low <= float(value) <= high):
        least = "above 0" if low == _POSITIVE[0] else f"from {low:g}"
        return f"Give a number {least}{f' to {high:g}' * (high < _POSITIVE[1])}."
    return ""


def _is_local(value: object, kind: type) -> bool:
    return isinstance(value, kind) and not getattr(value, "tzinfo", None)


def _misfits(book: Book, machines: Sequence[Machine]) -> Iterator[Fault]:
    if not book.orders:
        yield Fault("There are no orders.", "Add at least one.")
    for order in book.orders:
        name, cuts = quoted(order.name), range(len(order.cutters))
        if order.quantity < 1 or not steps_of(order) or not (order.steps or cuts):
            yield Fault(f"Order {name} has nothing to do.", "Give it a quantity and a step.")
        if any(cut not in cuts for step in order.steps for cut in step.cuts):
            remedy = "Give the places of its cuts among the order's, from 0."
            yield Fault(f"A step of order {name} has a cut that the order lacks.", remedy)
    for name, edges in book.stock:
        if not edges >= 0:
            yield Fault(f"The stock of {quoted(name)} is {edges!r}.", "Give a number from 0.")
    for name, count in Counter(each.name.casefold() for each in machines).items():
        if count > 1:
            yield Fault(f"There are {count} machines named {quoted(name)}.", "Rename them.")
    absences = [(e.name, e.days, e.down) for e in machines]
    for name, days, periods in absences + [(e.name, e.days, e.away) for e in book.people]:
        if not set(days) <= set(range(7)):
            yield Fault(f"The days of {quoted(name)} are {days}.", "Count them from Monday as 0.")
        yield from bad_periods(name, periods)
    # The reader knows more: a day's export may have no work for a centre.
    if book.people and not book.file:
        yield from _unknown_places(book, machines)


def bad_periods(whose: str, periods: Iterable[Any]) -> Iterator[Fault]:
    for pair in periods:
        moments = isinstance(pair, tuple) and all(_is_local(each, datetime) for each in pair)
        if not (moments and len(pair) == 2 and pair[0] < pair[1]):
            remedy = "Give a start and a later end, as datetimes without a time zone."
            yield Fault(f"A time off of {quoted(whose)} is not a period.", remedy)


def _unknown_places(book: Book, machines: Sequence[Machine]) -> Iterator[Fault]:
    fleet = *machines, *fleet_for(book, machines, 0, adding=True).added
    known = {bare_name(name) for each in fleet for name in (each.name, *each.centres)}
    for person in book.people:
        for place in dict.fromkeys((*person.sets_up, *person.runs)):
            if bare_name(place) not in known:
                cause = f"{quoted(person.name)} works at {quoted(place)}, which the shop lacks."
                yield Fault(cause, "Correct the name, or add it to the machines.")
