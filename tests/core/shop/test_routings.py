from datetime import datetime

import pytest

from core.api import InputError, read_calendar, schedule_orders
from core.shop.fleet import steps_of
from core.shop.steps import MAX_STEPS
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES, machines_in
from core.shop.tables.summary import contents

from ...support import DATA, book_from, table_from


def minutes(book):
    return {
        order.name: [
            sum((not s.begun) * p.setup_min + s.quantity * (p.run_min or 0) for p in s.places[:1])
            for s in steps_of(order)
        ]
        for order in book.orders
    }


def faults_of(*tables, **named):
    with pytest.raises(InputError) as refusal:
        book_from(*tables, **named)
    return refusal.value.faults


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("run_s", "180"),
        ("run_h", "0.05"),
        ("total_h", "0.5"),
        ("Run,Run_Method", "20,Parts/Hr"),
        ("Run,Run_Method", "5,Hrs/100 Parts"),
        ("Run,Run_Method", "0.5,FixedHrs"),
        ("ProdStandard,StdFormat", "0.5,HR"),
        ("CycleTime,CycleUnit", "180,S"),
    ],
)
def test_a_run_in_each_kind_of_unit(headings, cells):
    assert minutes(book_from(f"order,quantity,work_centre,{headings}\nA,10,M,{cells}\n")) == {
        "A": [pytest.approx(30)]
    }


def test_an_operation_code_is_the_work_centre_only_where_there_is_no_other():
    for more, cells, centre in (("", "", "SAW"), (",Work Center", ",Cell 1", "Cell 1")):
        book = book_from(f"JobNum,ProdQty,OprSeq,OpCode,EstProdHours{more}\nA,1,10,SAW,1{cells}\n")
        (step,) = book.orders[0].steps
        assert (step.label, step.places[0].work_centre) == ("10", centre)


def test_steps_follow_their_numbers_and_leave_out_what_is_done():
    rows = "A,10,100,X,1,5,\nA,10,20,X,2,5,4\nA,10,3,X,4,5,10\n"
    book = book_from("order,quantity,step,work_centre,run_min,setup_min,quantity_done\n" + rows)
    assert minutes(book) == {"A": [12, 15]}


def test_an_orders_own_routing_beats_its_parts():
    routings = "part,order,step,work_centre,run_min\nP,,1,X,1\nP,,2,Y,2\nP,B,1,Z,7\n"
    book = book_from("order,part,quantity\nA,P,10\nB,P,2\n", routings=routings)
    assert minutes(book) == {"A": [10, 20], "B": [14]}


def test_steps_without_a_machine_are_one_fault():
    (fault,) = faults_of("order,quantity,work_centre,run_min\nA,1,X,1\nA,1,,2\nB,1,,2\n")
    assert (fault.row, fault.column) == (3, "work_centre")


def test_a_time_without_a_unit_is_one_question_whose_answer_is_taken():
    rows = "order,quantity,work_centre,Run Time\nA,10,X,3\nB,10,X,4\n"
    (fault,) = faults_of(rows)
    assert '--column "run_s=Run Time"' in fault.remedy
    answered = book_from(rows, columns={"orders": {"total_h": "Run Time"}})
    assert minutes(answered) == {"A": [180], "B": [240]}


def test_an_unknown_unit_is_one_fault():
    (fault,) = faults_of("order,quantity,work_centre,Run,Run_Method\nA,1,X,3,Q7\nB,1,X,4,Q7\n")
    assert '--answer "unit Q7=' in fault.remedy


def test_a_machine_without_hours_is_named():
    machines = machines_in(table_from("machine,shifts\nX,12:00-13:00\n", MACHINES))[0]
    book, calendar = (
        book_from("order,quantity,work_centre,run_min\nA,1,X,1\n"),
        read_calendar(datetime(2027, 1, 4), breaks="12:00-13:00"),
    )
    with pytest.raises(InputError, match='"X" has no working hours'):
        schedule_orders(book, calendar, machines=machines)


def test_too_many_steps_are_refused():
    rows = "".join(f"A{n},1,X,1\n" for n in range(MAX_STEPS + 1))
    (fault,) = faults_of("order,quantity,work_centre,run_min\n" + rows)
    assert f"{MAX_STEPS:,}" in str(fault)


