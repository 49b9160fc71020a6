"""Files that are easy to misread, through the page."""

import json
from datetime import datetime
from functools import cache

import pytest

from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot
from core.shop.settings import BOOK
from tests.core.tables.cases import FOLDER, MACHINES, READ, REFUSED, described
from tests.dashboard import (
    confirm,
    labelled,
    opened,
    questions,
    rerun,
    tables_of,
    upload,
    with_picks,
    words,
)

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


def given(*, confirmed=True, **files):
    """One page serves all, with a new workspace each time."""
    del _page().session_state["workspace"]
    app = rerun(_page())
    for name, content in files.items():
        upload(app, name, content, confirmed=confirmed or name != "orders")
    return rerun(app)


@pytest.mark.parametrize("name", READ)
def test_the_orders_are_right_after_one_click_at_most(name):
    case = READ[name]
    app = given(orders=FOLDER / name, confirmed=not case.choice)
    if case.choice.startswith("Leave out"):
        confirm(rerun(labelled(app.button, case.choice).click()))
    elif case.choice:
        confirm(app, case.choice)
    for table, file in PARTS.items() if case.parts else ():
        upload(app, table, file)
    with_picks(app, {"tab:orders": "Orders"})
    assert orders_on(app) == case.expected
    assert case.note in words(app)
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
    app = with_picks(given(orders=FOLDER / "wo_summary.csv"), {"tab:orders": "Orders"})
    line = "3 rows read: 2 orders open, 2 parts, due 5 Jan 2027 to 6 Jan 2027. 1 row left out."
    assert app.success[0].value == line


def test_hidden_rows_go_and_come_back_with_the_result_in_view():
    app = given(orders=FOLDER / "filtered.xlsx", confirmed=False)
    assert "3 orders open" in words(app)
    assert "1 order open" in words(rerun(questions(app)[0].set_value("leave")))
    assert "3 orders open" in words(rerun(questions(app)[0].set_value("keep")))


def test_rows_that_do_not_fit_the_other_tables_can_be_left_out():
    app = given(orders="order,quantity,volume_mm3\nA,1,900\nB,2,\nC,3,", confirmed=False)
    rerun(labelled(app.button, "Leave out these 2 rows").click())
    assert 'you asked ("B", "C"): rows 3 to 4' in words(app)
    assert rerun(labelled(app.button, "Take the 2 rows back").click()).error
    assert orders_on(confirm(rerun(labelled(app.button, "Leave out these").click()))) == ["A 1"]


def test_the_due_column_is_asked_for_once():
    orders = "order,quantity,volume_mm3,Alku,Loppu\nA,{},900,2027-01-05,2027-01-15"
    app = given(orders=orders.format(1))
    assert labelled(app.button, "Confirm").disabled
    assert orders_on(confirm(app, "Loppu")) == ["A 1 01-15"]
    upload(app, "orders", orders.format(2), confirmed=False)
    assert orders_on(rerun(app)) == ["A 2 01-15"]


def test_a_settled_doubt_is_no_warning_on_the_page_in_the_report_or_in_a_saved_file():
    orders = "order,quantity,volume_mm3,due,status\nA,1,900,2099-01-15,Parked\nB,1,900,,Open"
    app = opened("schedule", orders=orders)
    blocks = app.session_state["report"].blocks
    cautions = " ".join(each.words for each in blocks if getattr(each, "kind", "") == "caution")
    assert ('on time (1): "B"' in cautions, "Parked" in cautions) == (True, False)
    saved = to_json(Snapshot(app.session_state["workspace"].scenario))
    assert json.loads(saved)["tables"]["orders"]["warnings"] == []
    assert "Parked" in " ".join(from_json(saved, "saved").scenario[BOOK].notes)
