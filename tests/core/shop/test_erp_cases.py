"""Exports that are easy to misread, through the command."""

import csv
import json
from collections import defaultdict

import pytest

from core.api import InputError, read_book, select_speeds
from core.shop.enquiry import like
from core.shop.tables.summary import in_words, minutes_of
from tests.support import book_from, command, command_json

from .erp_cases import CASES, FOLDER, SHOP14, described, files_of

pytestmark = pytest.mark.slow

PLAN = "--start", "2027-01-04T08:00", "--work", 1, "--scatter", 0


def scheduled(capsys, orders, *flags):
    return command_json(capsys, "schedule", orders, *PLAN, *flags)


@pytest.mark.parametrize("name", CASES)
def test_the_steps_are_right_after_one_question_at_most(capsys, name):
    files, case = files_of(name), CASES[name]
    arguments = [files.pop("orders"), *(e for key in files for e in (f"--{key}", files[key]))]
    if case.flags:
        status, _, errors = command(capsys, "schedule", *arguments, *PLAN)
        assert (status, errors.count("\n"), case.flags[0] in errors) == (2, 1, True)
    result, steps = scheduled(capsys, *arguments, *case.flags), defaultdict(list)
    for each in result["steps"]:
        steps[each["order"]].append((each["machine"], each["minutes"]))
    assert described(steps.items()) == case.expected
    assert [each for each in result["warnings"] if ".csv" in each or ".xlsx" in each] == []


def test_what_those_files_say_moves_the_dates(capsys):
    assert scheduled(capsys, FOLDER / "move_queue.csv")["steps"][1]["start"].endswith("10:40:00")
    lists = scheduled(capsys, FOLDER / "machine_lists.csv")
    assert ({e["machine"] for e in lists["steps"]}, lists["late_count"]) == ({"VMC 1", "VMC 2"}, 0)
    outside = scheduled(capsys, FOLDER / "jobboss_wc_vendor.csv")["steps"][-1]
    assert (outside["start"], outside["end"]) == ("2027-01-05T09:15:00", "2027-01-08T09:15:00")
    blank = "--machines", FOLDER / "machines_blank_rate.csv"
    assert scheduled(capsys, FOLDER / "four_centres.csv", *blank)["cost"] == 4 * 9000


@pytest.mark.parametrize("day", ["mon", "tue"])
def test_shop14_plans_the_hours_that_its_export_has_left(capsys, day):
    export = SHOP14 / f"open_jobs_{day}.csv"
    rows = list(csv.DictReader(export.read_text().splitlines()))
    others = "--machines", SHOP14 / "work_centers.csv", "--cutters", SHOP14 / "tool_prices.csv"
    result = scheduled(capsys, export, *others * (day == "tue"))
    left = {(row["Job"], row["Sequence"]): float(row["Rem_Total_Hrs"]) for row in rows}
    begun = {(row["Job"], row["Sequence"]) for row in rows if row["Op_Status"] == "S"}
    steps = {(each["order"], each["step"]): each for each in result["steps"]}
    # The export does not count on a begun step being set up again.
    hours = {key: (e["minutes"] - e["setup_min"] * (key in begun)) / 60 for key, e in steps.items()}
    assert {key: hours.get(key, 0) for key in left} == pytest.approx(left, abs=0.011)
    warnings = [each for each in result["warnings"] if not each.startswith("Begun steps")]
    assert (len(result["orders"]), warnings) == (45, [])
    assert day == "tue" or round(sum(hours.values()), 1) == 978.6
    valve = next(each for each in result["orders"] if each["order"] == "24081")
    assert (valve["description"], valve["customer"]) == ("Valve body", "HYDRA-FLO")


def test_an_order_keeps_its_parent_and_reads_as_a_foreman_would_say_it():
    orders = {each.name: each for each in read_book(SHOP14 / "open_jobs_mon.csv").orders}
    assert (orders["24130"].parent, orders["24130-1"].parent) == ("", "24130")
    steps = "VMC 4 h 30 (begun, 30 left) → DEBURR 2 h → 5 days at ANOTECH → INSPECT 1 h 50"
    assert in_words(orders["24061"]).endswith(steps)


