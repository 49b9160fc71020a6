from dataclasses import replace
from datetime import datetime
from html.parser import HTMLParser

import pytest

from core.api import Pin, read_book, read_calendar, read_machines, schedule_orders
from core.schedule.problem import Problem
from core.schedule.sheets.floor_words import speeds_to_change, times_off
from core.schedule.sheets.packet import handouts_of, notices_of, packet_html
from core.schedule.solve import solve
from core.schedule.steering import Absent, Down, Steering

from ....support import SAMPLES, shop_from
from ..odd_shops import odd_problem
from ..worked import EFFORT, planned, problem_of
from .test_lights_out import night_shift

pytestmark = pytest.mark.slow

SHOP = (
    "order,description,customer,quantity,due,release,step,work_centre,vendor,setup_min,run_min,"
    "wait_days,parent / "
    "Pin,Hinge pin,,10,,,10,Saw,,0,6,,Door / Pin,Hinge pin,,10,,,20,Mill,,60,6,,Door / "
    "Door,Oven door,Acme,5,2027-01-05,,10,Bench,,30,6,, / "
    "Lid,Pot lid,Bolt,20,2027-01-29,2027-01-05,10,Mill,,60,3,, / "
    "Lid,Pot lid,Bolt,20,2027-01-29,2027-01-05,20,,Platers,,,2, / "
    "Cap,End cap,Bolt,30,2027-02-26,,10,Mill,,60,40,,"
)


def entries(plan):
    return {
        (sheet.heading, each.cells[1][0]): each
        for sheet in handouts_of(plan)
        for each in sheet.entries
    }


def lines(entry):
    return [" | ".join(filter(None, cell)) for cell in entry.cells]


def in_turn(orders, **tables):
    """With the pins first on the mill, and the lids next."""
    pins = Pin("Pin", "20", "Mill", True), Pin("Lid", "10", "Mill", True)
    return planned(orders, pins=pins, **tables)


def test_a_step_says_what_it_is_and_where_its_parts_come_from_and_go():
    found = entries(in_turn(SHOP))
    assert lines(found["Mill", "Pin"]) == [
        "Mon 09:00 | to Mon 11:00",
        "Pin | Hinge pin | Acme | Due Tue 5 Jan",
        "10 to make | Step 20 | Set up 60 min | Run 60 min",
        "Saw | Mon 09:00",
        "Assembly Door | at Bench | Mon 11:00",
    ]
    assert lines(found["Saw", "Pin"])[3:] == ["Stock", "Mill | Mon 09:00"]
    assert lines(found["Bench", "Door"])[3:] == ["Sub-jobs | Pin | Mon 11:00", "Shipping"]
    assert lines(found["Mill", "Lid"])[3:] == ["Supplier", "Platers (outside) | Tue 10:00"]
    assert found["Mill", "Lid"].urgent == ["Material is not in yet: due Tue 5 Jan."]


def test_what_to_run_instead_skips_a_job_whose_material_is_not_in():
    found = entries(in_turn(SHOP))
    assert found["Mill", "Pin"].notes == [
        "If it has not arrived, run Cap End cap, step 10 (30 parts, ready now)."
    ]
    assert "nothing else is ready" in found["Bench", "Door"].notes[0]
    assert not found["Saw", "Pin"].notes


def test_a_setter_gets_their_set_ups_on_all_machines_in_turn():
    people = "person,work_centres,does / Ann,Mill;Bench,set-up / Bob,Saw;Mill;Bench,run"
    sheets = handouts_of(in_turn(SHOP, people=people))
    assert [each.heading for each in sheets][3:] == ["Set-ups: Ann"]
    assert [lines(each)[0] for each in sheets[3].entries][:3] == [
        "Mill | Mon 09:00 | to Mon 10:00",
        "Bench | Mon 11:00 | to Mon 11:30",
        "Mill | Tue 08:00 | to Tue 09:00",
    ]


@pytest.mark.parametrize(
    ("start", "calendar", "title", "steps"),
    [
        ("2027-01-04T08:00", {}, "Mon 4 Jan and Tue 5 Jan", 4),
        ("2027-01-08T12:00", {}, "Fri 8 Jan and Mon 11 Jan", 3),
        ("2027-01-08T16:00", {}, "Mon 11 Jan and Tue 12 Jan", 4),
        ("2027-01-09T10:00", {"holidays": "2027-01-12"}, "Mon 11 Jan and Wed 13 Jan", 4),
        ("2027-01-04T08:00", {"shifts": "22:00-06:00"}, "Mon 4 Jan and Tue 5 Jan", 4),
    ],
)
def test_it_holds_two_working_days(start, calendar, title, steps):
    """Each order takes half a shift."""
    rows = "".join(f"J{n},1,M,240\n" for n in range(6))
    book = shop_from("order,quantity,work_centre,run_min\n" + rows)
    calendar = read_calendar(datetime.fromisoformat(start), **calendar)
    plan = schedule_orders(book, calendar, work=0.1)
    (sheet,) = handouts_of(plan)
    assert (len(sheet.entries), sheet.remarks[0][:11]) == (steps, "After that:")
    assert f"<title>{title}</title>" in packet_html(plan)


def test_without_work_on_those_days_it_says_so():
    plan = planned("order,quantity,release,work_centre,run_min / A,1,2027-02-01,M,5")
    assert "No machine has work on these days." in packet_html(plan)


def january(day, hour=0):
    return datetime(2027, 1, day, hour)


