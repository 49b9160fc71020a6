"""Rival readings: the one that the file proves is taken, and where several pass it asks."""

import pytest

from core.errors import InputError
from core.shop.tables.summary import minutes_of
from core.shop.tables.time_headings import time_heading
from tests.support import book_from

JOB = "Job,Qty,Op,Work Center"


def read(content, **conventions):
    book = book_from(content.replace(" | ", "\n"), **conventions)
    return [[round(minutes_of(step), 2) for step in order.steps] for order in book.orders]


@pytest.mark.parametrize(
    ("heading", "key", "minutes", "vague"),
    [
        ("Est. Setup Hours", "setup_min", 60, False),
        ("setup_hours_per_batch", "setup_min", 60, False),
        ("JobOper_EstProdHours", "total_min", 60, False),
        ("Machine time per piece (sec)", "run_min", 1 / 60, False),
        ("Std hrs / 100", "run_min", 0.6, False),
        ("Duration (minutes)", "run_min", 1, True),
        ("Run Hrs", "run_min", 60, True),
        ("TotEstHrs", "whole_step_min", 60, False),
        ("Hours remaining", "left_min", 60, False),
        ("Tear down time", "teardown_min", 0, False),
    ],
)
def test_a_heading_is_taken_apart(heading, key, minutes, vague):
    found = time_heading(heading)
    assert (found.key, found.unit_size, found.vague) == (key, pytest.approx(minutes), vague)


@pytest.mark.parametrize("heading", ["Act Setup Hrs", "Queue Hrs", "Lead time (days)", "Total"])
def test_a_heading_with_any_other_word_is_not_guessed_at(heading):
    assert time_heading(heading) is None