def test_a_cancelled_order_stays_out_above_a_totals_row():
    export = (DATA / "routings" / "odoo.csv").read_text("utf-8-sig").rstrip() + "\nTotal,,90\n"
    assert [order.name for order in book_from(export).orders] == ["J100", "J102"]


def test_set_ups_alone_are_refused_until_the_run_is_named_or_cuts_are_given():
    export = "order,part,quantity,step,work_centre,setup_min,Touch\nA,P,9,1,X,5,2\nA,P,9,2,Y,5,3\n"
    with pytest.raises(InputError, match=r'holds the run time. Is it "Touch"'):
        book_from(export)
    no_run = {"columns": {"orders": {"run": ""}}, "answers": {"column Touch": "ignore"}}
    with pytest.raises(InputError, match="only the set-ups"):
        book_from(export, **no_run)
    assert minutes(book_from(export.replace("Touch", "run_min"))) == {"A": [23, 32]}
    cuts = "part,step,cutter,cut_min,current_rpm,life_min\nP,2,T1,3,2000,40\n"
    assert book_from(export, cuts=cuts, **no_run).orders[0].steps[1].cuts == (0,)


def test_a_step_without_a_run_is_noted():
    book = book_from("order,quantity,work_centre,setup_min,run_min\nA,1,X,5,\nA,1,Y,5,2\n")
    assert "takes only its set-up" in " ".join(book.notes)


@pytest.mark.parametrize(
    ("step", "doubted"),
    [
        ("Zinc,0,Acme,,", "How many working days"),
        ("Zinc,2,Acme,,", "sent out"),
        ("OUTSIDE,0,,,", "How many working days"),
        ("Zinc,0,Acme,3,", ""),
        ("Zinc,0,Acme,,done", ""),
        ("Ship,0,,,", ""),
    ],
)
def test_outside_work_without_its_days_is_asked_about(step, doubted):
    head = "order,quantity,step,work_centre,run_min,Vendor,Lead Days,Op Status\n"
    faults = table_from(f"{head}A,5,10,Saw,3,,,\nA,5,20,{step}\n", ORDERS).faults
    assert [doubted in each.cause for each in faults] == [True] * bool(doubted)


@pytest.mark.parametrize(
    ("rows", "orders", "doubt"),
    [
        ("Axle 10, Axel 20, Axle 30", {"Axle": 3}, None),
        ("Axle 30, Axle 10, Blank 20", {"Axle": 3}, None),
        ("Axel 10, Axle 20, Axle 30", {"Axle": 3}, None),
        ("00417 10, 00417 20, 417 30", {"00417": 3}, None),
        ("P-101 10, P-101 20, P-102 30", {"P-101": 2, "P-102": 1}, "several parts"),
        ("Axle 10, Axle 20, Bush 30", {"Axle": 2, "Bush": 1}, "several parts"),
        ("Axle 10, Axel 20 7, Axle 30", {"Axle": 2, "Axel": 1}, "several parts"),
        ("Arm-L 10, Arm-L 20, Arm-R 10, Arm-R 20", {"Arm-L": 2, "Arm-R": 2}, None),
        ("Arm-L 10, ArmL 20 7, Arm-L 30", {"Arm-L": 3}, None),
        ("Arm-L 10, Arm-R 20", {"Arm-L": 1, "Arm-R": 1}, None),
    ],
)
def test_a_part_that_is_mistyped_on_one_row_does_not_split_its_routing(rows, orders, doubt):
    """A row is a part, a step and perhaps another quantity."""
    lines = (",".join([*row.split(), "5"][:3]) for row in rows.split(", "))
    content = "order,part,step,quantity,work_centre,run_min\n"
    content += "".join(f"J1,{line},M,2\n" for line in lines)
    assert [doubt in each.cause for each in table_from(content, ORDERS).faults] == [True] * bool(
        doubt
    )
    book = book_from(content, answers={"several parts": "apart"})
    assert {order.part: len(order.steps) for order in book.orders} == orders
    if doubt:
        (order,) = book_from(content, answers={"several parts": "one"}).orders
        assert len(order.steps) == 3


