import json

import pytest

from core.scenario.planning import shop_of
from core.scenario.scenario import sample_scenario
from core.schedule.digests import digest_of
from core.schedule.problem import Problem
from core.shop.tables.book import LAYOUTS
from tests.support import SAMPLES, command_json

pytestmark = pytest.mark.slow


def placed(result):
    return {e["order"]: (e["machine"], e["start"][8:16], e["end"][8:16]) for e in result["orders"]}


def by_name(result):
    return {each["order"]: each for each in result["orders"]}


def saved(shop, *flags, encoding="utf-8"):
    (file := shop.folder / "last.json").write_text(json.dumps(shop.json(*flags)), encoding)
    return file


def test_the_command_poses_the_pages_problem_by_default(capsys):
    files = {each.name: SAMPLES / "shop" / f"{each.name}.csv" for each in LAYOUTS}
    flags = [f"--{name}={file}" for name, file in files.items() if file.exists()][1:]
    sample = sample_scenario()
    flags += "--start", sample.settings.start.isoformat(), "--work", 0.1
    found = command_json(capsys, "schedule", files["orders"], *flags)["kept_plan"]["inputs"]
    assert found == digest_of(Problem(*shop_of(sample, None)))


def test_work_names_its_people_and_leaves_out_the_break(shop):
    shop.has(
        orders="A,Lid,50,2027-01-05,10,Mill,60,6,,",
        people="person,work_centres,does\nSue,Mill,set-up\nRon,Mill,run",
    )
    (step,) = shop.json("--breaks", "12:00-12:30")["steps"]
    assert [(e["kind"], e["person"], e["start"][11:16], e["end"][11:16]) for e in step["work"]] == [
        ("setup", "Sue", "08:00", "09:00"),
        ("run", "Ron", "09:00", "12:00"),
        ("run", "Ron", "12:30", "14:30"),
    ]


def test_a_child_has_a_parent_and_no_date_of_its_own(shop):
    shop.has(orders="Top,T,10,2027-01-08,10,Mill,0,6,,\nSub,S,10,2027-01-04,10,Mill,0,60,,Top")
    result = shop.json()
    sub, top = result["orders"]
    assert (sub["parent"], sub["chance_on_time"], top["parent"]) == ("Top", None, None)
    assert top["start"] == sub["end"] == "2027-01-05T10:00:00"
    assert (result["on_time_count"], result["late_count"]) == (1, 0)


def test_each_delivery_is_an_order_with_its_date(shop):
    shop.has(deliveries="order,quantity,due\nB,20,2027-01-05\nB,30,2027-01-20")
    lots = [(e["quantity"], e["due"][:10]) for e in shop.json()["orders"] if e["order"] == "B"]
    assert sorted(lots) == [(20, "2027-01-05"), (30, "2027-01-20")]


def test_a_date_that_is_just_met_is_certain_only_with_exact_times(shop):
    shop.by_default().has(orders="A,Lid,80,2027-01-04,10,Mill,0,6,,")
    (exact,), (usual,) = (shop.json(*flags)["orders"] for flags in (["--scatter", 0], []))
    assert (exact["chance_on_time"], exact["safe_end"]) == (1, "2027-01-04T16:00:00")
    assert 0.4 < usual["chance_on_time"] < 0.65
    assert usual["safe_end"].startswith("2027-01-05")
    assert 'At risk, with the chance of being on time: "A"' in shop.text()
    (broken,) = shop.json("--scatter", 0, "--breakdowns", 500)["orders"]
    assert broken["chance_on_time"] < 0.1


@pytest.mark.parametrize(
    ("flags", "back"),
    [([], "2027-01-11T09:00"), (["--vendor-days", "mon-sat"], "2027-01-09T09:00")],
)
def test_vendors_keep_their_own_days(shop, flags, back):
    shop.has(orders="A,Lid,10,2027-01-20,10,Mill,0,6,,\nA,Lid,10,2027-01-20,20,,,,5,")
    assert shop.json("--days", "mon-sat", *flags)["orders"][0]["end"][:16] == back


def test_pins_and_rushes_overrule_the_cheapest_plan(shop):
    assert {each["machine"] for each in shop.json()["orders"]} == {"M1"}
    assert placed(shop.json("--pin", "a:10=m2"))["A"] == ("M2", "04T08:00", "04T10:00")
    assert placed(shop.json("--pin-next", "B=M1"))["B"] == ("M1", "04T08:00", "04T14:00")
    assert placed(shop.json("--rush", "B"))["B"][2] == "04T14:00"


def test_scatter_buys_the_dearer_machine_and_more_are_on_time(shop):
    shop.has(orders="A,Lid,40,2027-01-04,10,Mill,0,6,,\nB,Base,40,2027-01-04,10,Mill,0,6,,")
    flags = "--late-cost", 1e5
    exact = shop.json(*flags)
    assert (exact["cost"], exact["expected_on_time"], exact["status"]) == (480, 2, "optimal")
    hedged = shop.by_default().json(*flags)
    assert (hedged["cost"], hedged["status"]) == (720, "feasible")
    assert hedged["expected_on_time"] == pytest.approx(
        sum(each["chance_on_time"] for each in hedged["orders"])
    )
    text = shop.text(*flags)
    assert "Expect 2 of 2 orders on time." in text
    assert "That scatter is a guess" in text
    assert "this plan costs 720.00, and none costs less than 480.00" in text