@pytest.mark.parametrize(
    ("content", "minutes"),
    [
        (f"{JOB},Run,Est Run Hrs | A,40,10,X,3,2 | A,40,20,Y,1.5,1", [[120, 60]]),
        (f"{JOB},Run,Est Run Hrs | A,40,10,X,20,2 | A,40,20,Y,40,1", [[120, 60]]),
        (f"{JOB},Run (min),Est Run Hrs | A,40,10,X,300,2 | A,40,20,Y,150,1", [[120, 60]]),
        (f"{JOB},Setup,Run,Total Hrs | A,40,10,X,30,3,2.5 | A,40,20,Y,60,1.5,2", [[150, 120]]),
        (f"{JOB},Run (min),Est Total Hrs | A,40,10,X,3,3 | A,40,20,Y,1.5,3", [[120, 60]]),
        (f"{JOB},Cycle (s),Run Hrs | A,40,10,X,180,2", [[120]]),
        (f"{JOB},Run (min),Eff %,Est Run Hrs | A,40,10,X,3,50,4", [[240]]),
        (f"{JOB},Run (min),Est Run Hrs | A,40,10,X,3,2 | A,40,20,Y,,1", [[120, 60]]),
        (f"{JOB},Cycle (min),Cavities | A,41,10,X,30,4", [[330]]),
        (f"{JOB},Run per part (min),Cavities | A,40,10,X,3,4", [[120]]),
        (f"{JOB},Run (min),Lot No | A,10,10,X,3,H77 | A,10,20,Y,1,", [[30, 10]]),
        (f"{JOB},Run (min),Lot No | A,10,10,X,3,1 | A,10,10,X,3,2", [[30], [30]]),
        (f"{JOB},Run (min),Suffix | A,10,10,X,3,0 | A,10,10,X,3,1", [[30], [30]]),
        (f"{JOB},Cycle (min),Load/Unload (min) | A,100,10,X,2,1", [[300]]),
        (f"{JOB},Pcs/Mch Hr | A,500,10,X,100", [[300]]),
        (f"{JOB},Run (min),Basis | A,100,10,X,2,Item | A,100,20,Y,60,Lot", [[200, 60]]),
        (f"{JOB},Fixed time (min),Variable time (min) | A,100,10,X,30,2", [[230]]),
        (f"{JOB},Setup (min),Run (min),Setup Complete | A,100,10,X,120,2,Yes", [[200]]),
        (
            f"{JOB},EstProdHours,Employee,LaborQty | A,100,10,X,10,P,30 | A,100,10,X,10,Q,20",
            [[300]],
        ),
        (f"{JOB},Est Hrs,Emp ID,Hours | A,10,10,X,4,12,1 | A,10,10,X,4,14,0.5", [[150]]),
        (f"{JOB},Run (min),Rem_Run_Hrs,Rem_Total_Hrs | A,10,10,X,6,0.5,0.5", [[30]]),
        (f"{JOB},Run (min),Hold Reason | A,1,10,X,6,No bar | B,1,10,X,4,", [[4]]),
        (f"{JOB},Setup,Unit,Run,Unit | A,10,10,X,1,H,2,MIN", [[80]]),
        (f"{JOB},Setup (min),Run (min),Status | A,1,10,X,9,2,S | A,1,20,Y,9,3,O", [[2, 12]]),
        (f"{JOB},Run (min),Outside Service,Days Out | A,1,10,X,2,, | A,1,20,Y,,Zinc,3", [[2, 0]]),
        (f"{JOB},Run (min),Kind,Days Out | A,1,10,X,2,Cutting, | A,1,20,Y,9,Outside,3", [[2, 0]]),
        (f"{JOB},Parts/Hr | A,40,10,X,20", [[120]]),
        (f"{JOB},Run (min),Rate type | A,40,10,X,3,per part | A,40,20,Y,50,per lot", [[120, 50]]),
        (f"{JOB},Duration (min) | A,1,10,X,90", [[90]]),
        (f"{JOB},Est Run Hrs | A,40,10,X,2 | A,40,20,Y,1 | Total,,,,3", [[120, 60]]),
        (f"{JOB},Run (min),Alt | A,10,10,X,3,N | A,10,11,Y,4,Y | A,10,20,Z,1,N", [[30, 10]]),
        (f"{JOB},Machine,Run (min) | A,10,10,Mill,M1,3 | A,10,10,Mill,M2,4", [[30]]),
        (f"{JOB},Run (min) | A,5,10,L1,2 | A,5,10,L2,2 | A,10,20,Drill,1", [[10, 10, 10]]),
        (f"{JOB},Run (min),Component | A,10,10,X,3,Bar | A,10,10,X,3,Screw", [[30]]),
        (f"{JOB},Run (min),Act Run Hrs,Clerk | A,100,10,X,3,1,P | A,100,10,X,3,2,Q", [[120]]),
        ("Job,Qty,Work Center,Run (min) | A,1,QC,5 | A,1,Mill,9 | A,1,QC,5", [[5, 9, 5]]),
        ("order,quantity,step,work_centre,run_min | A,10,10,VMC,3 | A,10,10,HMC,2", [[30]]),
    ],
)
def test_what_the_file_shows_needs_no_question(content, minutes):
    assert read(content) == minutes


