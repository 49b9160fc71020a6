"""Planning from keywords, for Python and the commands."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import astuple, replace
from datetime import date

from ..errors import Fault, InputError, require_between, require_one_of, require_within
from ..proof import DEFAULT_SECONDS
from ..shop.book import Book, Order
from ..shop.calendar import Calendar
from ..shop.enquiry import TypedStep, enquiry_for
from ..shop.fleet import usual_rate, workable
from ..shop.machine import Machine
from ..shop.soundness import bad_periods, sound
from ..speeds.costing import DEFAULT_WEAR_RISK, costing_for
from .analysis import quote
from .analysis.replay import DEFAULT_SCATTER, risk_of
from .chances import MOST_SCATTER, scatter_of
from .kept_plan import KeptPlan, Plans
from .mornings import plans_after
from .naming import check_names, keyed, keyed_backs, keyed_option
from .options.adopting import check_options
from .options.applying import applied
from .options.option import Change, Option, options_in
from .outside import days_typed_for
from .plan import Plan
from .problem import (
    DEFAULT_LATE_COST_PER_DAY,
    LATE_POLICIES,
    METHODS,
    MOST_LATE_COST,
    Problem,
    Rules,
)
from .search.parameters import Effort
from .solve import solve
from .steering import Absent, Back, Down, Pin, Steering

DEFAULT_MOVE_COST = 50.0
_MOST_HOURS = 1000


def schedule_orders(
    book: Book,
    calendar: Calendar,
    *,
    machines: Sequence[Machine] = (),
    rate_per_min: float | None = None,
    wear_risk: float = DEFAULT_WEAR_RISK,
    makespan_min: float | None = None,
    late_policy: str | None = None,
    method: str = "exact",
    time_limit_s: float = DEFAULT_SECONDS,
    wear: str | None = None,
    max_change: float | None = None,
    max_rpm: float | None = None,
    power_kw: float | None = None,
    late_cost_per_day: float | None = None,
    scatter: float = DEFAULT_SCATTER.spread,
    seed: int = 0,
    work: float | None = None,
    last: Plan | Plans | KeptPlan | None = None,
    pins: Iterable[Pin] = (),
    rushed: Iterable[str] = (),
    down: Sequence[Down] = (),
    absent: Sequence[Absent] = (),
    back: Sequence[Back] = (),
    freeze_h: float = 0.0,
    move_cost: float = DEFAULT_MOVE_COST,
    adopt: Iterable[Option | Change] = (),
) -> Plan:
    """Raises InputError for a bad setting, and NoPlanError where no machine or stock would do.

    `work`, in millions of the search's own units, takes the place of the time limit.
    With a `scatter` of 0 the plan minimises its own cost, and otherwise the cost to expect.
    """
    book, machines = sound(book, machines)
    book, rate_per_min = workable(book, machines), usual_rate(book, machines, rate_per_min)
    policy = late_policy or ("price" if method == "exact" else "fewest")
    price = DEFAULT_LATE_COST_PER_DAY if late_cost_per_day is None else late_cost_per_day
    require_one_of("late policy", policy, LATE_POLICIES)
    require_one_of("method", method, METHODS)
    require_within("late cost", price, MOST_LATE_COST)
    require_within("move cost", move_cost, MOST_LATE_COST)
    require_within("frozen time", freeze_h, _MOST_HOURS)
    require_within("scatter", scatter, MOST_SCATTER)
    require_within("seed", seed, math.inf)
    require_between("time limit", time_limit_s, 0, 1e6)
    for name, value in (("makespan limit", makespan_min), ("work", work)):
        if value is not None:
            require_between(name, value, 0)
    if not isinstance(last, Plan | Plans | KeptPlan | None):
        raise InputError([Fault("The last plan is not a plan.", "Read a file with read_plan.")])
    periods = [*map(astuple, down), *map(astuple, absent)]
    if faults := [fault for name, *when in periods for fault in bad_periods(name, [(*when,)])]:
        raise InputError(faults)

    costing = costing_for(book, rate_per_min, wear_risk, wear, max_change, max_rpm, power_kw)
    own = (keyed_option(book, each) for each in options_in(adopt))
    if changes := tuple(change for each in own for change in each.changes):
        today = Rules(calendar, machines, costing, steering=Steering(absent=tuple(absent)))
        check_options([Option(changes)], book, today)
        book = applied(book, today, changes).book
        machines = book.machines
    wishes = *keyed(book, pins, rushed), tuple(down)
    last = plans_after(last) if isinstance(last, Plan) else last
    plans = last if isinstance(last, Plans) else Plans(last)
    before = plans.to_go_on_from(book.orders)
    steering = Steering(*wishes, frozen_min=60.0 * freeze_h, move_cost=move_cost, last=before)
    backs = *days_typed_for(before), *keyed_backs(book, calendar.start, back)
    steering = replace(steering, backs=backs, absent=tuple(absent), plans=plans)
    rules = Rules(
        calendar, machines, costing, price, makespan_min, steering, policy, method, scatter
    )
    check_names(problem := Problem(book, rules))
    if method != "exact" and not problem.is_exact:
        cause = "The paper's models know no routings, release dates, own shifts, people or prices."
        raise InputError([Fault(f"{cause} They cannot be steered.", "Use the method exact.")])
    return solve(problem, Effort(time_limit_s, seed, work and 1e6 * work))


def quote_order(
    plan: Plan,
    order: Order,
    requested: date | None = None,
    *,
    steps: Sequence[TypedStep] | None = None,
    material: date | None = None,
) -> quote.Quote:
    """`steps` take the place of the order's. Raises InputError for an order that makes no sense."""
    order = replace(order, due=requested, release=material or order.release)
    if steps is None:
        (order,) = sound(Book((order,)))[0].orders
    enquiry = enquiry_for(plan.problem.book, order, steps)
    enquiry = replace(enquiry, orders=sound(Book(enquiry.orders))[0].orders)
    return quote.quote_order(plan, enquiry, requested)


def date_to_promise(found: quote.Quote) -> date:
    """It holds nine times in ten under the plan's own scatter, and makes no order late."""
    scatter = scatter_of(found.earliest.plan.problem.rules.scatter)
    return quote.terms_of(found, lambda plan: risk_of(plan, scatter))[0].date
