from datetime import datetime

import pytest

from core.api import read_calendar, schedule_orders
from core.errors import InputError, doubts_among
from core.shop.tables.machines import MACHINES, machines_in

from ...support import book_from, table_from


@pytest.mark.parametrize(
    ("content", "key", "expected"),
    [
        ("Machine,Tool capacity\nMill,24", "name", ["Mill"]),
        ("Machine,Hours per day\nMill,16", "hours_per_day", [16]),
        ("Work Centre,Machines,Hours per day\nMill,2,32", "hours_per_day", [16, 16]),
        ("Machine,Efficiency %\nMill,85\nSaw,", "efficiency", [0.85, 1]),
        ("Machine,Efficiency\nMill,0.85\nSaw,1", "efficiency", [0.85, 1]),
        ("Machine,Work Centre\nVF2,Mill\nVF4,Mill.\nSaw,", "centre", ["Mill", "Mill", "Saw"]),
        ("Machine,Machine_Rate\nMill,90", "rate_per_min", [1.5]),
        (
            "machine,work_centre,rate_per_h\nA,X,60\nB,X,\nC,X,180\nD,Y,",
            "rate_per_min",
            [1, 2, 3, 0],
        ),
    ],
)
def test_what_a_list_of_machines_says_is_used(content, key, expected):
    machines, notes = machines_in(table_from(content, MACHINES))
    assert ([getattr(each, key) for each in machines], doubts_among(notes)) == (expected, [])


def test_a_blank_under_a_centres_name_is_asked_about():
    content = "Work Centre,Machine\nMill,VF2\n,VF4"
    with pytest.raises(InputError, match='no work centre: "VF4"'):
        machines_in(table_from(content, MACHINES))
    machines, _ = machines_in(table_from(content, MACHINES, accept=True))
    assert [each.centre for each in machines] == ["Mill", "Mill"]


@pytest.mark.parametrize(
    ("down", "order", "days"),
    [
        ("03.02.2027", None, [(2, 3)]),
        ("02/03/2027; 02/13/2027 10:00-12:00", None, [(2, 3), (2, 13)]),
        ("02/03/2027", "day-first", [(3, 2)]),
    ],
)
def test_times_down_follow_the_date_order(down, order, days):
    (machine,), _ = machines_in(table_from(f"machine,down\nM,{down}", MACHINES, date_order=order))
    assert [(start.month, start.day) for start, _ in machine.down] == days
    assert table_from("machine,down\nM,02/03/2027", MACHINES).faults[0].setting == "date_order"


@pytest.mark.parametrize(
    ("machine", "end"),
    [
        ("8,", "Tue 12:00"),
        ("6,", "Tue 14:30"),
        ("16,", "Mon 20:30"),
        ("24,", "Mon 20:30"),
        (",50", "Wed 16:30"),
    ],
)
def test_hours_per_day_and_efficiency_move_the_end(machine, end):
    """Twelve hours of work, in a shop that works eight a day round a break."""
    machines, _ = machines_in(
        table_from(f"machine,hours_per_day,efficiency_pct\nM,{machine}", MACHINES)
    )
    book = book_from("order,quantity,work_centre,setup_min,run_min\nA,10,M,120,60")
    calendar = read_calendar(datetime(2027, 1, 4, 8), shifts="08:00-16:30", breaks="12:00-12:30")
    assert f"{schedule_orders(book, calendar, machines=machines).jobs[0].end:%a %H:%M}" == end


def test_a_slow_machine_stretches_cuts_too_and_pays_for_those_minutes():
    orders, cuts = (
        "order,part,quantity\nA,P,100",
        "part,cutter,cut_min,current_rpm,life_parts\nP,T,3,2000,20",
    )
    book = book_from(orders, cuts=cuts, cutters="cutter,edge_cost,change_min\nT,50,0")
    machines, _ = machines_in(table_from("machine,efficiency_pct\nM,75", MACHINES))
    calendar = read_calendar(datetime(2027, 1, 4, 8))
    plan = schedule_orders(book, calendar, machines=machines, max_change=0)
    assert (plan.steps[0].minutes, plan.cost) == pytest.approx((400, 2 * 400 + 5 * 50))


@pytest.mark.parametrize("heading", ["machine_count", "No. of machines", "Qty", "Machines"])
def test_a_count_makes_numbered_machines_that_are_alike(heading):
    content = f"Work Centre,{heading},rate_per_min\nMill,2,3\nSaw,,1"
    machines, _ = machines_in(table_from(content, MACHINES))
    assert [(m.name, m.centre, m.rate_per_min) for m in machines] == [
        ("Mill #1", "Mill", 3),
        ("Mill #2", "Mill", 3),
        ("Saw", "Saw", 1),
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Mill,2\nmill #2,1", "has a row of its own"),
        ("Mill,101", "too large"),
        ("Mill,0", "too small"),
        ("\n".join(f"M{n},50" for n in range(11)), "more than 500 machines"),
    ],
)
def test_a_count_that_cannot_be_meant_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        machines_in(table_from(f"machine,machine_count\n{rows}", MACHINES))


@pytest.mark.parametrize(("heading", "kw"), [("HP", 22.371), ("kW", 30), ("Motor (kW)", 30)])
def test_a_unit_of_power_is_enough_for_a_heading(heading, kw):
    (machine,), _ = machines_in(table_from(f"Machine,{heading}\nVF2,30", MACHINES))
    assert machine.power_kw == pytest.approx(kw, abs=0.001)
