"""The Lagrangian start and relaxed precedence, which a large and crowded shop gets."""

import pickle
from dataclasses import replace

import pytest

from benchmarks.shops import dispatched_shop, problem_of
from core.schedule.aim import aim_of
from core.schedule.checking.plan import check_plan
from core.schedule.dispatching import best_start
from core.schedule.evaluation import timed
from core.schedule.keeping import kept
from core.schedule.problem import Problem
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.search.search import Search
from core.schedule.solve import first_plan
from core.schedule.steering import Steering

pytestmark = pytest.mark.slow

EFFORT = Effort(work=5e7)


@pytest.fixture(scope="module")
def crowded():
    return dispatched_shop(600, 2)[0]


def searched(model, start, **parameters):
    return Search(model, start, EFFORT, parameters=Parameters(**parameters)).run().best


def gain_from_relaxing(model):
    start = best_start(model)
    relaxed, strict = searched(model, start), searched(model, start, relaxing=0)
    return 1 - timed(model, relaxed).score / timed(model, strict).score


def test_prices_on_machine_time_beat_every_rule(crowded):
    start = Search(crowded.aim, crowded.solution, EFFORT).best
    assert check_plan(replace(crowded, solution=start)).total < 0.9 * crowded.total


def test_a_search_repeats_however_it_is_sliced_and_never_loses_ground(crowded):
    search, costs = Search(crowded.aim, crowded.solution, EFFORT), []
    while search.progress < 1:
        search = pickle.loads(pickle.dumps(search.run(0.05)))
        costs.append(timed(crowded.aim, search.best).score)
    whole = check_plan(replace(crowded, solution=searched(crowded.aim, crowded.solution)))
    assert replace(crowded, solution=search.best).steps == whole.steps
    assert costs == pytest.approx(sorted(costs, reverse=True))


def test_relaxing_gains_where_like_machines_differ_in_shifts_and_in_what_they_can_run(crowded):
    model = crowded.aim
    operations = tuple(
        replace(each, modes=each.modes[n % 2 :][:2] or each.modes)
        for n, each in enumerate(model.operations)
    )
    model = replace(model, operations=operations, machines=(*model.machines[1:], model.machines[0]))
    assert any(len({model.machines[m.machine].timeline for m in e.modes}) > 1 for e in operations)
    assert gain_from_relaxing(model) > 0.02


def test_relaxing_gains_in_a_shop_of_assemblies(crowded):
    book = crowded.problem.book
    orders = (
        replace(order, parent=book.orders[n - n % 3].name, parent_step="2")
        for n, order in enumerate(book.orders)
    )
    plan = first_plan(problem_of(replace(book, orders=tuple(orders))), EFFORT)
    assert sum(bool(job.parent) for job in plan.jobs) > len(plan.jobs) / 2
    assert gain_from_relaxing(plan.aim) > 0.02
    check_plan(replace(plan, solution=searched(plan.aim, plan.solution)))


def test_orders_that_were_all_due_years_ago_are_planned_like_orders_due_now(crowded):
    def late_cost_past_now(due):
        model = replace(crowded.aim, jobs=tuple(replace(j, due=due) for j in crowded.aim.jobs))
        timing = timed(model, searched(model, best_start(model)))
        return timing.total + due * sum(job.late_price for job in model.jobs)

    assert late_cost_past_now(-5e6) == pytest.approx(late_cost_past_now(0.0), rel=0.03)


def test_the_fixed_steps_stay_as_they_are(crowded):
    frozen = replace(crowded.problem.rules, steering=Steering(frozen_min=960, last=kept(crowded)))
    model = aim_of(Problem(crowded.problem.book, frozen))
    start = model.conforming(crowded.solution)
    before, after = timed(model, start), timed(model, searched(model, start))
    assert len(model.first) > 20
    assert [after.slots[n] for n in model.first] == [before.slots[n] for n in model.first]
    assert after.total < 0.9 * before.total
