import pytest

from core.errors import doubts_among
from core.shop.fleet import steps_of

from ...support import book_from


@pytest.mark.parametrize(
    ("heading", "first", "second", "left", "doubt"),
    [
        ("Done", "x", "", ["20"], ""),
        ("Complete?", "TRUE", "FALSE", ["20"], ""),
        ("Done", "10", "4", ["10", "20"], "could be a quantity"),
        ("Op complete", "2026-12-18", "", ["20"], ""),
        ("Op complete", "C", "1900-01-01", ["20"], ""),
        ("Op complete", "y", "half", ["20"], 'taken as not done: "half"'),
        ("Op Status", "S", "On Hold", ["10", "20"], "it cannot: row 3"),
        ("Op Status", "Waiting material", "O", ["10", "20"], "it cannot: row 2"),
        ("Op Status", "Started", "Waiting for another WO", ["10", "20"], ""),
        ("Op Status", "C", "MRB", ["20"], 'taken as open: "MRB"'),
        ("Actual End", "2026-12-18", "", ["10", "20"], "seem to have begun"),
        ("% Complete", "100", "40", ["10", "20"], "seem to have begun"),
        ("% Complete", "0", "", ["10", "20"], ""),
        ("Actual Hrs", "5.5", "0", ["10", "20"], "seem to have begun"),
        ("Actual Hrs,Op Status", "5.5,done", "0.00,", ["20"], ""),
        ("Actual Hrs,Op qty completed", "5.5,10", "1,2", ["20"], ""),
    ],
)
def test_progress_is_read_or_warned_of(heading, first, second, left, doubt):
    head = f"order,quantity,due_min,step,work_centre,run_min,{heading}"
    book = book_from(f"{head}\nA,10,900,10,Saw,3,{first}\nA,10,900,20,Mill,3,{second}")
    assert [step.label for step in steps_of(book.orders[0])] == left
    assert [doubt in each for each in doubts_among(book.notes)] == [True] * bool(doubt)


def test_a_tick_in_a_book_without_steps_is_still_warned_of():
    book = book_from("order,quantity,volume_mm3,Done\nA,10,500,x\nB,10,500,")
    assert any("marks some rows" in each for each in doubts_among(book.notes))
