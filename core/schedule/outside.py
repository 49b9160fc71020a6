"""Work that is outside. An export seldom says when it left, so the last plan remembers."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date, datetime, time

from ..errors import Doubt, quoted, some_of
from ..shop.assemblies import children_of
from ..shop.book import Book, Order
from ..shop.calendar import last_moment
from ..shop.fleet import steps_of
from ..shop.steps import Step
from .clock import Clock, after
from .kept_plan import Away, KeptPlan, order_keys, step_keys
from .steering import Back

_WHEN_OVERDUE = Step("", 1, wait_days=1)


def aways_in(
    book: Book, start: datetime, last: KeptPlan | None, backs: Iterable[Back] = ()
) -> dict[int, Away]:
    """By order. A wait starts again if it is changed, or once the export says that it has begun."""
    known, found = {each.order: each.away for each in last.orders} if last else {}, {}
    typed, keys = {(each.order, each.step): each.day for each in backs}, order_keys(book.orders)
    for number, step in _outside(book, start):
        key, old = step_keys(book.orders[number])[0], known.get(keys[number])
        away = Away(key, step.wait_min, step.wait_days, start, step.begun)
        if old and (old.step, old.wait_min, old.wait_days) == (key, step.wait_min, step.wait_days):
            since = start if step.begun and not old.begun else min(old.since, start)
            away = replace(away, since=since, begun=step.begun or old.begun)
        own = typed.get((keys[number], key))
        back = own or step.back
        found[number] = replace(away, back=back and last_moment(back).date(), typed=bool(own))
    return found


def days_typed_for(plan: KeptPlan | None) -> Iterator[Back]:
    for order in plan.orders if plan else ():
        if (away := order.away) and away.back and away.typed:
            yield Back(order.order, away.step, away.back)


def _outside(book: Book, start: datetime) -> Iterator[tuple[int, Step]]:
    """Many exports have no word for it, so work is out as soon as nothing comes before it."""
    children = children_of(book.orders)
    for number, order in enumerate(book.orders):
        step = steps_of(order)[0]
        if step.takes_a_machine or not (step.wait_min or step.wait_days):
            continue
        unreleased = order.release and _midnight(order.release) > start
        if step.begun or not (step.places or children[number] or unreleased):
            yield number, step


def with_waits_run_down(book: Book, aways: Mapping[int, Away], clock: Clock) -> Book:
    orders = (_run_down(e, aways[n], clock) if n in aways else e for n, e in enumerate(book.orders))
    return replace(book, orders=tuple(orders)) if aways else book


def return_of(order: Order, clock: Clock) -> datetime:
    """Of an order that is outside, once its wait is run down."""
    return clock.moment(after(clock.waits_of(steps_of(order)[0]), clock.release_of(order)))


def away_notes(book: Book, aways: Mapping[int, Away], clock: Clock) -> Iterator[str]:
    def named(numbers: Iterable[int]) -> str:
        backs = ((book.orders[n].name, return_of(book.orders[n], clock)) for n in numbers)
        return some_of([f"{quoted(name)} on {at:%a} {at.day} {at:%b}" for name, at in backs], 3)

    today = clock.calendar.start.date()
    if names := named(n for n, each in aways.items() if not each.back):
        why = "Its days count from the first plan that saw it out. Give its day if you know that."
        yield Doubt(f"Outside work is taken to be back: {names}. {why}")
    if names := named(n for n, each in aways.items() if each.back and each.back < today):
        yield Doubt(f"Outside work is past the day given for it, and is now expected: {names}.")


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time())


def _run_down(order: Order, away: Away, clock: Clock) -> Order:
    step, start = steps_of(order)[0], clock.calendar.start
    whole = replace(step, left_min=None)
    if away.back:
        left = max(clock.minutes_to(away.back) - clock.release_of(order), 0)
        overdue = away.back < start.date()
    elif away.since < start and not clock.release_of(order):
        # By the calendar as it is now, which may have gained holidays.
        then = Clock(replace(clock.calendar, start=away.since))
        left = clock.minutes_to(away.since) + after(then.waits_of(whole), 0)
        overdue = left <= 0
    else:
        return order
    if overdue:
        left = min(after(clock.waits_of(each), 0) for each in (_WHEN_OVERDUE, whole))
    steps = (replace(each, left_min=left) if each is step else each for each in order.steps)
    return replace(order, steps=tuple(steps))
