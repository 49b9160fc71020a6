from datetime import date

import pytest

from core.shop.tables.layouts import ORDERS
from core.tables.answers import answers_in, read_as_before
from core.tables.reader import read_table
from core.tables.table import Conventions

from .test_exports_from_erp import workbook

GIVEN = Conventions(
    date_order="day-first", columns={"orders": {"quantity": "Batch"}}, skip_rows={"orders": {3}}
)
YESTERDAY = b"Job,Batch,Qty,Due,Part\nA,5,9,03/02/2027,P\nB,x,9,03/02/2027,P"


def as_before(data, given=GIVEN, yesterday=YESTERDAY):
    answers = answers_in(given, read_table(yesterday, "old", ORDERS, given))
    found = read_as_before(answers, ORDERS, lambda each: read_table(data, "new", ORDERS, each))
    return found and [(row.values["quantity"], row.values.get("due")) for row in found[1].rows]


def test_the_answers_hold_for_the_next_file_but_the_rows_left_out_do_not():
    today = b"Job,Part,Batch,Qty,Due,Note\nA,P,6,9,04/02/2027,\nC,P,7,9,05/02/2027,"
    assert as_before(today) == [(6, date(2027, 2, 4)), (7, date(2027, 2, 5))]


@pytest.mark.parametrize("headings", [b"Order,Batch,Amount,Deadline,Item", b"Job,Lot,Qty,Due,Part"])
def test_a_file_of_another_kind_is_asked_about_afresh(headings):
    assert as_before(headings + b"\nA,6,9,04/02/2027,P") is None


def test_a_sheet_that_is_named_after_its_day_does_not_lose_the_other_answers():
    rows = [["Job", "Batch", "Qty"], ["A", 6, 9]]
    given = Conventions(sheets={"orders": "Monday"}, columns=GIVEN.columns)
    assert as_before(workbook(Tuesday=rows), given, workbook(Monday=rows, Other=rows)) == [
        (6, None)
    ]
