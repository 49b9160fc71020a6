"""Files that are easy to misread, through the page."""

import json
from datetime import datetime
from functools import cache

import pytest

from core.errors import doubts_among
from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot
from core.shop.settings import BOOK
from tests.core.tables.cases import FOLDER, MACHINES, READ, REFUSED, described
from tests.dashboard import labelled, opened, rerun, tables_of, upload, words

PARTS = {"parts": FOLDER / "parts.csv", "cutters": FOLDER / "cutters.csv"}
START = datetime(2027, 1, 4, 8)


def orders_on(app):
    orders = tables_of(app).problem.orders
    dues = (START if each.due_min == 0 else each.due for each in orders)
    return sorted(
        described(o.name, o.quantity, d and d.isoformat())
        for o, d in zip(orders, dues, strict=True)
    )


@cache
def _page():
    return opened("order_book")


def given(**files):
    """One page serves all, with a new workspace each time."""
    del _page().session_state["workspace"]
    app = rerun(_page())
    for name, content in files.items():
        upload(app, name, content)
    return rerun(app)


@pytest.mark.parametrize("name", READ)
def test_the_orders_are_right_after_one_click_at_most(name):
    case = READ[name]
    app = given(orders=FOLDER / name, **(PARTS if case.parts else {}))
    if "zone" in case.button:
        rerun(labelled(app.selectbox, case.button).set_value("Europe/Berlin"))
    elif case.button:
        rerun(labelled(app.button, case.button).click())
    assert orders_on(app) == case.expected
    assert f": {len(case.expected)} order" in app.success[0].value
    assert case.warning in words(app)
    assert not app.error


@pytest.mark.parametrize("name", REFUSED)
def test_a_cell_without_a_value_keeps_the_file_out(name):
    app = given(orders=FOLDER / name)
    assert REFUSED[name] in words(app)
    assert tables_of(app).problem.file == "Sample orders"


@pytest.mark.parametrize("name", MACHINES)
def test_a_machines_limits_are_read(name):
    machine, key, value = MACHINES[name]
    app = given(orders=FOLDER / "total_starred.csv", machines=FOLDER / name)
    found = {each.name: each for each in tables_of(app).problem.machines}
    assert getattr(found[machine], key) == value


def test_one_line_says_what_was_understood():
    app = given(orders=FOLDER / "wo_summary.csv")
    line = "3 rows read: 2 orders open, 2 parts, due 5 Jan 2027 to 6 Jan 2027. 1 row left out."
    assert app.success[0].value == line


def test_hidden_rows_go_and_come_back_with_a_click():
    app = given(orders=FOLDER / "filtered.xlsx", **PARTS)
    assert orders_on(rerun(labelled(app.button, "Leave out the 2 hidden").click())) == [
        "A 100 01-04"
    ]
    assert len(orders_on(rerun(labelled(app.button, "Take in the 2 hidden").click()))) == 3


def test_rows_that_do_not_fit_the_other_tables_can_be_left_out():
    app = given(orders="order,quantity,volume_mm3\nA,1,900\nB,2,\nC,3,")
    assert orders_on(rerun(labelled(app.button, "Leave out these 2 rows").click())) == ["A 1"]
    assert 'you asked ("B", "C"): rows 3 to 4' in words(app)
    assert rerun(labelled(app.button, "Take the 2 rows back").click()).error


def test_the_due_column_is_asked_for_once():
    app = given(orders="order,quantity,volume_mm3,Alku,Loppu\nA,1,900,2027-01-05,2027-01-15")
    rerun(labelled(app.selectbox, "Which column is the due date").set_value("Loppu"))
    assert orders_on(app) == ["A 1 01-15"]
    assert not [each for each in app.selectbox if each.label.startswith("Which")]


def test_a_later_parts_table_shows_which_column_is_the_part():
    app = given(orders="order,quantity,Osa\nA,5,P1", **PARTS)
    assert [order.part for order in tables_of(app).problem.orders] == ["P1"]


def test_doubts_stand_by_the_headline_in_the_report_and_in_a_saved_file():
    app = opened(
        "schedule",
        orders="order,quantity,volume_mm3,due,status\nA,1,900,2099-01-15,Parked\nB,1,900,,Open",
    )
    blocks = app.session_state["report"].blocks
    place = next(n for n, each in enumerate(blocks) if each.kind == "answer")
    assert blocks[place].words.startswith("Every dated order is on time")
    beside = " ".join(
        each.words for each in blocks[place + 1 : place + 4] if each.kind == "caution"
    )
    assert all(said in beside for said in ('on time (1): "B"', '"Parked"', "Years away"))
    assert "Columns" not in beside
    saved = to_json(Snapshot(app.session_state["workspace"].scenario))
    assert len(json.loads(saved)["tables"]["orders"]["warnings"]) == 2
    notes = from_json(saved, "saved").scenario[BOOK].notes
    assert doubts_among(notes) == doubts_among(tables_of(app).problem.notes)
