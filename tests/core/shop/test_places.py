from datetime import datetime

import pytest

from core.api import read_calendar, schedule_orders
from core.shop.places import Fleet
from core.shop.steps import Place
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES, machines_in

from ...support import book_from, table_from

SHOP = 'machine,work_centre,machine_count\nVF2,Mill,2\nDMU,"Five axis, Mill",\nOven,Heat treat,'


def machines():
    return machines_in(table_from(SHOP, MACHINES))[0]


@pytest.mark.parametrize(
    ("place", "names"),
    [
        (Place("Mill"), ["VF2 #1", "VF2 #2", "DMU"]),
        (Place("five-axis"), ["DMU"]),
        (Place("Five axis, Mill"), ["DMU"]),
        (Place("Mill", ("VF2",)), ["VF2 #1", "VF2 #2"]),
        (Place("", ("VF2 #2",)), ["VF2 #2"]),
    ],
)
def test_a_step_may_run_on_every_machine_that_its_name_stands_for(place, names):
    assert [each.name for each in Fleet([place], machines(), 1).at(place)] == names


def test_a_machine_in_two_centres_does_one_step_at_a_time():
    rows = "A,1,Five axis,60\nB,1,Five axis,60\nC,1,Mill,60\nD,1,Mill,60\nE,1,Mill,60"
    book = book_from(f"order,quantity,work_centre,run_min,due_min\n{rows}".replace("60", "60,60"))
    calendar = read_calendar(datetime(2027, 1, 4, 8))
    plan = schedule_orders(book, calendar, machines=machines(), time_limit_s=1)
    assert sorted(job.end.hour for job in plan.jobs) == [9, 9, 9, 10, 10]


@pytest.mark.parametrize(
    ("centre", "doubt"),
    [
        ("Saw > Mill", "This is a routing"),
        ("Saw -> Heat treat", "This is a routing"),
        ("Mill > 500 mm", ""),
        ("OSP", "sent out"),
        ("Subcontract", "sent out"),
        ("External grinding", ""),
        ("Pack/Ship", ""),
        ('"Saw, big"', ""),
        ("<b>Saw</b>", ""),
    ],
)
def test_a_centre_that_may_be_no_machine_is_not_planned_as_one(centre, doubt):
    faults = table_from(f"order,quantity,work_centre,run_min\nA,1,{centre},5", ORDERS).faults
    assert [doubt in each.cause for each in faults] == [True] * bool(doubt)


@pytest.mark.parametrize("cell", ["VMC 1, VMC 2", "VMC 1/VMC 2", "VMC 1 or VMC 2", "VMC 1; Haas"])
def test_a_list_of_machines_is_no_name(cell):
    content = f'Job,Qty,Work Center,Run (min)\nA,1,"{cell}",5'
    assert bool(table_from(content, ORDERS).faults) == ("Haas" in cell)
    assert len(table_from(content, ORDERS, accept=True).rows[0].values["machines"]) == 2


@pytest.mark.parametrize("cells", ["VMC 1,VMC 2", "VMC 1/2,"])
def test_a_second_machine_is_a_choice(cells):
    rows = f"A,1,{cells},5\nB,1,VMC 1,,5\nC,1,VMC 2,,5"
    table = table_from(f"Job,Qty,Machine,Alt Machine,Run (min)\n{rows}", ORDERS)
    assert table.rows[0].values["machines"] == ("VMC 1", "VMC 2")


def test_listing_a_centre_settles_that_it_is_the_shops_own():
    assert Fleet([Place("Heat treat")], machines(), 1).notes == []