def test_the_first_sheet_says_what_is_down_who_is_away_and_what_has_no_work():
    problem = problem_of(
        "order,quantity,work_centre,setup_min,run_min / A,1,Saw,10,5 / B,1,Mill,10,5 / "
        "C,1,Lathe,10,5",
        people="person,work_centres / Ann,Saw;Mill / Bob,Lathe",
    )
    steering = Steering(
        down=(Down("Saw", january(4), january(6)), Down("Mill", january(5, 9), january(5, 11))),
        absent=(Absent("Bob", january(4), january(7)), Absent("Ann", january(5), january(6))),
    )
    plan = solve(Problem(problem.book, replace(problem.rules, steering=steering)), EFFORT)
    notices = notices_of(plan)
    assert notices == [
        "Down: Saw through Tue 5 Jan, Mill from Tue 09:00 to Tue 11:00.",
        "Away: Ann on Tue 5 Jan, Bob through Wed 6 Jan.",
        "No work on these days: Saw, Lathe.",
    ]
    page = packet_html(plan)
    assert all(page.count(e) == 1 and page.index(e) < page.index("1 to make") for e in notices)
    assert {each.heading: each.remarks for each in handouts_of(plan)} == {
        "Mill": ["The machine is down from Tue 09:00 to Tue 11:00."],
        "Set-ups: Ann": ["Ann is away on Tue 5 Jan."],
    }
    assert "Whole shop" not in packet_html(in_turn(SHOP))


@pytest.mark.parametrize(
    ("periods", "said"),
    [
        ([((1,), (4, 8)), ((6,), (7,))], ""),
        ([((1,), (4, 12)), ((5,), (6,))], "until Mon 12:00 and on Tue 5 Jan"),
        ([((6,), (9,)), ((5,), (6,)), ((5, 8), (5, 9))], "from Tue 5 Jan to Fri 8 Jan"),
    ],
)
def test_times_off_are_joined_and_those_of_other_days_left_out(periods, said):
    periods = [(january(*start), january(*end)) for start, end in periods]
    assert times_off(periods, january(4, 8), january(6)) == said


def test_speeds_read_as_a_machinist_says_them():
    plan = planned(
        "order,part,quantity,work_centre,run_min / A,P,50,M,10",
        cutters="cutter,edge_cost,change_min / Drill,30,0",
        cuts="part,cutter,cut_min,current_rpm,life_min,feed_mm_min / P,Drill,8,550,400,200",
    )
    (step,) = plan.steps
    (cut,) = step.run.cuts
    cut = replace(cut, share=0.86, cut=replace(cut.cut, nc_tool="T3 of lid.nc"))
    step = replace(step, run=replace(step.run, cuts=(cut,)))
    assert [*speeds_to_change(step, "metric")] == [
        "T3: change S550 to S473, feed 200 to 172 mm/min (Drill, lid.nc)."
    ]


def test_a_tool_that_will_not_last_the_night_is_named():
    (warning,) = entries(night_shift(120))["M", "A"].urgent
    assert warning.startswith("Lights out: T lasts 2.0 h of the 4.0 h with nobody there.")
    assert "840 rpm" in warning


def test_users_text_stays_text():
    name = "<img src=x>&lt</table>"
    plan = planned(
        "order,description,customer,quantity,step,work_centre,setup_min,run_min / "
        + " / ".join(f"{name},{name},{name},1,{n},{name}{n},5,5" for n in (1, 2)),
        people=f"person,work_centres / {name},{name}1",
    )
    parser, tags, texts = HTMLParser(), [], []
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(packet_html(plan))
    assert "img" not in tags
    assert {name, f"{name}1", f"Set-ups: {name}"} < set(texts)


@pytest.mark.parametrize("seed", range(25))
def test_every_step_of_the_first_two_days_stands_once_on_its_machines_sheet(seed):
    plan = solve(odd_problem(seed), EFFORT)
    sheets = {each.heading: each.entries for each in handouts_of(plan)}
    for machine in plan.problem.machines:
        listed, steps = [e.cells[1][0] for e in sheets.get(machine.name, ())], plan.on(machine)
        assert listed == [each.order.name for each in steps[: len(listed)]]
        left_out = steps[len(listed) :]
        assert all((e.start.date() - plan.calendar.start.date()).days >= 2 for e in left_out)


def test_shop14s_packet_is_small_and_needs_nothing_else():
    folder = SAMPLES / "shop14"
    tables = {"people": folder / "employees.csv", "deliveries": folder / "deliveries.csv"}
    plan = schedule_orders(
        read_book(folder / "open_jobs_mon.csv", **tables),
        read_calendar(datetime(2027, 1, 4, 7), shifts="07:00-15:30", breaks="12:00-12:30"),
        machines=read_machines(folder / "work_centers.csv"),
        work=1,
    )
    _, job, work, source, _ = lines(entries(plan)["HMC", "24075"])
    assert job == "24075 | AD-7710 Hydraulic manifold | AERODYNE | Due Fri 5 Feb"
    assert work.startswith("250 left of 320 | Step 20 Mill on tombstone | Already set up")
    assert source == "Here | from SAW"
    for sheet in (each for each in handouts_of(plan) if each.heading.startswith("Set-ups")):
        # One thing at a time, also where a set-up is left for another. Mon, Tue and Wed sort so.
        times = [time.removeprefix("to ") for each in sheet.entries for time in each.cells[0][1:3]]
        assert times == sorted(times)
    page = packet_html(plan)
    assert len(page) < 60_000
    assert not [each for each in ("<script", "http", "src=", "23:59") if each in page]
    assert [each in page for each in ("Set-ups: E01", "Set-ups: E02", "Set-ups: E03")] == [1, 1, 0]
