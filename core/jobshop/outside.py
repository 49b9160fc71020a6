"""Outside work that has begun. An export does not say when it left, so the last plan remembers."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from ..errors import Doubt, quoted, some_of
from ..milling.book import Book, Order
from ..milling.steps import steps_of
from ..routings.steps import Step
from .kept_plan import Away, step_keys
from .shop import after

if TYPE_CHECKING:
    from .problem import Problem

_WHEN_OVERDUE = Step("", 1, wait_days=1)


def with_waits_run_down(problem: "Problem") -> Book:
    book, last = problem.book, problem.rules.steering.last
    known = {each.order: each.away for each in last.orders if each.away} if last else {}
    if not known:
        return book
    orders = (
        _run_down(problem, order, known[key]) if key in known else order
        for key, order in zip(problem.order_keys, book.orders, strict=True)
    )
    return replace(book, orders=tuple(orders))


def away_of(problem: "Problem", order: Order) -> Away | None:
    step = steps_of(order)[0]
    if step.takes_a_machine or not (step.begun and (step.wait_min or step.wait_days)):
        return None
    clock = after(problem.waits_of(step), problem.release_of(order))
    back = problem.rules.calendar.start + timedelta(seconds=round(60 * clock))
    return Away(step_keys(order)[0], step.wait_min, step.wait_days, back)


def away_notes(problem: "Problem") -> list[str]:
    found = ((order, away_of(problem, order)) for order in problem.book.orders)
    names = [f"{quoted(order.name)} on {_day(away.back)}" for order, away in found if away]
    if not names:
        return []
    why = "Its days count from the first plan that saw it sent. Change its wait to correct that."
    return [Doubt(f"Outside work is taken to be back: {some_of(names, 3)}. {why}")]


def _day(moment: datetime) -> str:
    return f"{moment:%a} {moment.day} {moment:%b}"


def _run_down(problem: "Problem", order: Order, known: Away) -> Order:
    """A wait that has been changed starts again."""
    now = away_of(problem, order)
    if not now or replace(now, back=known.back) != known or known.back >= now.back:
        return order
    release = problem.release_of(order)
    back = problem.minutes_to(known.back)
    if back <= release:
        back = min(after(problem.waits_of(_WHEN_OVERDUE), release), problem.minutes_to(now.back))
    step = steps_of(order)[0]
    steps = (
        replace(each, left_min=back - release) if each is step else each for each in order.steps
    )
    return replace(order, steps=tuple(steps))