@pytest.mark.parametrize(
    ("content", "key", "answers"),
    [
        (
            f"{JOB},Run (min),Setup Status | A,1,10,X,2,Done",
            "column Setup Status",
            {"ignore": [[2]]},
        ),
        (f"{JOB},Run (min),Deburr (min) | A,1,10,X,2,1", "column Deburr (min)", {"ignore": [[2]]}),
        (
            f"{JOB},Run (min),Side | A,1,10,X,2,A | A,1,10,X,2,B",
            "repeated steps",
            {"all": [[2, 2]]},
        ),
        *(
            (
                f"{JOB},Run (min),{heading},Days Out | A,1,10,X,2,, | A,1,20,Y,9,{word},3",
                f"work at {word}",
                {"own": [[2, 9]], "outside": [[2, 0]]},
            )
            for heading in ("Outside Service", "Inside_Oper")
            for word in ("Zinc", "Make", "None")
        ),
        (f"{JOB},Run (min),Peruste | A,1,10,X,2,C", "column Peruste", {"ignore": [[2]]}),
        (
            f"{JOB},Run (min),Active | A,1,10,X,2,Y | A,1,20,Y,3,N",
            "column Active",
            {"ignore": [[2, 3]]},
        ),
        (f"{JOB},Run Hrs | A,40,10,X,2", "unit Run Hrs", {"run_h": [[4800]], "total_h": [[120]]}),
        (
            f"{JOB},Run (min),Est Run Hrs | A,40,10,X,3,5",
            "hours",
            {"totals": [[300]], "rates": [[120]]},
        ),
        (
            f"{JOB},Setup Hrs,Total Hrs | A,40,10,X,1,3",
            "set-up in Total Hrs",
            {"yes": [[180]], "no": [[240]]},
        ),
        (f"{JOB},Est Run Hrs | A,40,10,X,2 | Total,,,,9", "totals", {"ignore": [[120]]}),
        (
            f"{JOB},Est Run Hrs | A,5000,10,X,0.1",
            "basis Est Run Hrs",
            {"each": [[30000]], "whole": [[6]]},
        ),
        (
            f"{JOB},Est Run Hrs,Eff % | A,40,10,X,2,50",
            "efficiency",
            {"yes": [[120]], "no": [[240]]},
        ),
        (
            f"{JOB},Run (min) | A,10,10,L1,2 | A,10,10,L2,3",
            "same step",
            {"choice": [[20]], "all": [[20, 30]]},
        ),
        (
            "order,quantity,step,work_centre,run_min | A,10,20,Mill,8 | A,10,20,Deburr,1",
            "same step",
            {"all": [[80, 10]]},
        ),
        (
            f"{JOB},Rev,Run (min) | A,10,10,X,A,2 | A,10,15,Y,B,3",
            "revisions",
            {"last": [[30]], "all": [[20, 30]]},
        ),
        (
            f"{JOB},Run (min),Due | A,10,10,X,2,2027-01-08 | A,10,10,X,2,2027-01-15",
            "repeated dates",
            {"once": [[20]], "all": [[20], [20]]},
        ),
        (
            f"{JOB},Run (min),Line | A,10,10,X,2,1 | A,10,10,X,2,2",
            "repeated steps",
            {"once": [[20]]},
        ),
        (
            "Job,Qty,Seq,Opr,Work Center,Run (min) | A,1,1,20,X,2 | A,1,2,10,Y,3",
            "which step",
            {"Seq": [[2, 3]], "Opr": [[3, 2]]},
        ),
    ],
)
def test_what_reads_several_ways_is_one_question(content, key, answers):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert len(refusal.value.faults) == 1
    for answer, minutes in answers.items():
        assert read(content, answers={key: answer}) == minutes
    with pytest.raises(InputError):
        read(content, answers={key: "something else"})


@pytest.mark.parametrize(
    ("heading", "cells", "order", "answer", "minutes"),
    [
        ("Rev", ("A", "B", "C"), "B", "named", [60]),
        ("Rev", ("A", "B", "C"), "", "named", [50]),
        ("Rev", ("9", "10", "8"), "", "last", [60]),
        ("AltMethod", ("", "MANUAL", "MANUAL"), "", "first", [90]),
        ("Plant", ("East", "West", "West"), "", "last", [60, 50]),
        ("Version,Status", ("1,Closed", "2,Certified", "3,Closed"), "", "", [60]),
    ],
)
def test_a_parts_several_routings_are_never_chained(heading, cells, order, answer, minutes):
    rows = (
        f"P,{10 * n},X,{run},{cell}"
        for n, run, cell in zip((1, 2, 3), (9, 6, 5), cells, strict=True)
    )
    routings = "\n".join([f"Item,Step,Work centre,Run (min),{heading}", *rows])
    orders = f"Order,Item,Qty,Rev\nA,P,10,{order}"
    assert read(orders, routings=routings, answers={"revisions": answer}) == [minutes]
    if answer:
        with pytest.raises(InputError, match="several forms"):
            read(orders, routings=routings)


def test_a_column_of_parts_that_another_table_knows_is_named():
    orders, routings = "Order,Item,Qty,Osa\nA,10,5,P", "part,work_centre,run_min\nP,X,2"
    with pytest.raises(InputError, match='Use --column "part=Osa"'):
        read(orders, routings=routings)
