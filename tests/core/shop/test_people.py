from dataclasses import replace
from datetime import datetime

import pytest

from core.errors import InputError, doubts_among
from core.shop.people import Person
from core.shop.tables import upload
from core.shop.tables.book import LAYOUTS
from core.shop.tables.files import read_book, read_machines
from core.shop.tables.layouts import ORDERS
from core.shop.tables.people import PEOPLE
from core.tables.samples import edited_name, is_sample
from core.tables.table import Table
from tests.support import command, shop_from, table_from

from .erp_cases import SHOP14

STEPS = "order,quantity,step,work_centre,run_min\nA,5,10,Lathe,2\nA,5,20,Mill 1,3"


def staff(people, **others):
    return shop_from(STEPS, people=people, **others)


def test_an_erp_systems_employees_need_no_flag():
    book = read_book(SHOP14 / "open_jobs_mon.csv", people=SHOP14 / "employees.csv")
    people, mills = {each.name: each for each in book.people}, ("VMC", "VMC4AX", "HMC")
    away = ((datetime(2027, 1, 11), datetime(2027, 1, 16)),)
    assert (len(people), doubts_among(book.notes)) == (10, [])
    assert people["E01"] == Person("E01", sets_up=mills)
    assert people["E04"] == Person("E04", runs=mills, away=away)
    assert people["E06"].sets_up == people["E06"].runs == ("MANMILL", "GRIND")


def test_a_persons_rows_add_up():
    rows = "Ann,lathe,Set-up,mon-tue,2027-01-05,30\nANN,mill-1|Lathe,run,,14/01/2027,"
    (ann,) = staff(f"person,work_centres,does,days,away,rate_per_h\n{rows}").people
    assert (ann.sets_up, ann.runs) == (("Lathe",), ("Mill 1", "Lathe"))
    assert (ann.days, ann.rate_per_min, [start.day for start, _ in ann.away]) == (
        (0, 1),
        0.5,
        [5, 14],
    )


def test_people_alike_are_numbered():
    people = staff("person,work_centres,does,count\nSetter,Mill 1,setup,2").people
    assert people == tuple(Person(f"Setter #{n}", ("Mill 1",)) for n in (1, 2))


@pytest.mark.parametrize(
    ("columns", "rows", "words"),
    [
        ("does", "Ann,Lathe,\nBob,Lathe,sweeps", "neither set-up nor run"),
        ("days", "Ann,Lathe,mon\nAnn,Mill 1,tue", "says otherwise"),
        ("count", "Ann #2,Lathe,\nAnn,Lathe,2", "has a row already"),
        ("away", "Ann,Lathe,\nBob,Lathe,soon", "times away"),
        ("Out From", "Ann,Lathe,\nBob,Lathe,2027-01-11", r"2027-01-11\.\.\?"),
        ("does", "Ann,Lathe,\nBob,Mill 1|Lahte,", 'Write "Lathe"'),
    ],
)
def test_one_fault_names_the_row(columns, rows, words):
    with pytest.raises(InputError, match=words) as raised:
        staff(f"person,work_centres,{columns}\n{rows}")
    assert [(each.file, each.row) for each in raised.value.faults] == [("people.csv", 3)]


@pytest.mark.parametrize(
    ("rows", "machines", "words"),
    [
        ("Ann,Lathe|Router\nBob,router", None, 'Nobody is listed for "Mill 1"'),
        ("Ann,Lathe|Mill 1|Router\nBob,Router", "machine\nLathe", 'has "Router"'),
    ],
)
def test_an_unknown_centre_gets_one_fault(rows, machines, words):
    with pytest.raises(InputError, match=words) as raised:
        staff(f"person,work_centres\n{rows}", machines=machines)
    assert [each.row for each in raised.value.faults] == [2]


@pytest.mark.parametrize("day", ["mon", "tue"])
@pytest.mark.parametrize("machines", [None, SHOP14 / "work_centers.csv"])
def test_each_days_export_loads_with_the_same_people(day, machines):
    orders, people = SHOP14 / f"open_jobs_{day}.csv", SHOP14 / "employees.csv"
    assert len(read_book(orders, people=people, machines=machines).people) == 10


def test_a_centre_without_work_today_blocks_only_beside_a_machines_table():
    people = "person,work_centres\nAnn,Lathe|Mill 1\nBob,Weld|Mill 2"
    (warning,) = doubts_among(staff(people).notes)
    assert '"Mill 2"' in warning
    assert '"Weld"' in warning
    with pytest.raises(InputError, match=r'row 3.*"Weld"'):
        staff(people, machines="machine\nLathe\nMill 1")
    assert not doubts_among(staff(people, machines="machine\nLathe\nMill 1\nMill 2\nWeld").notes)


def test_another_shops_people_are_refused_by_the_command(capsys, tmp_path):
    (orders := tmp_path / "orders.csv").write_text(STEPS)
    (people := tmp_path / "people.csv").write_text("person,work_centres\nAnn,Oven")
    status, _, errors = command(capsys, "schedule", orders, "--people", people)
    assert (status, "row 2" in errors, "--skip-rows people:2" in errors) == (2, True, True)


def test_sample_people_go_when_own_orders_come(monkeypatch):
    sample = replace(table_from("person,work_centres\nAnn,Saw", PEOPLE), file="Sample people")
    monkeypatch.setattr(upload, "sample_table", lambda e: sample if e is PEOPLE else Table(e))
    edited = table_from("person,work_centres\nAnn,Mill\nBob,Lathe", PEOPLE)
    tables = {each: Table(each) for each in LAYOUTS} | {ORDERS: table_from(STEPS, ORDERS)}
    for before, left in ((sample, []), (replace(edited, file=edited_name(sample)), ["Bob"])):
        after = upload.make_room(tables | {PEOPLE: before}, ORDERS)[PEOPLE]
        assert [row.values["person"] for row in after.rows] == left
        assert not is_sample(after, edited=True)


def test_machines_have_their_attendance_and_lights_out_hours():
    attended = {each.centre: each.attended for each in read_machines(SHOP14 / "work_centers.csv")}
    assert (attended["SAW"], attended["VMC"], attended["BARLATHE"]) == (1, 0.5, 0.25)
    machines = "machine,attended_pct,unattended_h\nLathe,0,8\nMill 1,,\nSaw,50,"
    found = [(e.attended, e.unattended_min) for e in shop_from(STEPS, machines=machines).machines]
    assert found == [(0, 480), (1, 0), (0.5, 0)]


@pytest.mark.parametrize(
    ("headings", "first", "second", "attended", "ahead"),
    [
        ("attended_pct,send_ahead", "0,20", ",", [0, None], 20),
        ("Attended_Pct,Overlap_Qty", "50,20", "100,0", [0.5, 1], 20),
        ("JobOper_ProdCrewSize,Send-Ahead Quantity", "0.25,7.5", "2,0", [0.25, 1], 8),
        ("ProdCrewSize,SendAheadOffset", "0,3", "0,0", [None, None], 0),
    ],
)
def test_steps_have_their_attendance_and_overlap(headings, first, second, attended, ahead):
    steps = f"step,work_centre,run_min,{headings}\nA,10,Saw,2,{first}\nA,20,Mill,3,{second}"
    routed = shop_from("order,quantity\nA,50", routings=f"order,{steps}")
    own = shop_from(f"order,quantity,{steps}".replace("\nA,", "\nA,50,"))
    for book in (routed, own):
        assert [step.places[0].attended for step in book.orders[0].steps] == attended
        assert [step.send_ahead for step in book.orders[0].steps] == [ahead, 0]
