"""The cheapest schedule that meets the due dates, or comes as close as the policy asks."""

import time
from collections.abc import Sequence

from ..arrays import Floats
from ..errors import require_between, require_one_of
from ..machines.calendar import Calendar
from ..machines.machine import Machine
from ..milling.book import Book
from ..milling.costing import DEFAULT_RATE_PER_MIN, DEFAULT_WEAR_RISK, Costing
from ..proof import DEFAULT_TIME_LIMIT_S
from . import one_machine, published, several_machines
from .check import check_schedule
from .schedule import Schedule, lay_out
from .workload import LATE, Loads, Placement, workload

LATE_POLICIES = ("fewest", "in-order")
METHODS = ("exact", "m3-1", "m3-2", "m3-3")


def schedule_orders(
    book: Book,
    calendar: Calendar,
    *,
    machines: Sequence[Machine] = (),
    rate_per_min: float = DEFAULT_RATE_PER_MIN,
    wear_risk: float = DEFAULT_WEAR_RISK,
    makespan_min: float | None = None,
    late_policy: str = "fewest",
    method: str = "exact",
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
) -> Schedule:
    """Raises InputError for a bad setting, and NoPlanError for an order that nothing can cut."""
    require_one_of("late policy", late_policy, LATE_POLICIES)
    require_one_of("method", method, METHODS)
    require_between("time limit", time_limit_s, 0, 1e6)
    if makespan_min is not None:
        require_between("makespan limit", makespan_min, 0)
    if method != "exact":
        published.check_size(method, len(book.orders), len(machines))
    clock = several_machines.Clock(time.monotonic() + time_limit_s)
    work = workload(book, machines, Costing(rate_per_min, wear_risk), calendar, makespan_min)
    if len(work.machines) > 1:
        placed, limits = _on_several_machines(work.loads, late_policy, clock)
    else:
        placed, limits = _on_one_machine(work.loads, late_policy, method, clock)
    jobs = tuple(lay_out(work, placed, limits.tolist(), calendar))
    late_bound = placed.late_bound
    if late_policy == "in-order" and len(work.machines) == 1:
        # The sequence is given, so those that are late could not be on time.
        late_bound = sum(job.late for job in jobs)
    bound = min(placed.bound, sum(job.run.cost for job in jobs))
    schedule = Schedule(jobs, bound, late_bound, calendar, work)
    check_schedule(schedule, book.orders, wear_risk)
    return schedule


def _on_one_machine(
    loads: Loads, policy: str, method: str, clock: several_machines.Clock
) -> tuple[Placement, Floats]:
    if policy == "in-order":
        loads = Loads(loads.menus, one_machine.moved_dates(loads))
        placed = one_machine.within_limits(loads, clock.share(1))
    else:
        placed = one_machine.fewest_late(loads, clock.share(1))
    if method != "exact":
        placed = published.solve_again(method, loads, placed, clock.share(1))
    return placed, loads.limits


def _on_several_machines(
    loads: Loads, policy: str, clock: several_machines.Clock
) -> tuple[Placement, Floats]:
    start, late_bound = several_machines.fewest_late(loads, clock)
    if policy == "in-order" and (start == LATE).any():
        start, limits = several_machines.in_order(loads, start)
        loads = Loads(loads.menus, limits)
    return several_machines.least_cost(loads, start, late_bound, clock), loads.limits
