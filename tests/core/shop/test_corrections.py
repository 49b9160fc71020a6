"""Cells that the planner has corrected, when the next export comes."""

import json
import random
from datetime import date

import pytest
from pydantic import TypeAdapter

from core.scenario.stored_tables import StoredCorrections, StoredTable, restored, stored
from core.shop.tables.corrections import corrections_in, edited, without
from core.shop.tables.layouts import ORDERS
from core.shop.tables.next_export import with_corrections
from core.shop.tables.routings import ROUTINGS
from core.tables.samples import sample_table
from tests.support import SAMPLES, table_from
from tests.typing_in import typed_into

HEAD = "order,part,quantity,due,step,work_centre,run_min\n"
A = "A,Axle,5,2027-01-08,10,Saw,2\nA,Axle,5,2027-01-08,20,Mill,9\n"
B = "B,Bush,7,2027-01-11,10,Mill,4\nB,Bush,7,2027-01-11,20,Saw,1\n"
NEW_ROW = {"order": "C", "part": "Cam", "quantity": 1, "work_centre": "Saw", "run_min": 3}


def export(rows=A + B):
    return table_from(HEAD + rows, ORDERS)


def edit(table, *changes, **more):
    return edited(table, *typed_into(table, *changes, **more))


def column(table, key):
    return [row.values.get(key) for row in table.rows]


def days(table):
    return [each.day for each in column(table, "due")]


def listed(table):
    return [each.words for each in corrections_in(table)]


def reopened(table):
    text = json.dumps(stored(table), default=vars)
    return restored(TypeAdapter(StoredTable).validate_json(text, strict=True), table.layout)


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("due", "2027-01-06", date(2027, 1, 6)),
        ("due", "", None),
        ("quantity", 3, 3),
        ("priority", "rush", "rush"),
        ("customer", "Acme", "Acme"),
    ],
)
def test_an_orders_own_cell_holds_for_all_its_rows(key, typed, value):
    table = edit(export(), {1: {key: typed}})
    assert column(table, key) == [value, value, *column(export(), key)[2:]]
    assert len(listed(table)) == 1


def test_a_steps_cell_and_another_delivery_stay_by_themselves():
    table = edit(export(A + A.replace("01-08", "01-20")), {0: {"run_min": 3, "quantity": 4}})
    assert (column(table, "run_min"), column(table, "quantity")) == ([3, 9, 2, 9], [4, 4, 5, 5])


def test_a_hold_is_lifted_from_all_rows():
    held = edit(export(), {0: {"step_status": "held"}, 1: {"step_status": "held"}})
    assert column(edit(held, {1: {"step_status": ""}}), "step_status") == [None] * 4


def test_what_cannot_be_read_is_neither_shared_nor_carried():
    table = edit(export(), {0: {"due": "soon", "run_min": 3}})
    assert column(table, "due")[:2] == ["soon", date(2027, 1, 8)]
    carried = with_corrections(table, export())
    assert (days(carried)[0], column(carried, "run_min")[0]) == (8, 3)
    assert days(edit(table, {0: {"due": "2027-01-06"}})) == [6, 6, 11, 11]


def test_corrections_hold_though_steps_finish_and_others_come():
    table = edit(export(), {0: {"due": "2027-01-06"}, 1: {"run_min": 12}})
    next_day = B + "A,Axle,5,2027-01-08,020,Mill,9\nA,Axle,5,2027-01-08,30,Saw,1\n"
    table = with_corrections(reopened(table), export(next_day))
    assert (days(table), column(table, "run_min")) == ([11, 11, 6, 6], [4, 1, 12, 1])
    assert listed(table) == [
        "A: Due is 2027-01-06, where the file has 2027-01-08.",
        "A, step 020: Run per part (min) is 12, where the file has 9.",
    ]
    assert table.overruled == ()


def test_the_export_wins_where_it_has_changed_the_cell_and_says_so():
    table = edit(export(), {0: {"due": "2027-01-06", "run_min": 3}, 2: {"quantity": 8}})
    table = with_corrections(table, export(A.replace("01-08", "01-15") + B.replace(",7,", ",8,")))
    assert (days(table)[:2], column(table, "run_min")[0]) == ([15, 15], 3)
    assert reopened(table).overruled == (
        "A: Due went from 2027-01-08 to 2027-01-15. You had 2027-01-06.",
    )
    assert len(listed(table)) == 1
    assert days(with_corrections(table, export()))[0] == 8


