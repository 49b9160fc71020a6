"""A shop that is built in Python, and the defaults that Python shares with the page."""

from dataclasses import replace
from datetime import UTC, date, datetime
from math import inf, nan

import pytest

from core import api
from core.api import Book, Calendar, Cut, Cutter, Down, Machine, Order, Person, Pin, Place, Step
from core.speeds.settings import SpeedSettings
from tests.support import SAMPLES, command_json

MONDAY = datetime(2027, 1, 4, 8)
MILLS = [Machine("M1", 1, work_centre="Mill"), Machine("M2", 2, work_centre="Mill")]


def order(name="A", quantity=10, setup_min=60, run_min=6, **more):
    step = Step(10, quantity, [Place("Mill", setup_min=setup_min, run_min=run_min)])
    return Order(name, quantity, **{"steps": [step], "due": date(2027, 1, 8)} | more)


def planned(*orders, machines=MILLS, people=(), **settings):
    book = Book(list(orders), machines=machines, people=people)
    return api.schedule_orders(book, Calendar(MONDAY), work=1, **{"scatter": 0} | settings)


def test_speeds_are_the_same_on_the_page_in_the_command_and_in_python(capsys):
    files = SAMPLES / "orders.csv", SAMPLES / "cutters.csv"
    book = api.read_book(files[0], cutters=files[1])
    plan, page = (
        api.select_speeds(book),
        api.select_speeds(book, **SpeedSettings().speed_rules(book)),
    )
    printed = command_json(capsys, "speeds", files[0], "--cutters", files[1])
    assert printed["cost"] == plan.cost == page.cost
    assert all(80 <= cut["percent"] <= 120 for each in printed["orders"] for cut in each["cuts"])


def test_the_papers_model_by_name_keeps_its_own_rules():
    book = api.read_book(SAMPLES / "orders.csv", cutters=SAMPLES / "cutters.csv")
    named, greedy = (
        api.select_speeds(book, **e) for e in ({"wear": "per-order"}, {"method": "greedy"})
    )
    assert greedy.cost == pytest.approx(named.cost)
    assert max(abs(cut.percent - 100) for run in named.runs for cut in run.cuts) > 20


def test_cuts_that_are_built_in_python_get_taylors_cheapest_speed():
    cutter = Cutter(name="Mill", edge_cost=20, change_min=0, taylor_n=0.25)
    book = Book([Order("A", 100, cuts=[Cut(cutter, 2, 3000, life_min=45)])])
    (cut,) = api.select_speeds(book, rate_per_min=2, max_rpm=9000).runs[0].cuts
    cheapest_life_min = (1 / 0.25 - 1) * 20 / 2
    assert cut.percent == round(100 * (45 / cheapest_life_min) ** 0.25)


def test_a_calendar_takes_lists_but_needs_a_time_of_day():
    assert Calendar(MONDAY, [0, 1], holidays=[]) == api.read_calendar(MONDAY, days="mon-tue")
    with pytest.raises(api.InputError, match="as a datetime"):
        Calendar(MONDAY.date())


@pytest.mark.slow
def test_one_setter_sets_up_the_books_machines_in_turn():
    pins = [Pin("A", "10", "M1"), Pin("B", "10", "M2")]
    plan = planned(order("A"), order("B"), people=[Person("Sue", sets_up="Mill")], pins=pins)
    assert sorted(job.end.hour for job in plan.jobs) == [10, 11]
    assert plan.cost == 120 * 1 + 120 * 2


@pytest.mark.slow
def test_planning_goes_on_from_a_plan_or_its_file(tmp_path):
    first = planned(order(), down=[Down("M1", MONDAY, datetime(2027, 2, 1))])
    api.write_plan(first, tmp_path / "plan.json")
    lasts = None, first, api.read_plan(tmp_path / "plan.json")
    found = [planned(order(), last=last, move_cost=500).jobs[0].machine.name for last in lasts]
    assert found == ["M1", "M2", "M2"]


@pytest.mark.slow
def test_chances_take_the_plans_scatter():
    tight = order(quantity=70, due=MONDAY.date())
    exact, usual = planned(tight), api.schedule_orders(Book([tight]), Calendar(MONDAY), work=1)
    assert [each.chance for each in api.chances_of(exact)] == [1]
    assert api.chances_of(usual)[0].chance == api.chances_of(exact, scatter=0.2)[0].chance < 0.9


@pytest.mark.slow
def test_chances_come_in_the_order_of_the_book():
    plan = planned(order("Easy"), order("Hopeless", 90, due=MONDAY.date()))
    assert [each.chance for each in api.chances_of(plan, scatter=0)] == [1, 0]
    assert [each.job.run.order.name for each in api.reasons(plan)] == ["Hopeless"]


@pytest.mark.parametrize(
    ("orders", "more", "said"),
    [
        ([], {}, "There are no orders."),
        ([order(run_min=-1)], {}, 'The run_min of step "10" of order "A" is -1.'),
        ([order(setup_min=nan)], {}, "is nan. Give a number from 0."),
        ([order(run_min=inf)], {}, "is inf."),
        ([order(run_min="6")], {}, "is '6'."),
        ([order(quantity=0)], {}, 'Order "A" has nothing to do.'),
        ([Order("A", 5)], {}, 'Order "A" has nothing to do.'),
        ([order(due="Friday")], {}, "Give a date"),
        ([order(due=MONDAY.replace(tzinfo=UTC))], {}, "without a time zone"),
        ([order(steps=[Step("1", 1, cuts=[0])])], {}, "a cut that the order lacks"),
        ([order("A", parent="B"), order("B", parent="A")], {}, "go into each other"),
        ([order()], {"people": [Person("Sue", runs=["Mil"])]}, '"Sue" works at "Mil"'),
        ([order()], {"people": [Person("Sue", runs=["Mill"], days=[7])]}, "from Monday as 0"),
        ([order()], {"machines": MILLS * 2}, 'There are 2 machines named "m1".'),
        ([order()], {"machines": [replace(MILLS[0], attended=50)]}, "from 0 to 1."),
        ([order()], {"machines": [replace(MILLS[0], efficiency=0)]}, "efficiency of machine"),
        ([order()], {"machines": [replace(MILLS[0], down=[MONDAY])]}, "not a period"),
        ([order()], {"last": "monday.json"}, "Read a file with read_plan."),
        ([order()], {"down": [Down("M1", MONDAY, MONDAY)]}, "not a period"),
    ],
)
def test_nonsense_is_a_clear_fault(orders, more, said):
    with pytest.raises(api.InputError) as raised:
        planned(*orders, **more)
    assert said in str(raised.value)
