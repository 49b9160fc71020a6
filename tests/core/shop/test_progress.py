import pytest

from core.errors import InputError
from core.shop.tables.summary import minutes_of

from ...support import book_from

HEAD = "order,quantity,due_min,step,work_centre,setup_min,run_min"


def with_columns(headings, first, second):
    return f"{HEAD},{headings}\nA,10,900,10,Saw,20,30,{first}\nA,10,900,20,Mill,20,30,{second}"


@pytest.mark.parametrize(
    ("headings", "first", "second", "minutes"),
    [
        ("Done", "x", "", [0, 320]),
        ("Complete?", "TRUE", "FALSE", [0, 320]),
        ("Op complete", "2026-12-18", "", [0, 320]),
        ("Op complete", "C", "1900-01-01", [0, 320]),
        ("Op Status", "Started", "Waiting for another WO", [300, 320]),
        ("Actual End", "2026-12-18", "", [0, 320]),
        ("% Complete", "100", "40", [0, 180]),
        ("% Complete", "0.25", "0", [225, 320]),
        ("Actual Hrs", "1.5", "0", [210, 320]),
        ("Actual Hrs", "5.5", "NULL", [30, 320]),
        ("Actual Hrs,Op Status", "5.5,done", "0.00,", [0, 320]),
        ("Actual Hrs,Op qty completed", "5.5,10", "1,2", [0, 240]),
        ("Rem Run Hrs", "1.25", "5", [75, 320]),
        ("Rem_Total_Hrs", "0", "5.33", [0, 320]),
        ("Rem Hrs,Op qty completed", "3.5,5", "5,0", [210, 320]),
        ("Rem Hrs,Op Status,Op qty completed", "0,S,9", "5.33,O,0", [30, 320]),
    ],
)
def test_what_is_left_of_each_step(headings, first, second, minutes):
    (order,) = book_from(with_columns(headings, first, second)).orders
    assert [*map(minutes_of, order.steps)] == pytest.approx(minutes)


@pytest.mark.parametrize(
    ("headings", "first", "second", "asked"),
    [
        ("Done", "10", "4", "holds figures"),
        ("Op complete", "y", "half", 'status "half"'),
        ("Op Status", "Waiting material", "O", 'status "Waiting material"'),
        ("Op Status", "C", "MRB", 'status "MRB"'),
        ("Rem Hrs", "10.67", "10.67", "10.7 h left of a step that takes 5.33 h"),
    ],
)
def test_what_is_unclear_is_asked(headings, first, second, asked):
    with pytest.raises(InputError, match=asked):
        book_from(with_columns(headings, first, second))


def test_a_held_step_keeps_its_order_out_until_its_material_has_a_date():
    other = "\nB,1,900,10,Saw,20,30"
    book = book_from(with_columns("Op Status", "S", "On Hold") + other)
    assert ([e.name for e in book.orders], 'held: "A"' in " ".join(book.notes)) == (["B"], True)
    dated = with_columns("Op Status,Material date", "No material,2027-01-08", "O,2027-01-08")
    assert book_from(dated).orders[0].release.day == 8


def test_outside_work_that_is_shipped_has_only_left():
    rows = "order,quantity,step,work_centre,run_min,Days Out,Op Status\nA,5,10,,,4,Shipped"
    (step,) = book_from(rows).orders[0].steps
    assert (step.quantity, step.begun, step.wait_days) == (5, True, 4)


def test_a_tick_in_a_book_without_steps_is_asked_about():
    with pytest.raises(InputError, match="marks some rows"):
        book_from("order,quantity,volume_mm3,Done\nA,10,500,x\nB,10,500,")