def routed(rows):
    """A row is an order, a step, a work centre, and perhaps its due day, status and parts done."""

    def line(order, step, centre, day="08", status="", done=""):
        return f"{order},P,5,{step},{centre},2,2027-01-{day},{status},{done}\n"

    lines = (line(*row.split(",")) for row in rows.split("; "))
    return "order,part,quantity,step,work_centre,run_min,due,status,quantity_done\n" + "".join(
        lines
    )


@pytest.mark.parametrize(
    ("rows", "routings", "doubt"),
    [
        ("A,20,Y; A,100,Z; A,20A,X; A,10,W", ["WYXZ"], ""),
        ("A,20,Y; A,10,X; A,Final,Z", ["XYZ"], ""),
        ("A,100 Grind,Z; A,20 Mill,Y; A,10 Saw,X", ["XYZ"], ""),
        ("A,5 axis,X; A,3 axis,Y", ["XY"], ""),
        ("A,10,X; '',20,Y; B,10,ditto; 〃,20,Z", ["XY", "YZ"], ""),
        ("A,10,X,05; A,20,Y,05; A,10,X,20; A,20,Y,20", ["XY", "XY"], ""),
        ("A,20,Y,05; A,10,X,20; A,20,Y,20", ["Y", "XY"], ""),
        ("A,10,X,05; A,20,Y,20", ["XY"], "different due dates"),
        ("J1-10,,X; J1-20,,Y", ["XY"], '"J1-10", "J1-20"'),
        ("WO-10,,X; WO-20,,Y", ["X", "Y"], ""),
        ("A,10,X; A,20,Y; B,20,Y", ["XY", "Y"], ""),
        ("A,0,X; A,0,Y", ["X"], ""),
        ("A,10,X; A,20,Y,08,,5; A,30,Z", ["XZ"], ""),
        ("A,10,X; A,20,Y,08,done; A,30,Z", ["XZ"], ""),
        ("A,20,Y; A,10,X,08,done", ["Y"], ""),
        ("A,10,X,08,done; A,20,Y", ["Y"], ""),
        ("A,10,X,08,cancelled; A,20,Y; B,10,Z", ["Z"], ""),
        ("A,10,X,08,done; ,20,Y; B,10,Z", ["Z"], ""),
    ],
)
def test_rows_of_a_hand_kept_list_make_the_right_routings(rows, routings, doubt):
    book = book_from(routed(rows), accept=True, answers={"order names": "one"})
    found = ["".join(s.places[0].work_centre for s in steps_of(order)) for order in book.orders]
    assert found == routings
    faults = table_from(routed(rows), ORDERS).faults
    assert [doubt in each.cause for each in faults] == [True] * bool(doubt)


@pytest.mark.parametrize("placeholder", ["TBD", "-", "n/a", "NULL", "?"])
def test_a_placeholder_is_no_machine(placeholder):
    (fault,) = faults_of(routed(f"A,10,X; A,20,{placeholder}"))
    assert (fault.cause, fault.row) == ("The step has no machine.", 3)


@pytest.mark.parametrize(("answer", "centres"), [("once", "XY"), ("all", "XXYY")])
def test_rows_that_stand_twice_are_asked_about(answer, centres):
    content = routed("A,10,X; A,20,Y; A,10,X; A,20,Y")
    assert "repeated steps" in faults_of(content)[0].remedy
    (order,) = book_from(content, answers={"repeated steps": answer}).orders
    assert "".join(step.places[0].work_centre for step in order.steps) == centres


def test_the_reader_counts_the_orders_that_are_planned():
    content = routed("A,10,X,05; A,20,Y,05; A,10,X,20; A,20,Y,20; B,10,X,20,,5")
    assert len(book_from(content).orders) == 2
    assert contents(table_from(content, ORDERS)).startswith("2 orders open, 1 part")


@pytest.mark.parametrize(("quantities", "left"), [((5, 0), [10, 10]), ((0, 5), [10])])
def test_a_later_step_is_not_dropped_for_having_no_parts_yet(quantities, left):
    content = "order,step,work_centre,run_min,quantity\nA,10,X,2,{}\nA,20,Y,2,{}"
    assert minutes(book_from(content.format(*quantities))) == {"A": left}
