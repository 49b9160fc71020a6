"""People, lights-out hours, assemblies, lots and vendors. A shift is from eight to four."""

from dataclasses import replace
from datetime import datetime

import pytest

from core.api import (
    Book,
    InputError,
    Machine,
    Order,
    Place,
    Step,
    read_book,
    read_machines,
    schedule_orders,
)
from core.schedule.checking.plan import check_plan
from core.schedule.keeping import kept, restored
from core.schedule.solve import first_plan, solve
from core.shop.tables.calendar_text import read_calendar

from ...support import SAMPLES
from .odd_shops import any_plan, odd_problem
from .whole_shop import whole_shop
from .worked import CALENDAR, EFFORT, START, ends, lists, planned, problem_of, work_of

pytestmark = pytest.mark.slow

STEPS = "order,quantity,due,work_centre,setup_min,run_min"
PEOPLE = "person,work_centres,does,shifts,away"
PARTS = "order,quantity,due,step,work_centre,run_min,wait_days,parent,parent_step"
LUNCH = read_calendar(START, breaks="12:00-12:30")


@pytest.mark.parametrize("seed", range(60))
def test_the_plan_of_a_shop_that_mixes_the_rules_costs_what_brute_force_finds(seed):
    shop = whole_shop(seed)
    plan, least = solve(shop.problem(), EFFORT), shop.least_cost()
    # Brute force knows no runs that yield to a set-up, which can only gain.
    gains = plan.solution.yielding and plan.total < least
    assert gains or plan.total == pytest.approx(least)
    assert plan.bound <= least * (1 + 1e-6)


@pytest.mark.parametrize("seed", [*range(40), *range(100, 130), 1180])
def test_any_solution_keeps_the_rules_and_is_restored_exactly(seed):
    plan = check_plan(any_plan(odd_problem(seed), seed))
    again = restored(kept(plan), first_plan(odd_problem(seed), EFFORT))
    assert (again.steps, again.total) == (plan.steps, plan.total)


def test_shop14_keeps_to_the_facts_of_its_floor():
    folder = SAMPLES / "shop14"
    tables = {"people": folder / "employees.csv", "deliveries": folder / "deliveries.csv"}
    plan = schedule_orders(
        read_book(folder / "open_jobs_mon.csv", **tables),
        read_calendar(START.replace(hour=7), shifts="07:00-15:30", breaks="12:00-12:30"),
        machines=read_machines(folder / "work_centers.csv"),
        work=1,
    )
    work = [(step.machine.centre, each) for step in plan.steps for each in step.work]
    cnc = {"VMC", "VMC4AX", "HMC", "LATHE", "BARLATHE"}
    assert {e.person.name for at, e in work if at in cnc and e.kind == "setup"} == {"E01", "E02"}
    assert {at for at, each in work if not each.person} == {"HMC", "BARLATHE"}
    days = {e.start.timetuple().tm_yday for _, e in work if e.person and e.person.name == "E04"}
    assert (4 in days, days & {11, 12, 13, 14, 15}) == (True, set())
    assert work_of(plan, "24075")[2] == "run Mon 15:30-23:30 nobody"
    starts = {job.run.order.name: job.start for job in plan.jobs}
    assert [e.end <= starts[e.parent.name] for e in plan.jobs if e.parent] == [True] * 10


def test_one_setter_sets_up_two_machines_in_turn():
    plan = planned(
        f"{STEPS} / A,1,,M,60,120 / B,1,2027-01-04 11:00,N,60,120",
        people=f"{PEOPLE} / Sam,M|N,set-up",
    )
    assert work_of(plan, "B") == ["setup Mon 08:00-09:00 Sam", "run Mon 09:00-11:00 nobody"]
    assert work_of(plan, "A") == ["setup Mon 09:00-10:00 Sam", "run Mon 10:00-12:00 nobody"]


