"""The check screen."""

import pytest

from core.scenario.document import from_json, to_json
from core.shop.fleet import fleet_for, steps_of
from core.shop.tables.layouts import ORDERS
from core.shop.tables.summary import minutes_of
from pages.widgets.workspace import Workspace
from tests.core.shop.erp_cases import CASES, SHOP14, described, files_of
from tests.core.tables.test_exports_from_erp import WORKBOOK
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
from tests.support import command, command_json

from .test_cases import given


def checking(name, content, app=None):
    app = app or given()
    upload(app, name, content, confirmed=False)
    return with_picks(app, {"tab:orders": name.capitalize()})


def meaning(app, column):
    return next(each for each in app.selectbox if each.label == f"Meaning of column {column}")


@pytest.mark.parametrize("name", CASES)
def test_the_steps_are_right_after_one_confirmation_for_each_file(name):
    app, case = given(), CASES[name]
    for table, file in files_of(name).items():
        checking(table, file, app)
        if tables_of(app).checks:
            answers = [case.answer] * bool(case.answer and table == "orders")
            assert len(questions(app)) == len(answers)
            confirm(app, *answers)
    assert (tables_of(app).faults, tables_of(app).checks, [*app.error]) == ((), {}, [])
    book = tables_of(app).problem
    fleet = fleet_for(book, book.machines, 1)

    def placed(step):
        machine = fleet.at(step.places[0])[0] if step.places else None
        return machine and machine.name, machine and minutes_of(step) / machine.efficiency

    assert described((o.name, map(placed, steps_of(o))) for o in book.orders) == case.expected


def test_nothing_is_planned_before_it_is_confirmed_and_a_count_makes_machines():
    app = checking("orders", SHOP14 / "open_jobs_mon.csv", opened("home"))
    assert tables_of(app).problem.file == "Sample orders"
    assert "on time" not in words(app)
    assert "978.6 h in 166 open steps, at 13 work centres" in words(app)
    labelled(app.number_input, "Machines at work centre 1").set_value(2)
    rerun(labelled(app.selectbox, "Order").set_value("24107"))
    assert "LATHE 2 h → MANMILL 58 min" in words(app)
    confirm(app.switch_page("pages/order_book/view.py").run())
    machines = [each.name for each in tables_of(app).problem.machines]
    assert ([name for name in machines if "#" in name], len(machines)) == (["VMC #1", "VMC #2"], 14)


def test_a_meaning_is_corrected_with_the_result_in_view():
    app = checking("orders", "Job,Qty,Spare,Op,Work Center,Touch\nA,5,7,10,Saw,30")
    assert labelled(app.button, "Confirm").disabled
    rerun(meaning(app, 6).set_value("Run per part"))
    rerun(questions(app)[0].set_value("run_s"))
    assert "Saw 2.5 min" in words(app)
    rerun(meaning(app, 3).set_value("Quantity"))
    assert ("Saw 3.5 min" in words(app), meaning(app, 2).value) == (True, "Not used")
    rerun(meaning(app, 4).set_value("Not used"))
    (order,) = tables_of(confirm(app)).problem.orders
    assert (order.quantity, order.steps[0].numbered) == (7, False)


def test_a_file_with_no_known_heading_can_be_explained():
    app = checking("orders", "Tilaus,Kpl,Tilavuus\nA,5,9000")
    for column, label in enumerate(["Order", "Quantity", "Volume"], 1):
        rerun(meaning(app, column).set_value(label))
    (order,) = tables_of(confirm(app, "volume_mm3")).problem.orders
    assert order.revolutions == pytest.approx(9000 / 0.846)


def test_the_sheet_is_asked_for(tmp_path):
    (book := tmp_path / "book.xlsx").write_bytes(WORKBOOK)
    assert tables_of(confirm(checking("orders", book), "New")).problem.orders[0].name == "B"


def test_the_answers_outlive_a_saved_file_and_serve_the_command(capsys, tmp_path):
    export = "Job,Qty,Op,Op Desc,Work Center,Run Hrs,Op Status\n"
    export += "A,{},10,Saw,SAW,2,MRB\nA,{},20,Zinc,OSP,0,"
    app = checking("orders", export.format(5, 5))
    confirm(app, "begun", "total_h", "3")
    (saved := tmp_path / "saved.json").write_bytes(to_json(app.session_state["workspace"].snapshot))
    app.session_state["workspace"] = Workspace(from_json(saved.read_bytes(), "saved"))
    checking("orders", export.format(8, 8), app)
    assert (tables_of(app).checks, tables_of(app).problem.orders[0].quantity) == ({}, 8)

    (today := tmp_path / "today.csv").write_text(export.format(8, 8))
    call = "schedule", today, "--start", "2027-01-04T08:00"
    assert command(capsys, *call)[0] == 2
    assert (
        command_json(capsys, *call, "--answers", saved)["orders"][0]["end"] == "2027-01-07T10:00:00"
    )


def test_a_new_work_centre_brings_the_screen_back_and_keeps_the_other_counts():
    export = "Job,Qty,Op,Work Center,Run (min)\nA,5,10,Saw,3"
    app = checking("orders", export)
    confirm(rerun(labelled(app.number_input, "Machines at").set_value(3)))
    checking("orders", f"{export}\nA,5,20,Mill,1", app)
    assert [(each.value, each.disabled) for each in app.number_input] == [(3, True), (1, False)]
    assert len(tables_of(confirm(app)).problem.machines) == 4


def test_the_machines_table_follows_the_flow_of_the_work():
    export = "Job,Qty,Op,Work Center,Run (min)\nA,5,10,Saw,1\nA,5,20,Mill,9\nA,5,30,Bench,2"
    machines = tables_of(confirm(checking("orders", export))).problem.machines
    assert [each.name for each in machines] == ["Saw", "Mill", "Bench"]


def test_a_new_machine_in_a_list_is_added_on_the_screen():
    export = 'Job,Qty,Op,Machines,Run (min)\nA,5,10,"VMC 1,VMC {}",3'
    app = confirm(checking("orders", export.format(2)))
    machines = tables_of(confirm(checking("orders", export.format(3), app))).problem.machines
    assert [each.name for each in machines] == ["VMC 1", "VMC 2", "VMC 3"]


def test_a_reading_can_be_checked_again_and_dismissed():
    app = confirm(checking("orders", "Job,Qty,Op,Work Center,Run Hrs\nA,5,10,Saw,3"), "run_h")
    rerun(labelled(app.button, "Check how it was read").click())
    rerun(questions(app)[0].set_value("total_h"))
    rerun(labelled(app.button, "Dismiss").click())
    assert tables_of(app).in_use[ORDERS].rows[0].values["run_min"] == 180


def test_prices_that_the_default_rate_cannot_fit_ask_for_the_rate():
    app = given(orders="order,part,quantity\nA,Plate,500")
    checking("cutters", 'cutter,edge_cost\nEnd mill 12,"¥7,500"', app)
    assert labelled(app.button, "Confirm").disabled
    confirm(rerun(labelled(app.number_input, "Machine rate").set_value(9000.0)))
    assert app.session_state["workspace"].settings.rate_per_min == 150
