"""Steps that are moved by hand, and people marked absent. The start is a Monday at eight."""

import random
from dataclasses import replace
from datetime import datetime

import pytest

from core.errors import InputError
from core.schedule.checking.plan import check_plan
from core.schedule.keeping import kept
from core.schedule.moving import pins_after
from core.schedule.problem import Problem
from core.schedule.solve import first_plan, solve
from core.schedule.steering import Absent

from .odd_shops import odd_problem
from .worked import EFFORT, ends, lists, planned

ORDERS = (
    "order,quantity,due,release,step,work_centre,run_min / A,1,2027-01-04,,10,Mill,400"
    " / B,1,2027-01-05,,10,Mill,500 / C,1,2027-01-06,,10,Mill,500 / D,1,2027-01-07,,10,Mill,500"
    " / D,1,2027-01-07,,20,Saw,10"
)
MACHINES = "machine,work_centre,rate_per_h / Cheap,Mill,60 / Dear,Mill,600 / Saw,Saw,60"


def steered(plan, by=solve, **wishes):
    rules = plan.problem.rules
    steering = replace(rules.steering, last=kept(plan), move_cost=50, **wishes)
    return by(Problem(plan.problem.book, replace(rules, steering=steering)), EFFORT)


def moved(plan, order, machine, behind, by=solve):
    pins = pins_after(plan, (order, "10"), machine, behind and (behind, "10"))
    return steered(plan, by, pins=pins)


@pytest.fixture(scope="module")
def plan():
    found = planned(ORDERS, machines=MACHINES)
    assert lists(found)["Cheap"] == "A B C D"
    return found


@pytest.mark.parametrize(
    ("order", "machine", "behind", "expected"),
    [
        ("D", "Cheap", "A", {"Cheap": "A D B C"}),
        ("D", "Cheap", None, {"Cheap": "D A B C"}),
        ("A", "Cheap", "C", {"Cheap": "B C A D"}),
        ("B", "Dear", None, {"Cheap": "A C D", "Dear": "B"}),
    ],
)
def test_the_first_plan_has_the_step_where_it_was_dropped(plan, order, machine, behind, expected):
    mended = moved(plan, order, machine, behind, first_plan)
    assert lists(mended) == {**expected, "Saw": "D"}
    searched = lists(moved(plan, order, machine, behind))[machine].split()
    assert searched.index(order) == (searched.index(behind) + 1 if behind else 0)


def test_a_second_step_dropped_at_the_same_place_goes_in_between(plan):
    twice = moved(moved(plan, "D", "Cheap", "A", first_plan), "C", "Cheap", "A")
    assert "A C D" in lists(twice)["Cheap"]


def test_what_was_pinned_behind_a_step_stays_when_that_moves_away(plan):
    once = moved(plan, "D", "Cheap", "B", first_plan)
    assert lists(moved(once, "B", "Dear", None, first_plan))["Cheap"] == "A D C"


@pytest.mark.parametrize(
    ("step", "machine", "behind", "why"),
    [
        (("A", "10"), "Saw", None, 'cannot run on "Saw". It can run on "Cheap"'),
        (("D", "10"), "Cheap", ("D", "30"), 'Step 30 of "D" needs its parts first'),
        (("E", "10"), "Cheap", None, "cannot have its parts before Mon 18 Jan"),
        (("Z", "10"), "Cheap", None, "no longer in the plan"),
    ],
)
def test_a_move_that_cannot_work_says_why(step, machine, behind, why):
    more = " / D,1,2027-01-07,,30,Mill,10 / E,1,2027-02-01,2027-01-18,10,Mill,60"
    with pytest.raises(InputError, match=why):
        pins_after(planned(ORDERS + more, machines=MACHINES), step, machine, behind)


@pytest.mark.parametrize("seed", range(25))
def test_in_odd_shops_a_drop_is_refused_or_holds(seed):
    plan, draw = first_plan(odd_problem(seed), EFFORT), random.Random(seed)
    for _ in range(3 * bool(plan.problem.sources)):
        problem = plan.problem
        number = draw.randrange(len(problem.sources))
        machine = draw.choice(problem.machines_for(number))
        there = [k for k, e in kept(plan).steps.items() if e.machine == machine]
        behind = draw.choice([None, *there])
        try:
            pins = pins_after(plan, problem.sources[number].key, machine, behind)
        except InputError:
            continue
        plan = check_plan(steered(plan, pins=pins))
        slot = plan.timing.slots[number]
        assert plan.problem.machines[slot.machine].name == machine
        if behind:
            assert plan.problem.sources[slot.before].key == behind


def test_a_setter_marked_absent_sets_nothing_up():
    orders = "order,quantity,due,step,work_centre,setup_min,run_min / A,1,2027-01-08,10,Mill,60,60"
    plan = planned(orders, people="person,work_centres / E01,Mill")
    absent = (Absent("e01", datetime(2027, 1, 4), datetime(2027, 1, 6)),)
    assert ends(check_plan(steered(plan, absent=absent))) == {"A": "Wed 10:00"}
