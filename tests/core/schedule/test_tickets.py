"""Plans under the factors that labour tickets give."""

from dataclasses import replace

import pytest

from core.errors import SolverError
from core.schedule.analysis.quote import quote_order
from core.schedule.checking.plan import check_plan
from core.schedule.digests import digest_of
from core.schedule.problem import Problem
from core.schedule.solve import solve
from core.shop.enquiry import like
from core.shop.estimates import Estimate
from core.shop.tables.files import read_book
from core.speeds.costing import costing_for
from tests.support import OWN_SHOP, command_json

from .odd_shops import any_plan, odd_problem
from .worked import EFFORT, planned, problem_of

ORDERS = "order,quantity,step,work_centre,setup_min,run_min / A,10,10,Mill,60,10"
TICKETS = "work_centre,est_setup_min,setup_min,est_run_min,run_min" + " / Mill,10,15,10,12" * 200


def minutes(plan):
    return [n for e in plan.steps for n in (e.setup_min, e.minutes - e.setup_min)]


def test_times_cost_scatter_and_quotes_follow_the_tickets():
    plan = planned(ORDERS, actuals=TICKETS)
    assert [*minutes(plan), plan.cost] == pytest.approx([90, 120, 210], rel=1e-3)
    assert plan.problem.model.machines[0].scatter < 0.01
    offer = quote_order(plan, like(plan.problem.book.orders[0], 20)).earliest
    assert offer.added_cost == pytest.approx(90 + 240, rel=1e-3)


def test_efficiency_is_not_counted_twice_but_tells_machines_apart():
    machines = "machine,work_centre,efficiency_pct / M1,Mill,60 / M2,Mill,100"
    (operation,) = problem_of(ORDERS, actuals=TICKETS, machines=machines).model.operations
    assert [e.minutes[0] for e in operation.modes] == pytest.approx([160, 96], rel=1e-3)
    plan = planned(ORDERS, actuals=TICKETS, machines="machine,efficiency_pct / Mill,80")
    assert minutes(plan) == pytest.approx([90, 120], rel=1e-3)


def test_the_hours_left_of_a_begun_step_are_an_estimate_too():
    orders = ORDERS.replace("run_min", "run_min,left_min") + ",50"
    assert minutes(planned(orders, actuals=TICKETS)) == pytest.approx([0, 60], rel=1e-3)


def test_only_tickets_of_this_shop_change_a_digest():
    plain, other = problem_of(ORDERS), problem_of(ORDERS, actuals=TICKETS.replace("Mill", "Weld"))
    assert digest_of(plain) == digest_of(other) != digest_of(problem_of(ORDERS, actuals=TICKETS))
    assert other.model.machines[0].scatter is None


@pytest.mark.parametrize("seed", range(8))
def test_any_plan_passes_the_check(seed):
    old = odd_problem(seed)
    estimates = Estimate("", 1.3, 1.1, 0.2), Estimate("a", 2, 0.7, 0.3)
    problem = Problem(replace(old.book, estimates=estimates), old.rules)
    assert check_plan(any_plan(problem, seed)).cost != any_plan(old, seed).cost


@pytest.mark.parametrize("factor", ["setup_factor", "run_factor"])
def test_the_check_notices_a_factor_that_was_not_applied(factor):
    plan = planned(ORDERS, actuals=TICKETS)
    book = plan.problem.book
    plan.problem.book = replace(book, estimates=(replace(book.estimates[1], **{factor: 2}),))
    with pytest.raises(SolverError):
        check_plan(plan)


@pytest.mark.parametrize("factor", [0.7, 1.5])
def test_orders_of_one_step_leave_the_exact_methods_which_know_no_factors(factor):
    book = read_book(**OWN_SHOP)
    rules = replace(problem_of(ORDERS).rules, late_policy="fewest")
    rules = replace(rules, costing=costing_for(book, 2, 0.1))
    plain = Problem(book, rules)
    taught = Problem(replace(book, estimates=(Estimate("", factor, factor, 0.2),)), rules)
    assert plain.is_exact
    assert not taught.is_exact
    todays = [[e.modes[0].today[0] for e in p.model.operations] for p in (plain, taught)]
    assert todays[1] == pytest.approx([factor * each for each in todays[0]])
    plan = check_plan(solve(taught, EFFORT))
    assert plan.bound <= plan.total * (1 + 1e-9)


def test_the_command_reports_the_estimates(capsys, tmp_path):
    for name, text in {"orders": ORDERS, "tickets": TICKETS}.items():
        (tmp_path / name).write_text(text.replace(" / ", "\n"))
    plain = "schedule", tmp_path / "orders", "--work", 0.1
    assert command_json(capsys, *plain)["estimates"] == []
    (mill,) = command_json(capsys, *plain, "--actuals", tmp_path / "tickets")["estimates"]
    assert (mill["work_centre"], mill["tickets"]) == ("Mill", 200)
    found = mill["setup_factor"], mill["run_factor"], mill["scatter"]
    assert found == pytest.approx((1.5, 1.2, 0), abs=0.01)
