"""Pins, rush, times down, margins and steadiness. The start is a Monday at eight."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings

from benchmarks.shops import dispatched_shop
from benchmarks.steadiness import share_moved
from core.errors import SolverError
from core.schedule.aim import near_until
from core.schedule.analysis.cautions import cautions_of
from core.schedule.analysis.changes import changes_between, later_still
from core.schedule.checking.plan import check_plan
from core.schedule.keeping import kept, restored
from core.schedule.kept_plan import order_keys
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort
from core.schedule.search.search import Search
from core.schedule.solve import first_plan, solve
from core.schedule.steering import Down, Pin, Steering
from core.shop.calendar import Calendar
from core.shop.tables.machines import MACHINES, machines_in
from core.speeds.costing import costing_for

from ...support import book_from, table_from
from .brute import START as TINY_START
from .brute import TINY_SHOPS

START = datetime(2027, 1, 4, 8)
HEAD = "order,quantity,due,step,work_centre,run_min,quantity_done\n"
MILLS = "machine,work_centre,rate_per_h\nCheap,Mill,60\nDear,Mill,120\nSaw,Saw,60\n"
EFFORT = Effort(work=4e6)

pytestmark = pytest.mark.slow


def problem_of(rows, start=START, head=HEAD, **steering):
    book, fleet = (
        book_from(head + rows.replace(" | ", "\n")),
        machines_in(table_from(MILLS, MACHINES))[0],
    )
    rules = Rules(Calendar(start), fleet, costing_for(book, 2, 0.5), steering=Steering(**steering))
    return Problem(book, rules)


def planned(rows, **options):
    return solve(problem_of(rows, **options), EFFORT)


def lists(plan):
    queues = {
        each.name: " ".join(s.order.name for s in plan.on(each)) for each in plan.problem.machines
    }
    return {name: queue for name, queue in queues.items() if queue}


TWO = "A,1,2027-01-04,10,Saw,400, | B,1,2027-01-05,10,Saw,400,"


def test_a_pin_to_a_machine_costs_its_rate():
    plan = planned("A,1,,10,Mill,60,", pins=(Pin("A", "10", "dear"),))
    assert (lists(plan), plan.cost) == ({"Dear": "A"}, 120)


@pytest.mark.parametrize("wish", [{"pins": (Pin("B", "10", "Saw", True),)}, {"rushed": ("B",)}])
def test_going_first_makes_the_other_late_at_its_usual_price(wish):
    before, plan = planned(TWO), planned(TWO, **wish)
    assert (lists(before), lists(plan)) == ({"Saw": "A B"}, {"Saw": "B A"})
    # A ends on Tuesday at 13:20.
    assert plan.late_cost == pytest.approx(500 * 800 / 1440)
    changes = changes_between(kept(before), kept(plan))
    assert [(each.kind, each.order) for each in changes] == [("newly late", "A"), ("moved", "B")]


def test_a_later_step_that_runs_next_takes_its_earlier_ones_along():
    rows = f"{TWO} | B,1,2027-01-05,20,Mill,30, | C,1,2027-01-04,10,Mill,60,"
    plan = planned(rows, pins=(Pin("B", "20", "Cheap", True),))
    assert lists(plan) == {"Saw": "B A", "Cheap": "B", "Dear": "C"}


def test_a_pin_that_cannot_hold_is_left_out():
    problem = problem_of(TWO, pins=(Pin("A", "10", "Cheap"), Pin("Gone", "10", "Saw")))
    assert problem.pinned == {}


def test_the_check_refuses_a_broken_pin():
    free = planned("A,1,,10,Mill,60,")
    pinned = problem_of("A,1,,10,Mill,60,", pins=(Pin("A", "10", "Dear"),))
    with pytest.raises(SolverError, match="pin"):
        check_plan(replace(free, problem=pinned))


def test_a_pin_follows_its_step_when_an_unnumbered_one_before_it_is_dropped():
    head, pin = "order,quantity,work_centre,run_min\n", Pin("A", "2 from the end", "Dear")
    for rows in ("A,1,Saw,5 | A,1,Mill,60 | A,1,Mill,30", "A,1,Mill,60 | A,1,Mill,30"):
        steps = planned(rows, head=head, pins=(pin,)).steps
        assert [each.machine.name for each in steps[-2:]] == ["Dear", "Cheap"]


def test_orders_of_one_name_get_keys_of_their_own():
    book = book_from("order,quantity,volume_mm3\nA,1,900\nA (2),1,900\nA,2,900")
    assert order_keys(book.orders) == ["A", "A (2)", "A (3)"]


def test_work_leaves_a_machine_that_is_down_even_if_it_is_frozen():
    rows, down = "A,1,2027-01-04,10,Mill,60,", Down("Cheap", START, START + timedelta(days=2))
    plan = planned(rows, last=kept(planned(rows)), down=(down,), frozen_min=480, move_cost=50)
    assert (lists(plan), plan.late_count) == ({"Dear": "A"}, 0)


def test_a_margin_buys_the_dearer_machine_and_is_no_lateness():
    rows = "A,1,2027-01-05,10,Mill,100, | B,1,2027-01-05,10,Mill,400,"
    assert set(lists(planned(rows))) == {"Cheap"}
    plan = planned(rows, margin_min=480)
    assert (lists(plan), plan.late_cost) == ({"Cheap": "B", "Dear": "A"}, 0)


def test_a_begun_step_stays_on_its_machine_and_is_not_overtaken():
    last = kept(planned("A,10,,10,Mill,60,", pins=(Pin("A", "10", "Dear"),)))
    rows, later = "A,10,,10,Mill,60,5 | B,1,2027-01-04,10,Mill,60,", START + timedelta(hours=5)
    assert lists(planned(rows, start=later)) == {"Cheap": "B A"}
    pin = Pin("B", "10", "Dear", True)
    for _ in range(2):
        plan = planned(rows, start=later, last=last, pins=(pin,))
        assert lists(plan) == {"Dear": "A B"}
        last = kept(plan)


def test_a_begun_step_that_has_not_got_on_may_be_overtaken():
    rows = "A,10,,10,Saw,60,5"
    last, later = kept(planned(rows)), START + timedelta(hours=5)
    assert lists(planned(f"{rows} | B,1,2027-01-04,10,Saw,60,", start=later, last=last)) == {
        "Saw": "B A"
    }


@pytest.mark.parametrize(
    ("steering", "expected"),
    [
        ({"move_cost": 50}, "C A"),
        ({"move_cost": 500}, "A C"),
        ({"move_cost": 500, "afresh": True}, "C A"),
        ({"frozen_min": 60, "afresh": True}, "A C"),
    ],
)
def test_a_step_gives_way_only_for_a_real_gain_and_never_when_frozen(steering, expected):
    """Behind A, C is ten hours late, which costs 208."""
    rows = "A,1,2027-01-08,10,Saw,400,"
    plan = planned(f"{rows} | C,1,2027-01-04,10,Saw,200,", last=kept(planned(rows)), **steering)
    assert lists(plan) == {"Saw": expected}


def test_what_changed_since_the_last_export():
    before = kept(planned(f"{TWO} | D,1,,10,Mill,60,"))
    now = kept(
        planned(
            "B,1,2027-01-04,10,Saw,500, | D,1,,10,Mill,60, | N,1,,10,Saw,5,",
            last=before,
            move_cost=50,
        )
    )
    found = [(each.kind, each.order) for each in changes_between(before, now)]
    assert found == [("newly late", "B"), ("new", "N"), ("finished", "A")]


@settings(max_examples=25)
@given(TINY_SHOPS)
def test_the_compiled_search_prices_steering_as_plain_python_does(tiny):
    costing = costing_for(book := tiny.book(), 2, 0.5, max_change=0.01, max_rpm=9000)
    first = first_plan(Problem(book, Rules(Calendar(TINY_START), tiny.fleet(), costing)), EFFORT)
    old, (order, step) = first.problem, first.problem.sources[-1].key
    pin = Pin(order, step, old.machines_for(len(old.sources) - 1)[-1], next=len(old.sources) > 3)
    steering = Steering((pin,), (old.order_keys[0],), (), 240, 0, 20, kept(first))
    plan = first_plan(Problem(old.book, replace(old.rules, steering=steering)), EFFORT)
    search = Search(plan.aim, plan.solution, Effort(work=2e5)).run()
    found = check_plan(replace(plan, solution=search.best))
    assert min(each.best_total for each in search._replicas) == pytest.approx(found.score)


@pytest.fixture(scope="module")
def yesterday():
    return solve(dispatched_shop(450, 3)[0].problem, Effort(work=4e7))


def steered(plan, book=None, **steering):
    steering = Steering(**{"last": kept(plan), "move_cost": 50, **steering})
    return Problem(book or plan.problem.book, replace(plan.problem.rules, steering=steering))


def test_a_kept_plan_comes_back_step_for_step_and_only_for_its_own_inputs(yesterday):
    plan, old = kept(yesterday), yesterday.problem
    again = restored(plan, first_plan(Problem(old.book, old.rules), EFFORT))
    assert any(each.sped_up for each in again.steps)
    assert (again.steps, again.timing.total) == (yesterday.steps, yesterday.timing.total)
    dearer = Problem(old.book, replace(old.rules, late_cost_per_day=501))
    assert restored(plan, first_plan(dearer, EFFORT)) is None
    first = replace(plan.orders[0], end=plan.orders[0].end - timedelta(days=1))
    assert restored(replace(plan, orders=(first, *plan.orders[1:])), yesterday) is None


def test_one_new_order_leaves_the_next_two_days_alone(yesterday):
    book = yesterday.problem.book
    joined = replace(book, orders=(*book.orders, replace(book.orders[0], name="New")))
    plan = solve(steered(yesterday, joined), Effort(work=2e7))
    assert share_moved(yesterday, plan) < 0.1


def test_frozen_hours_hold_through_a_rush_and_a_fresh_plan(yesterday):
    last = max(yesterday.jobs, key=lambda job: job.end)
    rushed = (yesterday.problem.order_keys[last.position],)
    problem = steered(yesterday, rushed=rushed, frozen_min=960, afresh=True)
    plan = solve(problem, Effort(work=2e7))
    until = problem.clock.moment(near_until(problem.clock.timeline))
    frozen = {each for each in yesterday.steps if each.machine and each.start < until}
    assert len(frozen) > 20
    assert frozen <= set(plan.steps)
    assert next(
        job.end for job in plan.jobs if job.position == last.position
    ) < last.end - timedelta(weeks=1)


def test_a_begun_step_that_waits_for_a_machine_that_is_down_is_named():
    rows, down = "A,10,2027-01-05,10,Mill,30,5", (Down("Cheap", START, START + timedelta(7)),)
    last = kept(planned(rows.replace("30,5", "30,2")))
    (caution,) = cautions_of(planned(rows, last=last, down=down))
    assert 'down: "A" on "Cheap"' in caution
    moved = planned(rows, last=last, down=down, pins=(Pin("A", "10", "Dear", False),))
    assert cautions_of(moved) == []


def test_a_late_order_that_slips_further_is_told():
    rows = "A,8,2027-01-01,10,Saw,60,0 | B,16,2027-01-29,10,Saw,60,0"
    last = kept(planned(rows))
    now = kept(planned(rows, last=last, rushed=("B",)))
    assert later_still(changes_between(last, now)) == [("A", 2)]