def test_what_is_overdue_is_counted_apart(shop):
    """A was due on Friday at 08:00, three days before the start. It is ready at 10:00."""
    shop.has(orders="A,Lid,10,2027-01-01 08:00,10,Mill,60,6,,\nB,Base,5,2027-01-11,10,Mill,0,6,,")
    found = shop.json("--late-cost", 240)
    assert [found[f"overdue_{key}"] for key in ("count", "days", "cost")] == pytest.approx(
        [1, 3, 720]
    )
    assert (found["expected_days_late"], found["expected_late_cost"]) == pytest.approx((2 / 24, 20))
    assert (found["on_time_count"], found["late_count"]) == (1, 1)
    assert found["late_cost"] == pytest.approx(740)
    text = shop.text("--late-cost", 240)
    assert "1 of 1 order on time. 1 more was overdue already." in text
    assert "Cost 150.00, and 20.00 for lateness." in text
    assert "The 3.0 days before it, which cost 720.00, are left out." in text


def test_a_machine_that_is_down_is_named_as_the_reason(shop):
    down = "--down", "M1=2027-01-04..2027-01-05", "--down", "M2=2027-01-04..2027-01-07"
    late = by_name(shop.json(*down))["A"]
    assert late["start"] == "2027-01-06T08:00:00"
    assert "M1 is down" in late["reason"]
    assert f'"A" is 1.4 days late. {late["reason"]}.' in shop.text(*down)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_last_plan_holds_unless_a_move_pays(shop, encoding):
    last = "--last", saved(shop, "--pin", "A=M2", encoding=encoding)
    assert shop.json(*last, "--move-cost", 500)["changes"] == []
    assert by_name(shop.json(*last, "--move-cost", 0, "--freeze-h", 1))["A"]["machine"] == "M2"
    assert shop.json(*last, "--move-cost", 0)["changes"] == [{"key": "A Lid", "kind": "moved"}]


def test_news_since_the_last_plan(shop):
    last = saved(shop)
    shop.has(orders="B,Base,50,2027-01-11,10,Mill,60,6,,\nC,Cap,1,2027-01-11,10,Mill,0,1,,")
    text = shop.text("--last", last)
    assert (
        'New since the last plan (1): "C Cap".\nFinished since the last plan (1): "A Lid".' in text
    )
    shop.has(orders="C,Cap,1,2027-01-11,10,Mill,0,1,,")
    assert "has none of these orders" in shop.json("--last", last)["warnings"][0]


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text: "", "not JSON"),
        (lambda text: text[:-20], "cut off at line 1"),
        (lambda text: "[]", "holds no plan"),
        (lambda text: text.replace("kept_plan", "other"), "holds no plan"),
        (lambda text: text.replace('"turn": 0', '"turn": "x"'), "damaged at"),
        (lambda text: text.replace(':00:00"', ':00:00Z"'), "plan is damaged"),
    ],
)
def test_a_bad_last_plan_is_one_fault_that_names_its_file(shop, damage, said):
    last = saved(shop)
    last.write_text(damage(last.read_text()))
    (line,) = shop.fault("--last", last).splitlines()
    assert line.startswith(f"{last}: ")
    assert said in line


@pytest.mark.parametrize(
    ("flag", "value", "said"),
    [
        ("--rush", "C", 'There is no open order "C". Choose from "A", "B".'),
        ("--pin", "C:10=M1", 'There is no open order "C".'),
        ("--pin", "A:20=M1", 'Order "A" has no open step "20" on a machine. Choose from "10".'),
        ("--pin-next", "A:10=M3", 'Step 10 of "A" cannot run on "M3". Choose from "M1", "M2".'),
        ("--down", "M3=2027-01-05", 'There is no machine "M3".'),
        ("--down", "M1=soon", '"soon" among the times down cannot be read.'),
        ("--down", "M1", "is not a name with its time off"),
        ("--vendor-days", "often", "among the vendors' days"),
        ("--last", "none.json", "none.json: The file cannot be opened"),
        ("--scatter", "20", "The scatter is 20. Give a number from 0 to 2."),
        ("--freeze-h", "-1", "The frozen time is -1."),
        ("--method", "m3-1", "Use the method exact."),
    ],
)
def test_a_bad_flag_is_a_fault(shop, flag, value, said):
    assert said in shop.fault(flag, value)


def test_a_step_is_pinned_behind_another_and_a_person_is_absent(shop):
    shop.has(
        orders="A,Lid,10,2027-01-04,10,Mill,0,6,,\nB,Lid,10,2027-01-29,10,Mill,0,6,,",
        people="person,work_centres\nE01,Mill",
    )
    machine = placed(shop.json())["A"][0]
    flags = "--pin-behind", f"A:10={machine}@B:10", "--absent", "E01=2027-01-04"
    assert placed(shop.json(*flags)) == {
        "B": (machine, "05T08:00", "05T09:00"),
        "A": (machine, "05T09:00", "05T10:00"),
    }
