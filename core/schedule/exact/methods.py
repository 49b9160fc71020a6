"""The two ways in: a plan for orders of one step, and a proof for a small shop."""

import time
from contextlib import suppress
from dataclasses import replace

from ...errors import Fault, InputError, SolverError
from ...proof import PROOF_TOLERANCE
from ...shop.calendar import MAX_YEARS
from ...workers import in_worker
from ..aim import aim_of
from ..plan import Plan
from ..problem import Problem
from ..rations import shared_out
from . import one_machine, published, several_machines, small_model
from .loads import LATE, Loads, Placement, loads_of, solution_of
from .several_machines import Countdown

MAX_PAIRS = 20_000
_PROOF_SECONDS = 5.0


def exact_plan(problem: Problem, seconds: float) -> Plan:
    """The cheapest plan that meets the due dates, or comes as close as the policy asks.

    Raises InputError for a book that is too large, and NoPlanError where the stock cannot do.
    """
    book, rules, left = problem.book, problem.rules, Countdown(time.monotonic() + seconds)
    _check_size(problem)
    free = _planned(problem, left.share(0.5 if book.stock else 1))
    if not (book.stock and free.edges_beyond(book.stock)):
        return free
    rations = (
        {(number, 0): edges for number, edges in enumerate(each)}
        for each in shared_out(book, rules.costing, rules.machines, left.share(0.2))
    )
    rationed = (_planned(Problem(book, rules, each), left.share(0.5)) for each in rations)
    best = min(rationed, key=lambda each: (each.late_count, each.cost))
    # Without the stock's limits no fewer are late, and with as many late no plan is cheaper.
    bound = free.bound if best.late_count == free.late_count else free.cheapest_cost
    return replace(best, proved_bound=bound, proved_late=min(free.late_bound, best.late_count))


def proved(plan: Plan, seconds: float) -> Plan:
    """With CBC's bound if the shop is small, and with its solution if that is better."""
    model, seconds, found = plan.problem.model, min(seconds, _PROOF_SECONDS), None
    if seconds <= 0 or plan.problem.rations or not small_model.suits(model, plan.solution):
        return plan
    if any(job.hedge for job in plan.aim.jobs) and plan.score > plan.total * (1 + PROOF_TOLERANCE):
        # CBC knows no scatter, so it would bound what this plan does not minimise.
        return plan
    if plan.status != "optimal":
        # The plan stands without a proof.
        with suppress(SolverError):
            found = in_worker(small_model.solved, model, plan.solution, seconds, seconds=seconds)
    if found is None or found[1] > plan.total * (1 + PROOF_TOLERANCE):
        return plan
    plan = replace(plan, proved_bound=max(found[1], plan.bound))
    other = replace(plan, solution=plan.aim.conforming(found[0]))
    return other if other.score < plan.score * (1 - 1e-9) else plan


def _check_size(problem: Problem) -> None:
    operations, machines = problem.model.operations, len(problem.machines)
    if problem.rules.method != "exact":
        published.check_size(problem.rules.method, len(operations), machines)
    if problem.rules.machines and machines * len(operations) > MAX_PAIRS:
        cause = f"Orders times machines comes to more than {MAX_PAIRS:,}."
        raise InputError([Fault(cause, "Plan one group of machines at a time.")])
    slowest = (max(m.setup_min + m.minutes[-1] for m in each.modes) for each in operations)
    if sum(slowest) > problem.rules.calendar.horizon_min:
        cause = f"On this calendar the orders would take more than {MAX_YEARS} years."
        raise InputError([Fault(cause, "Check the quantities, the cutting times and the shifts.")])


def _planned(problem: Problem, seconds: float) -> Plan:
    left, loads = Countdown(time.monotonic() + seconds), loads_of(problem)
    in_order, several = problem.policy == "in-order", len(problem.machines) > 1
    if several:
        loads, placed = _on_several_machines(loads, left, in_order=in_order)
    else:
        loads, placed = _on_one_machine(loads, left, problem.rules.method, in_order=in_order)
    bound = float(max(placed.bound - problem.model.slack, loads.cheapest.min(axis=0).sum()))
    solution = solution_of(problem, loads, placed)
    plan = Plan(problem, aim_of(problem), solution, bound, placed.late_bound)
    # On one machine the sequence is then given, so those that are late could not be on time.
    return replace(plan, proved_late=plan.late_count) if in_order and not several else plan


def _on_one_machine(
    loads: Loads, left: Countdown, method: str, *, in_order: bool
) -> tuple[Loads, Placement]:
    if in_order:
        loads = replace(loads, limits=one_machine.moved_dates(loads))
        placed = one_machine.within_limits(loads, left.share(1))
    else:
        placed = one_machine.fewest_late(loads, left.share(1))
    if method != "exact":
        placed = published.solve_again(method, loads, placed, left.share(1))
    return loads, placed


def _on_several_machines(
    loads: Loads, left: Countdown, *, in_order: bool
) -> tuple[Loads, Placement]:
    start, late_bound = several_machines.fewest_late(loads, left)
    if in_order and (start == LATE).any():
        start, limits = several_machines.in_order(loads, start)
        loads = replace(loads, limits=limits)
    return loads, several_machines.least_cost(loads, start, late_bound, left)
