"""From the names in a planner's wishes to a book's keys. A name that is not there is a fault.

The page offers only names that exist, and lets a wish lapse with its order. A command cannot tell
that from a slip.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from difflib import get_close_matches

from ..errors import Fault, InputError, quoted, some_of
from ..shop.book import Book, Order
from ..shop.fleet import steps_of
from .kept_plan import StepKey, order_keys, step_keys
from .options.option import Change, Option
from .outside import aways_in
from .problem import Problem
from .steering import Back, Pin


def keyed(
    book: Book, pins: Iterable[Pin], rushed: Iterable[str]
) -> tuple[tuple[Pin, ...], tuple[str, ...]]:
    """An order's name stands for all its lots and parts. Of two pins on a step the later holds."""
    orders = dict(zip(order_keys(book.orders), book.orders, strict=True))
    found: dict[StepKey, Pin] = {}
    for pin in pins:
        behind = _steps_named(orders, *pin.behind)[-1] if pin.behind else None
        for key in _steps_named(orders, pin.order, pin.step):
            found[key] = replace(pin, order=key[0], step=key[1], behind=behind)
            behind = behind and key
    names = [rushed] if isinstance(rushed, str) else rushed
    keys = dict.fromkeys(key for name in names for key in _keys_of(name, orders))
    return tuple(found.values()), tuple(keys)


def keyed_option(book: Book, option: Option) -> Option:
    """A step goes outside in all the lots that its order's name stands for."""
    orders, changes = dict(zip(order_keys(book.orders), book.orders, strict=True)), list[Change]()
    for each in option.changes:
        steps = _steps_named(orders, *each.step) if each.step else [None]
        changes += (replace(each, step=step) for step in steps)
    return Option(tuple(changes))


def keyed_backs(book: Book, start: datetime, backs: Sequence[Back]) -> tuple[Back, ...]:
    """No step means the one that is outside. Of two days for a step the later given holds."""
    if not backs:
        return ()
    keys = order_keys(book.orders)
    orders, found = dict(zip(keys, book.orders, strict=True)), dict[str, Back]()
    out = {keys[number]: each.step for number, each in aways_in(book, start, None).items()}
    for back in backs:
        check_day(back)
        own = [
            key
            for key in _keys_of(back.order, orders)
            if key in out and _named(str(back.step), {out[key]: steps_of(orders[key])[0].label})
        ]
        if not own:
            where = f" at step {quoted(str(back.step))}" * bool(back.step)
            cause = f"Order {quoted(back.order)} is not outside{where}."
            raise unknown(cause, back.order, [orders[key].name for key in out])
        found |= {key: Back(key, out[key], back.day) for key in own}
    return tuple(found.values())


def check_day(back: Back) -> None:
    if not (isinstance(back.day, date) and 2000 <= back.day.year <= 2100):
        cause = f"The day of return of {quoted(back.order)} is not a day of this century."
        raise InputError([Fault(cause, "Give a date, such as 2027-01-07.")])


def check_names(problem: Problem) -> None:
    for pin in problem.rules.steering.pins:
        if (number := problem.numbers[pin.order, pin.step]) not in problem.pinned:
            source = problem.sources[number]
            step = f"Step {source.step.label} of {quoted(problem.book.orders[source.order].name)}"
            cause = f"{step} cannot run on {quoted(pin.machine)}."
            raise unknown(cause, pin.machine, problem.machines_for(number))
        if (
            pin.behind
            and problem.mode_on(ahead := problem.numbers[pin.behind], pin.machine) is None
        ):
            cause = f"Step {pin.behind[1]} of {quoted(pin.behind[0])} cannot run on that machine."
            raise unknown(cause, pin.machine, problem.machines_for(ahead))
    people = [each.name for each in problem.book.people]
    for absent in problem.rules.steering.absent:
        if absent.person.casefold() not in map(str.casefold, people):
            raise unknown(f"There is nobody called {quoted(absent.person)}.", absent.person, people)
    names = [each.name for each in problem.machines]
    for each in problem.rules.steering.down:
        if each.machine.casefold() not in map(str.casefold, names):
            raise unknown(f"There is no machine {quoted(each.machine)}.", each.machine, names)


def _steps_named(orders: dict[str, Order], order: str, step: str) -> list[StepKey]:
    steps = {key: _steps_on_machines(orders[key]) for key in _keys_of(order, orders)}
    if not (own := [(key, each) for key in steps for each in _named(str(step), steps[key])]):
        which = f"open step {quoted(str(step))}" if step else "single open step"
        labels = {label: None for each in steps.values() for label in each.values()}
        cause = f"Order {quoted(order)} has no {which} on a machine."
        raise unknown(cause, str(step), [*labels])
    return own


def _keys_of(name: str, orders: dict[str, Order]) -> list[str]:
    names = {key: order.name for key, order in orders.items()}
    if not (name and (keys := _named(name, names))):
        raise unknown(f"There is no open order {quoted(name)}.", name, [*names.values()])
    return keys


def _steps_on_machines(order: Order) -> dict[str, str]:
    steps = zip(step_keys(order), steps_of(order), strict=True)
    return {key: step.label for key, step in steps if step.takes_a_machine}


def _named(name: str, names: dict[str, str]) -> list[str]:
    """The keys with that name, or else that key. No name means the only one."""
    wanted = name.strip().casefold()
    found = [key for key, own in names.items() if own.casefold() == wanted]
    only = not wanted and len(names) == 1
    return found or [key for key in names if only or key.casefold() == wanted]


def unknown(cause: str, name: str, known: Sequence[str]) -> InputError:
    known = [*dict.fromkeys(known)]
    listed = some_of([*map(quoted, dict.fromkeys(get_close_matches(name, known) + known))], 8)
    return InputError([Fault(cause, f"Choose from {listed}." if known else "Leave it out.")])
