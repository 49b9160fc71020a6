"""What is done on the board becomes a stored wish, which can be taken back."""

from dataclasses import dataclass, replace
from typing import Any

from core.errors import REFUSALS, Fault, InputError, quoted
from core.scenario.planning import shop_of
from core.scenario.scenario import Scenario
from core.scenario.settings import ABOUT
from core.schedule.kept_plan import Plans
from core.schedule.moving import pins_after
from core.schedule.plan import Plan
from core.schedule.settings.shop import MOST_WISHES
from core.schedule.steering import Down
from core.shop.settings import BOOK
from pages.widgets.solving import remembered
from pages.widgets.state import current, scratch, settings, workspace

from .board import events
from .searching import Search, go_back_to, mend_for, search_of

Wishes = dict[str, tuple[Any, ...]]
"""By the name of their setting."""

_MOST_UNDONE = 10


@dataclass(frozen=True)
class Change:
    subject: str
    """Of the sentence on what it costs."""
    search: Search
    plans: Plans
    wishes: Wishes
    """All three as they were before."""
    after: Scenario
    frees: bool
    """It drops a wish."""


def open_wishes() -> Wishes:
    # An adopted step may be outside, and have its day of return.
    book = shop_of(current(), None, remembered)[0] if settings().adopted else current()[BOOK]
    return settings().open_wishes(book, settings().start)


def on_event(search: Search, event: events.Event) -> None:
    try:
        change(search, *_asked_by(event, search.shown))
    except InputError as error:
        _refuse(error)


def _asked_by(event: events.Event, plan: Plan) -> tuple[str, Wishes]:
    wishes = open_wishes()

    def added(name: str, wish: object) -> Wishes:
        return {name: tuple(dict.fromkeys([*wishes[name], wish]))}

    match event:
        case events.Drop(step, machine, behind):
            pins = pins_after(plan, step, machine, behind)
            stays = plan.problem.machines[plan.timing.slots[plan.problem.numbers[step]].machine]
            where = f"{'on' if stays.name == machine else 'to'} {quoted(machine)}"
            return f"Moving {quoted(step[0])} {where}", {"pins": pins}
        case events.Unpin(step):
            others = tuple(pin for pin in wishes["pins"] if (pin.order, pin.step) != step)
            return f"Unpinning {quoted(step[0])}", {"pins": others}
        case events.Rush(order):
            return f"Rushing {quoted(order)}", added("rushed", order)
    first, last = ABOUT["start"].least, ABOUT["start"].most
    if not (first <= event.start and max(event.start, settings().start) < event.end <= last):
        remedy = "Give an end after the start, and after that of the plan."
        raise InputError([Fault("That is no period to come.", remedy)])
    if isinstance(event, Down):
        return f"Stopping {quoted(event.machine)}", added("machines_down", event)
    return f"Doing without {quoted(event.person)}", added("people_absent", event)


def change(search: Search, subject: str, wishes: Wishes) -> None:
    """From the plan on the page, even if its search has not ended."""
    space, now, earlier = workspace(), open_wishes(), _changes()
    if any(len(each) > MOST_WISHES for each in wishes.values()):
        cause = f"A plan holds at most {MOST_WISHES} wishes of one kind."
        return _refuse(InputError([Fault(cause, "Remove some under the board.")]))
    scratch("steering").pop("refusal", None)
    if now | wishes == now:
        return
    search.settle(space)
    before = {name: getattr(settings(), name) for name in now}
    space.change(**now | wishes)
    frees = any(len(each) < len(now[name]) for name, each in wishes.items())
    made = Change(subject, search, space.plans, before, current(), frees)
    earlier[:] = [*earlier, made][-_MOST_UNDONE:]
    limits = not frees and wishes.keys().isdisjoint(("rushed", "backs"))
    mend_for(made.after, search.shown if limits else None)


def last_change() -> Change | None:
    return next(reversed(_changes()), None)


def undo() -> None:
    scratch("steering").pop("refusal", None)
    if changes := _changes():
        last, space = changes.pop(), workspace()
        space.change(**last.wishes)
        space.plans = replace(last.plans, baseline=space.plans.baseline)
        go_back_to(last.search)


def _changes() -> list[Change]:
    """Any other input ends them, as the earlier plans were not made for it."""
    changes: list[Change] = scratch("steering").setdefault("changes", [])
    if changes and changes[-1].after != current():
        changes.clear()
    return changes


def steered_search() -> Search:
    """A change that leaves no plan is taken back."""
    try:
        return search_of(current())
    except REFUSALS as error:
        if not last_change():
            raise
        undo()
        _refuse(error)
        return search_of(current())


def _refuse(error: Exception) -> None:
    words = str(error)
    if isinstance(error, InputError):
        words = " ".join(f"{each.cause} {each.remedy}" for each in error.faults)
    scratch("steering")["refusal"] = current(), words


def refusal() -> str:
    """Why the last thing that was asked for cannot work."""
    scenario, words = scratch("steering").get("refusal", (None, ""))
    return str(words) if scenario == current() else ""