@pytest.mark.parametrize(
    ("attended", "hours"), [(100, [10, 12, 14]), (50, [10, 10, 12]), (0, [10, 10, 10])]
)
def test_one_person_tends_as_many_machines_as_their_shares_allow(attended, hours):
    plan = planned(
        f"{STEPS} / A,1,,M,0,120 / B,1,,N,0,120 / C,1,,O,0,120",
        machines=f"machine,attended_pct / M,{attended} / N,{attended} / O,{attended}",
        people=f"{PEOPLE} / Ann,M|N|O",
    )
    assert sorted(job.end.hour for job in plan.jobs) == hours


def test_without_a_setter_the_operator_sets_up_and_can_tend_nothing_meanwhile():
    plan = planned(
        f"{STEPS} / A,1,2027-01-04 10:00,M,0,120 / B,1,,N,60,60",
        machines="machine,attended_pct / M,50 / N,50",
        people=f"{PEOPLE} / Ann,M|N,run",
    )
    assert work_of(plan, "B") == ["setup Mon 10:00-11:00 Ann", "run Mon 11:00-12:00 Ann"]


def test_work_changes_hands_at_the_end_of_a_shift_and_not_before():
    plan = planned(
        f"{STEPS} / A,1,,M,0,420",
        people=f"{PEOPLE} / Late,M,,10:00-18:00 / Early,M,,06:00-12:00",
    )
    assert work_of(plan, "A") == ["run Mon 08:00-12:00 Early", "run Mon 12:00-15:00 Late"]


def test_work_stays_in_one_pair_of_hands_from_its_set_up_over_lunch_and_overnight():
    plan = planned(
        f"{STEPS} / A,1,,M,60,420",
        calendar=LUNCH,
        people=f"{PEOPLE} / Ann,M,,,2027-01-04 08:00-08:30 / Bob,M",
    )
    assert work_of(plan, "A") == [
        "setup Mon 08:00-09:00 Bob",
        "run Mon 09:00-12:00 Bob",
        "run Mon 12:30-16:00 Bob",
        "run Tue 08:00-08:30 Bob",
    ]


def test_work_that_has_nobody_pauses_and_keeps_its_machine():
    plan = planned(
        f"{STEPS},attended_pct / A,1,2027-01-06,M,0,540,100 / B,1,,M,0,480,0",
        people=f"{PEOPLE} / Ann,M,,,2027-01-05",
    )
    assert work_of(plan, "A") == ["run Mon 08:00-16:00 Ann", "run Wed 08:00-09:00 Ann"]
    assert ends(plan)["B"] == "Thu 09:00"


def test_attendance_changes_nothing_without_people():
    rows = f"{STEPS} / A,1,2027-01-04,M,60,400 / B,1,2027-01-04,N,60,400 / A,1,2027-01-04,N,0,20"
    for given in ({}, {"machines": "machine,attended_pct / M,50 / N,100"}):
        plan = planned(rows, **given)
        assert (ends(plan), plan.total) == ({"A": "Mon 16:00", "B": "Mon 15:40"}, 940)
        assert {work.person for step in plan.steps for work in step.work} == {None}


def at_night(rows, down="", **given):
    machines = f"machine,unattended_h,down / M,5,{down}"
    return planned(f"{STEPS} / {rows}", machines=machines, people=f"{PEOPLE} / Ann,M", **given)


def test_a_run_goes_on_with_nobody_after_the_shift_but_not_over_lunch():
    assert work_of(at_night("A,1,,M,60,750", calendar=LUNCH), "A") == [
        "setup Mon 08:00-09:00 Ann",
        "run Mon 09:00-12:00 Ann",
        "run Mon 12:30-16:00 Ann",
        "run Mon 16:00-21:00 nobody",
        "run Tue 08:00-09:00 Ann",
    ]


@pytest.mark.parametrize(
    ("rows", "down", "end"),
    [
        ("A,1,,M,479,61", "", "Mon 17:00"),
        ("A,1,,M,480,60", "", "Tue 09:00"),
        ("A,1,,M,500,60", "", "Tue 09:20"),
        ("A,1,,M,0,500 / A,1,,M,0,60", "", "Tue 09:00"),
        ("A,1,,M,0,600", "2027-01-04 17:00-17:30", "Tue 09:00"),
        ("A,1,,M,0,600", "2027-01-04..2027-06-06", "Mon 18:00"),
    ],
    ids=["under way", "only set up", "being set up", "a new step", "down", "down for months"],
)
def test_nothing_but_a_run_that_is_under_way_goes_on_at_night(rows, down, end):
    assert ends(at_night(rows, down)) == {"A": end}