def test_a_quote_has_the_fixed_times_and_whole_cycles_of_its_own_quantity():
    rows = "A,40,10,VMC,30,4,,9\nA,40,20,Oven,,,90,"
    head = "order,quantity,step,work_centre,run_min,parts_per_cycle,fixed_min,booked_min"
    (order,) = book_from(f"{head}\n{rows}").orders
    assert [*map(minutes_of, like(order, 201).steps)] == pytest.approx([51 * 30, 90])


def yen(tmp_path):
    files = {
        "orders": "order,part,quantity\nA,Plate,500",
        "cuts": "part,cutter,cut_min,current_rpm,life_parts\nPlate,End mill 12,4,3000,150",
        "cutters": 'Description,Unit price\nEnd mill 12,"¥7,500"',
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content, "utf-8")
    return {name: tmp_path / name for name in files}


def test_a_default_rate_that_cannot_fit_the_prices_is_asked_for(capsys, tmp_path):
    files = yen(tmp_path)
    call = "speeds", files["orders"], "--cuts", files["cuts"], "--cutters", files["cutters"]
    status, _, errors = command(capsys, *call)
    assert (status, errors.count("\n"), "Use --rate" in errors) == (2, 1, True)
    assert (
        command_json(capsys, *call, "--rate", 150, "--max-rpm", 8000)["orders"][0]["cuts"][0][
            "percent"
        ]
        == 120
    )
    with pytest.raises(InputError, match="does not fit the default"):
        select_speeds(read_book(**files))


def test_a_centre_without_a_rate_beside_far_dearer_ones_is_asked_for(capsys, tmp_path):
    (machines := tmp_path / "machines.csv").write_text("machine,rate_per_h\nWC0,9000\nWC1,8000")
    call = "schedule", FOLDER / "four_centres.csv", "--machines", machines, *PLAN
    assert "Use --rate" in command(capsys, *call)[2]


def test_a_row_at_fault_blocks_only_if_an_order_needs_it(tmp_path):
    (orders := tmp_path / "orders.csv").write_text("order,part,quantity\nA,P,10")
    routings = tmp_path / "routings.csv"
    routings.write_text("part,work_centre,run_min\nP,Saw,2\nQ,Saw,1\nQ,Mill,ask")
    book = read_book(orders, routings=routings)
    assert 'needed by no order ("Q"): rows 3 to 4' in " ".join(book.notes)
    orders.write_text("order,part,quantity\nA,P,10\nB,Q,10")
    with pytest.raises(InputError, match="row 4"):
        read_book(orders, routings=routings)


def test_a_book_without_any_machine_time_is_never_planned(capsys, tmp_path):
    (orders := tmp_path / "o.csv").write_text("Job,Qty,Op,Work Center,Run (min)\nA,5,10,Saw,0")
    status, _, errors = command(capsys, "schedule", orders, *PLAN, "--accept")
    assert (status, "No open step takes any time" in errors) == (2, True)
    orders.write_text("Job,Qty,Op,Work Center,Run (min)\nA,5,10,Saw,2\nA,5,20,Mill,")
    assert "neither a run time nor cuts" in command(capsys, "schedule", orders, *PLAN)[2]
    assert scheduled(capsys, orders, "--accept")["makespan_min"] == 10


def test_the_same_fault_in_many_rows_is_one_line(capsys, tmp_path):
    rows = "".join(f"J{n},5,Saw,soon\n" for n in range(997))
    (orders := tmp_path / "o.csv").write_text(f"order,quantity,work_centre,run_min\n{rows}")
    errors = command(capsys, "schedule", orders, *PLAN)[2]
    assert (errors.count("\n"), "996 more rows" in errors) == (1, True)


def test_a_file_without_answers_is_named(capsys, tmp_path):
    (saved := tmp_path / "saved.json").write_text(json.dumps({"answers": {"orders": 3}}))
    errors = command(capsys, "schedule", FOLDER / "split_lot.csv", "--answers", saved)[2]
    assert "no saved answers" in errors