def test_an_order_stays_out_until_its_date_or_quantity_changes():
    table = edit(export(), deleted={0, 1})
    assert listed(table) == ["A is left out."]
    table = with_corrections(reopened(table), export(A + "A,Axle,5,2027-01-08,30,Saw,1\n" + B))
    assert column(table, "order") == ["B", "B"]
    table = with_corrections(table, export(A.replace(",5,", ",50,") + B))
    assert (len(table.rows), listed(table)) == (4, [])
    assert "you had left it out" in table.overruled[0]


def test_an_added_order_stays_until_the_export_lists_it():
    table = with_corrections(reopened(edit(export(), added=[NEW_ROW])), export(B))
    assert (column(table, "order"), listed(table)) == (["B", "B", "C"], ["C is added."])
    table = with_corrections(table, export(B + "c,Cam 2,4,2027-01-20,10,Saw,3\n"))
    assert (column(table, "quantity"), len(table.overruled)) == ([7, 7, 4], 1)


def test_an_added_order_goes_when_the_export_has_it_closed():
    closed = table_from("order,part,quantity,status\nB,Bush,7,Open\nC,Cam,1,Closed", ORDERS)
    assert column(with_corrections(edit(export(), added=[NEW_ROW]), closed), "order") == ["B"]


def test_an_added_step_follows_its_order():
    step = NEW_ROW | {"order": "A", "part": "Axle", "quantity": 5, "due": "2027-01-08", "step": 30}
    table = with_corrections(edit(export(), added=[step]), export(A.replace("01-08", "01-07") + B))
    assert (days(table), listed(table)) == ([7, 7, 11, 11, 7], ["A, step 30 is added."])
    assert column(with_corrections(table, export(B)), "order") == ["B", "B"]


def test_corrections_wait_for_an_order_that_is_away_for_a_day():
    table = with_corrections(edit(export(), {1: {"run_min": 12}}, deleted={0}), export(B))
    assert listed(table) == []
    assert column(with_corrections(reopened(table), export()), "run_min") == [12, 4, 1]


def test_a_correction_does_not_pass_to_the_next_delivery():
    later = A.replace("01-08", "01-20")
    table = edit(export(A + later), {0: {"priority": "rush"}})
    assert column(with_corrections(table, export(later + A)), "priority")[1:3] == [None, "rush"]
    assert column(with_corrections(table, export(later)), "priority") == [None, None]


def test_a_routings_time_and_wait_hold():
    text = "part,step,work_centre,run_min,wait_days\nAxle,10,Saw,2,\nAxle,20,,,3\nCam,10,Saw,2,"
    table = edit(table_from(text, ROUTINGS), {0: {"run_min": 4}, 1: {"wait_days": 5}})
    table = with_corrections(table, table_from(text + "\nLid,10,Saw,1,", ROUTINGS))
    assert (column(table, "run_min"), column(table, "wait_days")[1]) == ([4, None, 2, 1], 5)


def test_the_samples_corrections_reach_no_export():
    new = export()
    assert with_corrections(edit(sample_table(ORDERS), added=[NEW_ROW]), new) is new


def test_one_correction_is_dropped_and_the_others_stay():
    table = edit(export(), {0: {"due": "2027-01-06", "run_min": 3}})
    table = without(table, corrections_in(table)[:1])
    assert (days(table)[:2], column(table, "run_min")[0]) == ([8, 8], 3)


@pytest.mark.parametrize("seed", range(6))
def test_any_edits_outlive_the_same_export_and_dropping_them_gives_the_file(seed):
    chance = random.Random(seed)
    file = table_from((SAMPLES / "shop14/open_jobs_mon.csv").read_bytes(), ORDERS, accept=True)
    table = edit(file)
    assert listed(table) == []
    for turn in range(6):
        one, other = chance.sample(range(len(table.rows)), 2)
        key = chance.choice(["quantity", "run_min", "setup_min", "priority", "step_name"])
        added = [NEW_ROW | {"order": f"N{turn}"}] * (turn % 2)
        table = edit(table, {one: {key: chance.randint(400, 900)}}, deleted={other}, added=added)
    table = reopened(table)
    again = with_corrections(table, file)
    assert (listed(again), again.overruled) == (listed(table), ())
    for key in ("order", "step", "quantity", "priority", "step_name", "run_min", "setup_min"):
        assert column(again, key) == pytest.approx(column(table, key))
    assert without(again, corrections_in(again)).says_the_same(file)


@pytest.mark.parametrize(
    "damage",
    [{"was": {9: {}}}, {"removed": {0: {}}}, {"was": {0: {"order": 1}}}, {"dormant": [(None, {})]}],
)
def test_damaged_corrections_are_a_fault(damage):
    given = StoredTable("f", [], stored(export()).rows, [], StoredCorrections(**damage))
    assert "corrections are damaged" in restored(given, ORDERS).faults[0].cause
