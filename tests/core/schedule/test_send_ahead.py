"""Ten parts, of which two go ahead. A shift is from eight to four."""

from dataclasses import replace

import pytest

from core.errors import SolverError
from core.schedule.analysis.replay import Scatter, replayed
from core.schedule.checking.plan import check_plan
from core.schedule.problem import Problem
from core.schedule.solve import solve

from .odd_shops import any_plan, odd_problem
from .worked import EFFORT, planned, work_of

pytestmark = pytest.mark.slow

STEPS = "order,quantity,due,step,work_centre,setup_min,run_min,wait_min,send_ahead"


def two_steps(first_min, second_min, wait=0, ahead=2, **tables):
    rows = f"A,10,,1,M,0,{first_min},{wait},{ahead} / A,10,,2,N,0,{second_min},0,0"
    return planned(f"{STEPS} / {rows}", **tables)


def test_a_slower_step_begins_on_the_first_parts_after_their_wait():
    assert work_of(two_steps(6, 12, wait=30), "A")[1:] == ["run Mon 08:42-10:42 nobody"]


def test_a_faster_step_pauses_until_the_last_parts_arrive():
    work = work_of(two_steps(12, 6, wait=30), "A")
    assert work[1:] == ["run Mon 08:54-09:42 nobody", "run Mon 10:30-10:42 nobody"]


@pytest.mark.parametrize("ahead", [0, 10, 50])
def test_no_parts_or_all_of_them_send_nothing_ahead(ahead):
    assert work_of(two_steps(6, 12, ahead=ahead), "A")[1:] == ["run Mon 09:00-11:00 nobody"]


@pytest.mark.parametrize("times", [(6, 12), (12, 6)])
def test_a_replay_overlaps_as_the_plan_does(times):
    """The slower step takes 120 minutes, and two parts of the faster one 12, or all ten 60."""

    def ends(ahead, spread):
        plan = two_steps(*times, ahead=ahead)
        return replayed(plan.problem.model, plan.solution, Scatter(spread, 0, 0), range(50))[:, 0]

    assert two_steps(*times).jobs[0].end_min == pytest.approx(132)
    assert ends(2, 0) == pytest.approx(132)
    assert ends(0, 0) == pytest.approx(180)
    gains = ends(0, 0.2) - ends(2, 0.2)
    assert gains.min() > 0
    assert gains.std() > 1
    assert gains.mean() == pytest.approx(48, abs=4)


def test_one_person_for_both_machines_gains_nothing_from_it():
    plan = two_steps(6, 12, people="person,work_centres / Ann,M|N")
    assert f"{plan.jobs[0].end:%H:%M}" == "11:00"


@pytest.mark.parametrize(("times", "fault"), [((6, 12), "first parts"), ((12, 6), "last parts")])
def test_the_check_refuses_more_overlap_than_the_routing_allows(times, fault):
    plan = two_steps(*times)
    first, second = plan.problem.model.operations
    eager = replace(first, head=0.1) if fault == "first parts" else first
    plan.problem.model = replace(plan.problem.model, operations=(eager, replace(second, tail=0)))
    with pytest.raises(SolverError, match=fault):
        check_plan(replace(plan))


@pytest.mark.parametrize("seed", range(25))
def test_it_mixes_with_every_other_rule(seed):
    old = odd_problem(seed)

    def in_parts(step):
        places = tuple(replace(each, run_min=each.run_min / 7) for each in step.places)
        return replace(step, quantity=7, places=places, send_ahead=(seed + int(step.label)) % 9)

    orders = (replace(each, steps=tuple(map(in_parts, each.steps))) for each in old.book.orders)
    problem = Problem(replace(old.book, orders=tuple(orders)), old.rules)
    best, other = solve(problem, EFFORT), check_plan(any_plan(problem, seed))
    assert best.bound <= best.total <= other.total * (1 + 1e-9)


@pytest.mark.parametrize("done", [3, 8])
def test_parts_that_are_through_already_count(done):
    head = "order,quantity,due,step,work_centre,run_min,send_ahead,qty_completed"
    plan = planned(f"{head} / A,10,,1,M,30,4,{done} / A,10,,2,N,30,0,0")
    assert work_of(plan, "A")[1].startswith("run Mon 08:30")