def test_an_assembly_waits_for_a_child_at_a_vendor_and_alone_is_late():
    plan = planned(
        f"{PARTS} / Top,1,2027-01-05,10,M,60 / Top,1,2027-01-05,20,M,60"
        " / Pin,1,2027-01-01,10,N,120,,Top,20 / Pin,1,2027-01-01,20,,,2,Top,20"
        " / Nut,1,2027-01-01,10,O,240,,Top,20"
    )
    assert ends(plan) == {"Top": "Wed 11:00", "Pin": "Wed 10:00", "Nut": "Mon 12:00"}
    assert work_of(plan, "Top") == ["run Mon 08:00-09:00 nobody", "run Wed 10:00-11:00 nobody"]
    assert (plan.late_count, plan.late_cost) == (1, pytest.approx(500 * 11 / 24))


def test_an_assembly_that_starts_outside_leaves_with_its_last_part():
    plan = planned(f"{PARTS} / Top,1,,10,,,1 / Top,1,,20,M,60 / Pin,1,,10,N,120,,Top")
    assert ends(plan) == {"Pin": "Mon 10:00", "Top": "Tue 11:00"}


def test_a_child_whose_parent_is_not_in_the_book_is_late_itself():
    assert planned(f"{PARTS} / Pin,1,2027-01-03,10,N,120,,Top").late_count == 1


def test_lots_share_a_set_up_unless_another_order_has_to_come_between():
    deliveries = "order,quantity,due / A,10,2027-01-04 11:00 / A,10,2027-01-08"
    for due, queue, cost in (("2027-01-08", "A A B", 420), ("2027-01-04 13:00", "A B A", 480)):
        rows = f"{STEPS} / A,20,,M,60,12 / B,1,{due},M,60,60"
        plan = planned(rows, deliveries=deliveries, late_cost=5000)
        assert (lists(plan), plan.total) == ({"M": queue}, cost)


@pytest.mark.parametrize(("vendor_days", "end"), [(5, "Mon 09:00"), (6, "Sat 09:00")])
def test_a_vendor_keeps_to_their_own_days_when_the_shop_works_on_saturday(vendor_days, end):
    days = {"working_days": tuple(range(6)), "vendor_days": tuple(range(vendor_days))}
    rows = f"{PARTS} / A,1,,10,M,60 / A,1,,20,,,5 / B,1,,10,N,60,5"
    assert ends(planned(rows, calendar=replace(CALENDAR, **days))) == {"A": end, "B": "Sat 09:00"}


def test_the_less_late_of_two_plans_wins_where_lateness_costs_nothing():
    """By due date, B would be late as well, and by the shortest first, A and C later."""
    rows = "A,1,2027-01-04 08:30,M,0,300 / B,1,2027-01-04 09:00,M,0,60 / C,1,2027-01-08,M,0,30"
    plan = planned(f"{STEPS} / {rows}", late_cost=0)
    assert (lists(plan), plan.total) == ({"M": "B A C"}, 390)
    assert plan.jobs[1].end == datetime(2027, 1, 4, 14)


def test_a_loop_of_parents_is_one_fault():
    with pytest.raises(InputError, match="go into each other") as raised:
        problem_of(f"{PARTS} / A,1,,10,M,60,,C / B,1,,10,M,60,,A / C,1,,10,M,60,,B")
    assert len(raised.value.faults) == 1


@pytest.mark.parametrize(("does", "words"), [("set-up", "set up"), ("run", "run")])
def test_a_step_that_nobody_can_ever_do_is_one_fault(does, words):
    other = "run" if does == "set-up" else "set-up"
    people = f"{PEOPLE} / Owl,M,{does},22:00-06:00 / Ann,M,{other}"
    with pytest.raises(InputError, match=f'Nobody who may {words} "M"') as raised:
        problem_of(f"{STEPS} / A,1,,M,30,60 / B,1,,M,30,60", people=people)
    assert [(each.file, each.row) for each in raised.value.faults] == [("orders.csv", 2)]


