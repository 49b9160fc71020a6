import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from benchmarks.shops import dispatched_shop, generated_book, problem_of
from core.schedule.bounds import simple_bound
from core.schedule.carrying import carried
from core.schedule.checking.plan import check_plan
from core.schedule.evaluation import timed
from core.schedule.keeping import kept
from core.schedule.problem import Problem, Rules
from core.schedule.search.choices import choices_of, decoded, encoded
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.search.replicas import Replica
from core.schedule.search.search import Search
from core.schedule.solve import first_plan, improved
from core.schedule.timetable import as_arrays, timetable_of
from core.shop.calendar import Calendar
from core.speeds.costing import costing_for

from .brute import START, TINY_SHOPS
from .odd_shops import any_plan, odd_problem

pytestmark = pytest.mark.slow

EFFORT = Effort(work=3e7)


@settings(max_examples=40)
@given(TINY_SHOPS)
def test_the_search_alone_agrees_with_brute_force(tiny):
    book, least = tiny.book(), tiny.least_cost()
    costing = costing_for(book, 2, 0.5, max_change=0.01, max_rpm=9000)
    first = first_plan(Problem(book, Rules(Calendar(START), tiny.fleet(), costing)), EFFORT)
    found = Search(first.aim, first.solution, Effort(work=2e6)).run().best
    assert check_plan(replace(first, solution=found)).total == pytest.approx(least)
    assert simple_bound(first.problem.model) <= least * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_after_many_moves_the_running_cost_is_that_of_timing_the_solution_afresh(seed):
    old = any_plan(odd_problem(seed), seed)
    steering = replace(old.problem.rules.steering, last=kept(old), move_cost=30 * (seed % 2))
    plan = first_plan(
        Problem(old.problem.book, replace(old.problem.rules, steering=steering)), EFFORT
    )
    room = replace(plan.aim.room, horizon=4 * plan.aim.room.horizon)
    table, choices = (
        as_arrays(timetable_of(replace(plan.aim, room=room)), 5000),
        choices_of(plan.aim, Parameters()),
    )
    replica = Replica(plan.aim, table, encoded(choices, plan.solution), np.uint64(seed + 1))
    replica.anneal(choices, 300.0, 2e5)
    best = check_plan(replace(plan, solution=decoded(choices, replica.best)))
    assert replica.best_total == pytest.approx(best.score)
    assert best.solution.sequence[: choices.fixed].tolist() == [*plan.aim.first]


@pytest.fixture(scope="module")
def first():
    return dispatched_shop(200, 5)[0]


@pytest.fixture(scope="module")
def plan(first):
    return improved(first, EFFORT)


def test_a_seed_and_an_amount_of_work_give_one_plan_however_it_is_sliced(first, plan):
    search = Search(first.aim, first.solution, EFFORT)
    while search.progress < 1:
        search = pickle.loads(pickle.dumps(search.run(0.02)))
    assert replace(first, solution=search.best).steps == plan.steps
    assert improved(first, replace(EFFORT, seed=1)).steps != plan.steps
    assert plan.bound < plan.total < 0.97 * first.total
    assert plan.status == "feasible"


def test_steps_are_sped_up_only_for_a_price_on_lateness(first, plan):
    free = Problem(first.problem.book, replace(first.problem.rules, late_cost_per_day=0))
    assert any(step.sped_up for step in plan.steps)
    assert not any(step.sped_up for step in improved(first_plan(free, EFFORT), EFFORT).steps)


def test_a_plan_carries_over_to_other_prices_and_to_fewer_orders(plan):
    old = plan.problem
    dearer = Problem(old.book, replace(old.rules, late_cost_per_day=600))
    start = first_plan(dearer, EFFORT, carried(kept(plan), dearer))
    assert (start.cost, start.late_cost) == pytest.approx((plan.cost, 1.2 * plan.late_cost))
    fewer = Problem(replace(old.book, orders=old.book.orders[1:]), old.rules)
    assert (
        len(check_plan(first_plan(fewer, EFFORT, carried(kept(plan), fewer))).jobs)
        == len(plan.jobs) - 1
    )


def test_a_shop_that_is_short_of_people_is_planned_far_better_than_by_any_rule():
    first = first_plan(problem_of(generated_book(200, 5, people=True)), EFFORT)
    plan = improved(first, EFFORT)
    assert plan.total < 0.85 * first.total
    assert timed(plan.aim.unstaffed(), plan.solution).total < plan.total
