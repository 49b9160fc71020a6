from datetime import date

import pytest

from core.shop.tables.layouts import ORDERS
from core.tables.answers import Answers, is_confirmed, with_confirmed
from core.tables.reader import read_table
from core.tables.table import Conventions

from .test_exports_from_erp import workbook

GIVEN = Conventions(
    date_order="day-first", columns={"orders": {"quantity": "Batch"}}, skip_rows={"orders": {3}}
)
YESTERDAY = b"Job,Batch,Qty,Due,Part\nA,5,9,03/02/2027,P\nB,x,9,03/02/2027,P"


def confirmed(data=YESTERDAY, given=GIVEN, saved=None):
    return with_confirmed(saved or {}, read_table(data, "old", ORDERS, given))


def as_before(data, saved):
    table = read_table(data, "new", ORDERS, Conventions(saved=saved))
    rows = [(row.values.get("quantity"), row.values.get("due")) for row in table.rows]
    return rows if is_confirmed(saved, table) and not table.faults else None


def test_the_answers_hold_for_the_next_file_but_the_rows_left_out_do_not():
    today = b"Job,Part,Batch,Qty,Due,Note\nA,P,6,9,04/02/2027,\nC,P,7,9,05/02/2027,"
    assert as_before(today, confirmed()) == [(6, date(2027, 2, 4)), (7, date(2027, 2, 5))]


@pytest.mark.parametrize(
    "headings",
    [
        b"Order,Batch,Amount,Deadline,Item,",
        b"Job,Lot,Qty,Due,Part,",
        b"Job,Batch,Qty,Due,Part,Qty done",
    ],
)
def test_another_layout_or_a_new_meaning_is_checked_afresh(headings):
    assert as_before(headings + b"\nA,6,9,04/02/2027,P,1", confirmed()) is None


def test_what_one_file_proves_about_its_dates_holds_for_the_next():
    saved = confirmed(b"Job,Qty,Due\nA,5,25/01/2027", Conventions())
    assert as_before(b"Job,Qty,Due\nA,5,04/02/2027", saved) == [(5, date(2027, 2, 4))]


def test_proposals_and_unused_columns_are_settled_but_a_new_status_is_not():
    saved = confirmed(b"Job,Qty,Status,Lippu\nA,5,Parked,Y\nB,5,Open,Y", Conventions(accept=True))
    assert as_before(b"Job,Qty,Status,Lippu\nA,5,Parked,Y\nB,6,Open,N", saved) == [
        (5, None),
        (6, None),
    ]
    assert as_before(b"Job,Qty,Status,Lippu\nA,5,MRB,Y", saved) is None


def test_columns_that_release_2_stored_under_other_keys_still_hold():
    headings = "Job", "Qty", "WC", "Norm", "Run_Method"
    saved = {"orders": Answers(headings, {"run_figure": "Norm", "setup_figure": ""})}
    data = f"{','.join(headings)}\nA,5,Saw,30,Parts/Hr".encode()
    assert read_table(data, "new", ORDERS, Conventions(saved=saved)).rows[0].values["run_min"] == 2


def test_two_layouts_of_one_table_are_both_kept():
    other = b"Auftrag,Menge\nA,5"
    saved = confirmed(other, Conventions(), confirmed())
    assert as_before(other, saved) == [(5, None)]
    assert as_before(YESTERDAY.replace(b"x", b"6"), saved)[1] == (6, date(2027, 2, 3))


def test_a_sheet_that_is_named_after_its_day_does_not_lose_the_other_answers():
    rows = [["Job", "Batch", "Qty"], ["A", 6, 9]]
    given = Conventions(sheets={"orders": "Monday"}, columns=GIVEN.columns)
    saved = confirmed(workbook(Monday=rows, Other=rows), given)
    assert as_before(workbook(Tuesday=rows), saved) == [(6, None)]
