"""A wrong file is asked about and can be taken back, and corrections are listed."""

from dataclasses import replace
from datetime import datetime

import pytest

from core.scenario.document import to_json
from core.scenario.packing import packed, unpacked
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from tests.dashboard import (
    confirm,
    labelled,
    opened,
    rerun,
    searched,
    tables_of,
    upload,
    with_picks,
    words,
)
from tests.support import DATA
from tests.typing_in import typed_into

MONDAY, TUESDAY, ONE_CUSTOMER = (
    DATA / "days" / f"{name}.csv" for name in ("monday", "tuesday", "one_customer_only")
)
HEAD = "order,part,quantity,due,step,work_centre,run_min\n"
SMALL = HEAD + "A,Axle,5,2099-01-08,10,Saw,2\nB,Bush,7,2099-01-09,10,Saw,4\n"
NEXT_DAY = SMALL.replace("B,Bush", "C,Cam").replace("Saw,4", "Saw,6")
LONG_AGO = datetime(2020, 1, 6, 8)


def space(app):
    return app.session_state["workspace"]


def click(app, label):
    return rerun(labelled(app.button, label).click())


def names(app):
    return {order.name for order in tables_of(app).problem.orders}


def on_monday():
    upload(app := opened("order_book"), "orders", MONDAY, confirmed=False)
    return confirm(rerun(app))


def reloaded(app):
    again = opened("order_book")
    del again.session_state["workspace"]
    again.session_state["held"] = f"tab.1:{packed(space(app).work)}"
    return rerun(again)


def test_a_file_that_drops_most_orders_waits_for_an_answer():
    app = on_monday()
    monday = names(app)
    upload(app, "orders", ONE_CUSTOMER, confirmed=False)
    assert "12 of your 16 open orders would go: J1002, J1003" in words(rerun(app))
    assert names(app) == names(click(app, "Keep today's book")) == monday
    upload(app, "orders", ONE_CUSTOMER, confirmed=False)
    assert names(click(rerun(app), "Use this file")) < monday
    assert names(click(app, "Take it back")) == monday
    upload(app, "orders", TUESDAY, confirmed=False)
    assert not tables_of(app).checks


def test_a_new_layout_that_drops_most_orders_says_so_on_the_check_screen():
    app = on_monday()
    upload(app, "orders", "Job,Qty,Op,Work Center,Run (min)\nA,5,10,SAW,3", confirmed=False)
    assert "drops most of your open orders" in words(rerun(app))
    assert "Is this how your file is meant?" in words(app)


def test_taking_back_after_a_reload_restores_what_followed_and_keeps_the_rest():
    app = opened("schedule", orders=SMALL)
    space(app).change(start=LONG_AGO, start_chosen=True)
    before = space(searched(rerun(app))).snapshot
    upload(app, "orders", NEXT_DAY)
    upload(app, "orders", NEXT_DAY)
    assert space(searched(rerun(app))).plans != before.plans
    assert space(app).settings.start != LONG_AGO
    space(app).change(rate_per_min=7.0)
    assert b'"run_min": 4' in to_json(before)
    assert b'"run_min": 4' not in to_json(space(app).snapshot)

    app = click(reloaded(app), "Take it back")
    assert (names(app), space(app).plans) == ({"A", "B"}, before.plans)
    assert space(app).settings == replace(before.scenario.settings, rate_per_min=7.0)
    assert "Take it back" not in [each.label for each in app.button]
    assert names(click(app, "Undo")) == {"A", "C"}


def test_a_file_that_is_not_in_use_yet_and_another_table_can_be_taken_back():
    app = opened("order_book", orders=SMALL)
    upload(app, "orders", "order,part,quantity\nA,Unknown,5")
    assert tables_of(app).faults
    assert not tables_of(click(rerun(app), "Take it back")).faults
    upload(app, "machines", "machine,work_centre\nSaw 1,Saw\nSaw 2,Saw")
    assert tables_of(click(rerun(app), "Take it back")).in_use[MACHINES].rows == ()
    assert names(app) == {"A", "B"}


@pytest.mark.parametrize("end", [0, 30])
def test_the_work_opens_without_the_way_back(end):
    text = packed(space(opened("order_book", orders=SMALL)).work)
    work = unpacked(text[: text.index(":") + end])
    assert (len(work.snapshot.scenario.tables[ORDERS].rows), work.last_upload) == (2, None)


def test_a_damaged_way_back_changes_nothing():
    app = opened("order_book", orders=SMALL)
    space(app).last_upload = replace(space(app).last_upload, before="abcd")
    assert "damaged" in click(app, "Take it back").toast[0].value
    assert names(app) == {"A", "B"}


def test_corrections_outlive_a_reload_and_an_export_and_can_be_dropped():
    def orders():
        return {each.name: each for each in tables_of(app).problem.orders}

    app = on_monday()
    table = tables_of(app).entered[ORDERS]
    last = {row.values["order"]: place for place, row in enumerate(table.rows)}
    cells = {last["J1006"]: {"due": "2027-01-11"}, last["J1013"]: {"due": "2027-01-20"}}
    tables_of(app).edit(*typed_into(table, cells))
    upload(app := reloaded(app), "orders", TUESDAY, confirmed=False)
    assert (orders()["J1006"].due.day, orders()["J1013"].due.day) == (11, 29)
    said = words(with_picks(app, {"panel:corrections": True}))
    assert "J1013: Due went from 2027-01-25 to 2027-01-29. You had 2027-01-20." in said
    assert "J1006: Due is 2027-01-11, where the file has 2027-01-15." in said
    click(app, "Drop")
    assert orders()["J1006"].due.day == 15
    click(app, "Undo")
    assert orders()["J1006"].due.day == 11
