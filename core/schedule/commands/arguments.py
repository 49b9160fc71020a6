"""The flags of a plan, and the plan that they ask for."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from ...cbc import warm_up
from ...cli.report import Result
from ...errors import Fault, InputError, quoted
from ...proof import DEFAULT_SECONDS
from ...shop.book import Book
from ...shop.tables.calendar_text import read_calendar, times_down_in
from ...speeds.commands.arguments import add_book_arguments, solve_settings
from ..analysis.replay import DEFAULT_SCATTER, Scatter
from ..chances import scatter_of
from ..plan import Plan
from ..planner import DEFAULT_MOVE_COST, schedule_orders
from ..problem import DEFAULT_LATE_COST_PER_DAY, LATE_POLICIES, METHODS
from ..search.stopwatch import now
from ..steering import Absent, Back, Down, Pin
from .last_plan import read_plan
from .option_words import EXAMPLE, option_in

_CALENDAR = "days", "shifts", "breaks", "holidays", "vendor_days"
_KEYWORDS = "late_policy", "seed", "work", "pins", "back", "freeze_h", "move_cost", "scatter"
_USUAL = " (default: %(default)s)"


def add_plan_arguments(parser: argparse.ArgumentParser) -> None:
    add_book_arguments(parser, DEFAULT_SECONDS)
    add = parser.add_argument
    add("--late-policy", choices=LATE_POLICIES, help="for orders of one step (default: price)")
    help = f"of an order's day late{_USUAL}"
    add("--late-cost", type=float, default=DEFAULT_LATE_COST_PER_DAY, metavar="X", help=help)
    add("--seed", type=int, default=0, help=f"of the search{_USUAL}")
    add("--work", type=float, metavar="MILLIONS", help="search this much, whatever the time")
    add("--method", type=str.lower, choices=METHODS, default="exact")

    add = parser.add_argument_group("the calendar").add_argument
    add("--start", type=_start, help="as in 2027-01-04T08:00 (default: now)")
    add("--days", default="mon-fri", help=f"working days{_USUAL}")
    add("--shifts", default="08:00-16:00", help=f"between commas{_USUAL}")
    add("--breaks", default="", help="as in 10:00-10:15,12:30-13:00")
    add("--holidays", default="", help="as in 2027-01-06,2027-12-24..2027-12-31")
    add("--vendor-days", default="mon-fri", metavar="DAYS", help=f"for outside work{_USUAL}")

    add = parser.add_argument_group("steering the plan").add_argument
    add("--last", metavar="FILE", help="an earlier run's JSON, to keep close to")
    pin = partial(add, action="append", dest="pins", default=[], metavar="ORDER:STEP=MACHINE")
    pin("--pin", type=_pin, help="run that step on that machine")
    behind = "ORDER:STEP=MACHINE@ORDER:STEP"
    pin("--pin-behind", type=_pin_behind, metavar=behind, help="and right behind that other step")
    pin("--pin-next", type=_pin_next, help="or before all others")
    add("--rush", action="append", default=[], metavar="ORDER", help="make it as early as can be")
    help = "as in VMC1=2027-01-05..2027-01-06"
    add("--down", action="append", default=[], metavar="MACHINE=WHEN", help=help)
    add("--absent", action="append", default=[], metavar="PERSON=WHEN", help="the same, for people")
    help = "the day on which its outside work returns"
    add("--back", type=_back, action="append", default=[], metavar="ORDER=DAY", help=help)
    help = f"plan with an option, as in {EXAMPLE}"
    add("--adopt", nargs="+", action="append", default=[], metavar="WORD", help=help)
    add("--freeze-h", type=float, default=0.0, metavar="H", help="keep these hours of --last")
    help = f"move a step of --last only to save this{_USUAL}"
    add("--move-cost", type=float, default=DEFAULT_MOVE_COST, metavar="X", help=help)

    add, usual = parser.add_argument_group("scatter and breakdowns").add_argument, DEFAULT_SCATTER
    help = f"of real times, to plan for; with 0 they are exact and nothing breaks down{_USUAL}"
    add("--scatter", type=float, default=usual.spread, metavar="SHARE", help=help)
    help = f"in 1,000 hours of a machine (default: {60_000 * usual.breakdowns_per_min:g})"
    add("--breakdowns", type=float, metavar="N", help=help)
    add("--repair-h", type=float, metavar="H", help=f"(default: {usual.repair_min / 60:g})")


def scatter_from(options: argparse.Namespace) -> Scatter:
    return scatter_of(options.scatter, options.breakdowns, options.repair_h)


def plan_from(options: argparse.Namespace, book: Book) -> tuple[Plan, float]:
    """With the seconds that solving took."""
    start = options.start or datetime.now().replace(second=0, microsecond=0)
    calendar = read_calendar(start, **{name: getattr(options, name) for name in _CALENDAR})
    settings = solve_settings(options) | {name: getattr(options, name) for name in _KEYWORDS}
    settings |= {"late_cost_per_day": options.late_cost, "rushed": options.rush}
    settings["down"] = [Down(*each) for text in options.down for each in _times_off(text)]
    settings["absent"] = [Absent(*each) for text in options.absent for each in _times_off(text)]
    settings["adopt"] = [*map(option_in, options.adopt)]
    settings["last"] = None if options.last is None else read_plan(options.last)
    on_several = options.late_policy not in (None, "price") and len(book.machines) > 1
    if (options.method != "exact" or on_several) and not book.is_routed:
        warm_up()
    return searched(lambda: schedule_orders(book, calendar, **settings))


def searched(solve: Callable[[], Result]) -> tuple[Result, float]:
    """With its seconds, less those for compiling."""
    started = now()
    return solve(), now() - started


def _start(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"write {text!r} as in 2027-01-04T08:00") from None


def _pin(text: str, *, next: bool = False) -> Pin:
    what, _, machine = (part.strip() for part in text.rpartition("="))
    order, step = what.rsplit(":", 1) if ":" in what else (what, "")
    if not (order and machine):
        raise argparse.ArgumentTypeError(f"write {text!r} as in WO-12:20=VMC1")
    return Pin(order, step, machine, next)


def _pin_behind(text: str) -> Pin:
    own, _, other = text.rpartition("@")
    if not (own and other.strip()):
        raise argparse.ArgumentTypeError(f"write {text!r} as in WO-12:20=VMC1@WO-9:10")
    ahead = _pin(f"{other}=-")
    return replace(_pin(own), behind=(ahead.order, ahead.step))


def _pin_next(text: str) -> Pin:
    return _pin(text, next=True)


def _back(text: str) -> Back:
    order, _, day = (part.strip() for part in text.rpartition("="))
    try:
        return Back(order, "", date.fromisoformat(day if order else ""))
    except ValueError:
        raise argparse.ArgumentTypeError(f"write {text!r} as in WO-12=2027-01-07") from None


def _times_off(text: str) -> list[tuple[str, datetime, datetime]]:
    machine, _, when = (part.strip() for part in text.rpartition("="))
    faults: list[Fault] = []
    if not (machine and (periods := times_down_in(when, faults))) or faults:
        cause = f"{quoted(text)} is not a name with its time off."
        raise InputError(faults or [Fault(cause, "Write it as in VMC1=2027-01-05..2027-01-06.")])
    return [(machine, start, end) for start, end in periods]