def test_a_machine_whose_people_are_never_there_leaves_its_work_to_another():
    plan = planned(
        f"{STEPS} / A,1,,Mill,30,60",
        machines="machine,work_centre,rate_per_h / Cheap,Mill,60 / Dear,Mill,120",
        people=f"{PEOPLE} / Owl,Cheap,,22:00-06:00 / Ann,Dear",
    )
    assert lists(plan) == {"Dear": "A"}


def test_lots_run_in_order_of_their_dates_even_where_that_saves_nothing():
    dates = "A,1,2027-03-01 / A,1,2027-02-01 / A,1,2027-04-01"
    plan = planned(
        f"{STEPS} / A,3,,M,30,60 / B,1,2027-01-04 09:00,M,30,200 / C,1,2027-01-04 09:00,M,30,100",
        deliveries=f"order,quantity,due / {dates}",
    )
    assert [job.due.month for job in plan.jobs if job.run.order.name == "A"] == [2, 3, 4]


def test_a_lot_keeps_its_key_when_an_earlier_one_has_shipped():
    both = "order,quantity,due / A,1,2027-02-01 / A,1,2027-03-01"
    before = problem_of(f"{STEPS} / A,2,,M,30,60", deliveries=both)
    after = problem_of(f"{STEPS} / A,1,,M,30,60", deliveries=both)
    assert after.order_keys == before.order_keys[1:] == ["A, due 2027-03-01"]


def test_an_assembly_is_left_out_with_a_part_whose_machine_is_out_of_service():
    def order(name, centre, parent=""):
        return Order(name, 1, parent=parent, steps=(Step("1", 1, (Place(centre, run_min=60),)),))

    book = Book((order("Top", "M"), order("Part", "N", "Top"), order("Other", "M")))
    plan = schedule_orders(book, CALENDAR, machines=[Machine("M"), Machine("N", in_service=False)])
    assert [job.run.order.name for job in plan.jobs] == ["Other"]
    assert '"Top", "Part"' in plan.problem.book.notes[-1]


def test_somebody_who_is_away_for_a_century_leaves_the_work_to_another():
    people = f"{PEOPLE} / Ann,M,,,2027-01-01..2199-12-31 / Bob,M"
    assert work_of(planned(f"{STEPS} / A,1,,M,0,60", people=people), "A") == [
        "run Mon 08:00-09:00 Bob"
    ]


def test_a_time_away_without_an_end_is_refused():
    with pytest.raises(InputError, match=r"2027-01-01\.\."):
        problem_of(f"{STEPS} / A,1,,M,0,60", people=f"{PEOPLE} / Ann,M,,,2027-01-01..")


def test_somebody_whose_shift_their_machines_do_not_work_is_named():
    problem = problem_of(f"{STEPS} / A,1,,M,0,60", people=f"{PEOPLE} / Ann,M / Bob,M,,16:00-23:00")
    assert [note for note in problem.notes if '"Bob"' in note and '"Ann"' not in note]


@pytest.mark.parametrize(
    ("away", "work"),
    [
        ("2027-01-05", ["Mon 22:00-06:00", "Wed 22:00-00:00"]),
        ("2027-01-04..2027-01-05", ["Wed 22:00-06:00", "Thu 22:00-00:00"]),
        ("2027-01-05 00:00-23:00", ["Mon 22:00-00:00", "Tue 23:00-06:00", "Wed 22:00-23:00"]),
    ],
)
def test_a_day_away_cancels_the_night_shift_that_starts_on_it(away, work):
    plan = planned(
        f"{STEPS} / A,1,,M,0,600",
        machines="machine,shifts / M,22:00-06:00",
        people=f"person,work_centres,shifts,away / Ann,M,22:00-06:00,{away}",
    )
    assert work_of(plan, "A") == [f"run {each} Ann" for each in work]
