"""What the check, the pressing dates and a quote say of an exact plan."""

import math
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from core.api import SolverError
from core.schedule.analysis.insights import pressing_dates
from core.schedule.analysis.quote import quote_order
from core.schedule.checking.plan import check_plan
from tests.core.speeds.oracle import FOUR_SPEEDS, every_option, small_orders

from .oracle import fewest_late_then_cheapest
from .test_scheduling import BOOK, CALENDAR, ONE, TWO, dated_orders, planned


@pytest.mark.parametrize("change", [{"cost": 1.0}, {"parts_per_edge": 99}, {"edges": 1}])
def test_the_check_catches_spoilt_whole_edges(change):
    plan = planned(BOOK.orders)
    first, *others = plan.steps
    vars(plan)["steps"] = replace(first, run=replace(first.run, **change)), *others
    with pytest.raises(SolverError, match="cost"):
        check_plan(plan)


def test_pressing_dates_account_for_the_whole_extra_cost():
    dates = pressing_dates(planned(BOOK.orders))
    assert sum(each.extra_cost for each in dates) == pytest.approx(13606.53 - 13212.93, abs=0.01)
    for each in dates:
        for job in each.sped_up:
            options = every_option(job.run.order, 2)
            next_cheaper = min(minutes for minutes, cost in options if cost < job.run.cost - 1e-9)
            assert each.job.end_min + next_cheaper - job.run.minutes > each.job.due_min


@settings(max_examples=40)
@given(dated_orders(most=3), small_orders((FOUR_SPEEDS,)), st.integers(0, 200))
def test_a_quote_agrees_with_brute_force(orders, new, patience):
    plan = planned(orders)
    held = [job.run.order for job in plan.jobs if not job.late]
    before = sum(job.run.cost for job in plan.jobs if not job.late)

    def outcome(due_min):
        return fewest_late_then_cheapest([*held, replace(new, due_min=due_min)], ONE)

    earliest = quote_order(plan, new).earliest.job.end_min
    assume(earliest < 2000)
    assert (outcome(earliest + 1e-7)[0], outcome(earliest - 1e-3)[0]) == (0, 1)
    requested = math.ceil(earliest) + patience
    moment = plan.problem.clock.moment(plan.problem.clock.timeline.clock_at(requested))
    quote = quote_order(plan, new, moment)
    assert quote.earliest.added_cost == pytest.approx(outcome(earliest + 1e-7)[1] - before)
    assert quote.requested.added_cost == pytest.approx(outcome(requested)[1] - before)
    assert quote_order(plan, new, CALENDAR.start).requested.job.late


def test_a_quote_takes_the_machine_that_is_free():
    busy = replace(BOOK.orders[0], machines=("A",), due_min=75)
    job = quote_order(planned([busy], machines=TWO), BOOK.orders[0]).earliest.job
    assert job.machine.name == "B"
    assert job.end_min == pytest.approx(min(every_option(BOOK.orders[0], 1, 0.5, 5200))[0])
