"""The living shop, and the aim that it calls for. The start is a Monday at eight."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest
from scipy import stats

from benchmarks.living_shops import Kind, living_book
from core.schedule.analysis.outlook import prospects
from core.schedule.analysis.replay import DEFAULT_SCATTER, Scatter, luck_of, risk_of
from core.schedule.checking.plan import check_plan
from core.schedule.dispatching import dispatched
from core.schedule.living.floors import ByDueDate
from core.schedule.living.shop import lived_by_plans, lived_by_rule
from core.schedule.objective import expected_penalty
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort
from core.schedule.solve import first_plan, solve
from core.schedule.steering import Steering
from core.schedule.timetable import Finish
from core.speeds.costing import Costing

from .worked import CALENDAR, EFFORT, ends, lists, problem_of

EXACT, SCATTERED = Scatter(0, 0, 0), Scatter(0.25, 0, 0)
HEADINGS = "order,quantity,due,release,parent,step,work_centre,setup_min,run_min,family,wait_days"


def hedged(orders, **given):
    problem = problem_of(orders, **given)
    return Problem(problem.book, replace(problem.rules, scatter=0.2))


def mornings_of(problem, scatter=EXACT):
    plans = []

    def planned(today):
        plans.append(solve(today, EFFORT))
        return plans[-1]

    return lived_by_plans(problem, scatter, 0, planned), plans


def times(problem, lived):
    moments = map(problem.clock.moment, lived.job_ends)
    return {key: f"{end:%a %H:%M}" for key, end in zip(problem.order_keys, moments, strict=True)}


@pytest.mark.parametrize("late", [-700, -300, -1, 0, 200, 499, 900])
def test_the_penalty_is_the_mean_under_a_triangular_error(late):
    job = Finish(0, 0, 0, 0, late_price=2, miss_price=0, leeway=500, risk_price=3000)
    end = stats.triang(0.5, late - 500, 1000)
    mean = 2 * end.expect(lambda x: max(x, 0)) + 3000 * end.sf(0)
    assert expected_penalty(job, late) == pytest.approx(mean, abs=1e-3)


def test_a_dearer_machine_is_worth_it_to_end_hours_and_not_minutes_before_the_date():
    orders = "order,quantity,due,step,work_centre,run_min / A,1,2027-01-04,10,Mill,235"
    orders += " / B,1,2027-01-04,10,Mill,235"
    machines = "machine,work_centre,rate_per_h / Cheap,Mill,60 / Dear,Mill,70"
    on_paper = solve(problem_of(orders, machines=machines), EFFORT)
    assert ([*lists(on_paper)], on_paper.late_count) == (["Cheap"], 0)
    plan = solve(hedged(orders, machines=machines), EFFORT)
    assert ends(plan) == {"A": "Mon 11:55", "B": "Mon 11:55"}


def test_far_from_its_date_an_order_costs_what_it_does_on_paper():
    orders = "order,quantity,due,step,work_centre,run_min / A,1,2027-02-04,10,Mill,235"
    plan = solve(hedged(orders), EFFORT)
    assert (plan.score, plan.status) == (235, "optimal")


def test_one_order_very_late_is_better_than_three_a_little_late():
    orders = "order,quantity,due,late_cost_per_day,step,work_centre,run_min"
    orders += " / Long,1,2027-01-04,1500,10,Mill,950"
    orders += "".join(f" / {name},1,2027-01-05,500,10,Mill,40" for name in "ABC")
    assert solve(problem_of(orders), EFFORT).late_count == 4
    assert solve(hedged(orders), EFFORT).late_count == 1


def test_a_safe_date_leaves_room_for_later_orders_only_where_they_can_get_in_the_way():
    orders = "order,quantity,due,step,work_centre,run_min / Soon,1,2027-02-01,10,Saw,60"
    orders += " / Long,1,2027-02-01,10,Mill,1800 / Free,1,,10,Lathe,1800"
    plan = solve(hedged(orders), EFFORT)
    risk = risk_of(plan, DEFAULT_SCATTER)
    safe = {each.job.run.order.name: each.safe_end for each in prospects(plan, risk)}
    replayed = [plan.problem.clock.moment(each) for each in risk.safe_ends]
    assert (safe["Soon"] - replayed[0]).total_seconds() < 60
    assert (safe["Free"] - replayed[2]).total_seconds() < 60
    assert (safe["Long"] - replayed[1]).days >= 3
    assert safe["Long"] < datetime(2027, 2, 1)


def test_no_later_order_gets_in_the_way_of_one_that_is_outside():
    plan = solve(hedged(f"{HEADINGS} / A,1,2026-12-20,,,10,Deburr,0,60,,5"), EFFORT)
    risk = risk_of(plan, EXACT)
    assert prospects(plan, risk)[0].safe_end == plan.jobs[0].end


def test_each_morning_shows_what_is_left_and_no_order_that_is_still_to_come():
    problem = problem_of(
        f"{HEADINGS} / S,100,,,T,10,Mill,60,6,,1 / T,10,2027-01-20,,,10,Bench,0,30,,"
        " / N,10,2027-01-20,2027-01-06,,10,Mill,0,12,,"
    )
    lived, plans = mornings_of(problem)
    shown = [
        {
            o.name: [(s.quantity, s.begun, bool(s.places)) for s in o.steps]
            for o in p.problem.book.orders
        }
        for p in plans
    ]
    waiting, new = [(10, False, True)], [(10, False, True)]
    assert shown == [
        {"S": [(100, False, True)], "T": waiting},
        {"S": [(30, True, True)], "T": waiting},
        {"S": [(100, False, False)], "T": waiting, "N": new},
    ]
    assert times(problem, lived) == {"S": "Wed 11:00", "T": "Wed 16:00", "N": "Wed 10:00"}


def test_an_assembly_keeps_its_turn_once_its_parts_have_left_the_export():
    others = "".join(f" / O{n},1,2027-02-26,,,10,Bench,0,200,," for n in range(9))
    problem = problem_of(
        f"{HEADINGS} / S,1,,,T,10,Mill,0,480,, / T,1,2027-01-05,,,10,Bench,0,60,,{others}"
    )
    assert mornings_of(problem)[0].late_count == 0


def test_the_rule_joins_a_family_unless_a_date_is_near():
    rows = " / A,1,2027-01-04,,,10,Mill,90,60,X, / B,1,{},,,10,Mill,90,60,Y,"
    rows += " / C,1,2027-01-07,,,10,Mill,90,60,X,"
    for due, turn in ("2027-01-06", "ACB"), ("2027-01-04", "ABC"):
        lived = lived_by_rule(problem_of(HEADINGS + rows.format(due)).model, EXACT, 0)
        assert "".join("ABC"[each] for each in np.argsort(lived.job_ends)) == turn


@pytest.fixture(scope="module")
def whole():
    book = living_book(Kind(1, 1, 4, 1.2, whole=True), 3)
    rules = Rules(CALENDAR, book.machines, Costing(), steering=Steering(afresh=True), scatter=0.2)
    assert any(each.parent for each in book.orders)
    assert max(each.release for each in book.orders) > date(2027, 1, 6)
    return Problem(book, rules)


def test_with_exact_times_due_date_order_is_that_of_dispatching(whole):
    lived = lived_by_rule(whole.model, EXACT, 0, ByDueDate)
    assert lived.total == pytest.approx(dispatched(whole.model)[1].total, rel=0.05)


def test_every_way_of_planning_meets_the_same_luck_and_keeps_the_rules(whole):
    by_plans = lived_by_plans(whole, SCATTERED, 5, lambda p: check_plan(first_plan(p, Effort())))
    estimates = [each.modes[0].minutes[-1] for each in whole.model.operations]
    for lived in by_plans, lived_by_rule(whole.model, SCATTERED, 5):
        slots = lived.slots
        true = estimates * luck_of(whole.model, SCATTERED, 5).factors
        assert [slot.run_min for slot in slots] == pytest.approx(true)
        for slot, operation in zip(slots, whole.model.operations, strict=True):
            earlier = [slots[arc.before] for arc in operation.arcs]
            earlier += [slots[slot.before]] * (slot.before >= 0)
            assert slot.start >= max([operation.release, *(each.end for each in earlier)])
