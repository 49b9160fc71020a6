"""One export after another. 4 January 2027 is a Monday, and the shop works from 8 to 4."""

import json
from dataclasses import replace
from datetime import date, datetime
from functools import cache

import pytest

from core import api
from core.schedule.analysis.changes import changes_between, in_short
from core.schedule.history import Tally, record_of
from core.schedule.keeping import kept
from core.schedule.mornings import plans_after, with_prospects
from core.schedule.sheets.briefing import changes_sheet
from tests.support import DATA, SAMPLES, command, command_json, shop_from

DAYS = DATA / "days"
BAD_ROW = {"orders": [38]}


def book_in(name):
    skipped = BAD_ROW if name == "tuesday_bad_cell" else {}
    return api.read_book(DAYS / f"{name}.csv", accept=True, skip_rows=skipped)


def planned(book, day, last=None, hour=8, **wishes):
    book = book_in(book) if isinstance(book, str) else book
    calendar = api.read_calendar(datetime(2027, 1, day, hour))
    return api.schedule_orders(book, calendar, last=last, work=0.05, **wishes)


@cache
def after(*files):
    """The first on Monday, and the others on Tuesday."""
    return planned(files[-1], 5, after(*files[:-1])) if files[1:] else planned(files[0], 4)


def fates(plan):
    return {each.order.split()[0]: each.kind for each in api.changes_of(plan) if not each.now}


def back(plan, order):
    return next(e.end for e in plan.steps if e.order.name == order and not e.machine)


def shop(*rows, more=""):
    head = f"order,quantity,due,step,work_centre,run_min,wait_days,step_status{more}"
    return shop_from("\n".join([head, *rows]))


def test_tuesday_tells_held_from_finished_and_names_dates_and_quantities():
    changes = api.changes_of(plan := after("monday", "tuesday"))
    assert fates(plan) == {"J1015": "finished", "J1016": "held"}
    assert {e.order: e.due for e in changes if e.due} == {
        "J1009 PIN-5": (date(2027, 1, 14), date(2027, 1, 6)),
        "J1013 SHAFT-22": (date(2027, 1, 25), date(2027, 1, 29)),
    }
    assert {e.order: e.quantity for e in changes if e.quantity} == {"J1012 BRKT-100": (40, 44)}
    assert "1 on hold" in (said := in_short(changes))
    assert said.endswith("1 finished. 2 due dates and 1 quantity have changed.")
    details = changes_sheet(changes).columns[-1].cells
    assert any(each.startswith("Now due Wed 6 Jan, was Thu 14 Jan.") for each in details)


@pytest.mark.parametrize(
    ("file", "gone", "due"),
    [
        ("tuesday_corrected", {}, 21),
        ("tuesday_bad_cell", {"J1011": "left out"}, 29),
        ("tuesday", {}, 29),
    ],
)
def test_a_second_export_of_the_day_is_still_compared_with_monday(file, gone, due):
    plan = after("monday", "tuesday", file)
    assert fates(plan) == {"J1015": "finished", "J1016": "held", **gone}
    changes = {each.order: each for each in api.changes_of(plan)}
    assert changes["J1017 FLANGE-9"].kind == "new"
    assert changes["J1013 SHAFT-22"].due == (date(2027, 1, 25), date(2027, 1, due))


def test_another_start_before_or_after_the_export_leaves_monday_to_compare_with():
    monday = after("monday")
    early = planned("tuesday", 5, planned("monday", 5, monday))
    ahead = planned("tuesday", 5, planned("tuesday", 8, after("monday", "tuesday")))
    assert plans_after(early).before_export == plans_after(ahead).before_export == kept(monday)
    assert plans_after(planned("monday", 5, monday)).before_export is None


def test_an_old_export_with_a_new_start_says_nothing_of_what_is_open():
    other = "A,1,,10,Saw,5,,"
    book = shop(other, "B,20,2027-01-07,10,Mill,60,,")
    plan = planned(shop(other), 8, planned(book, 8, planned(book, 4)))
    assert record_of(plans_after(plan).history, date(2027, 1, 8)).due == Tally(1, 0, 0)


def test_one_customers_file_finishes_nothing():
    plan = after("monday", "tuesday", "one_customer_only")
    assert [*fates(plan).values()] == ["missing"] * 12
    assert [each.order for each in plans_after(plan).history if each.done_by] == ["J1015 PIN-5"]


@pytest.mark.parametrize(
    "wrong",
    [
        ("one_customer_only",),
        ("tuesday_bad_cell",),
        ("epicor_monday",),
        ("tuesday_bad_cell", "one_customer_only", "epicor_monday"),
    ],
)
def test_wrong_files_in_between_lose_nothing(wrong):
    right, again = after("monday", "tuesday"), after("monday", "tuesday", *wrong, "tuesday")
    assert again.problem.rules.steering.last == kept(right)
    assert plans_after(again).before_export == kept(after("monday"))
    assert back(again, "J1002") == datetime(2027, 1, 8, 8)
    known = {each.order for each in plans_after(right).history}
    history = {each for each in plans_after(again).history if each.order in known}
    assert history == {*plans_after(right).history}


@pytest.mark.parametrize("wrong", ["one_customer_only", "epicor_monday"])
@pytest.mark.parametrize("day", [5, 6])
def test_a_wrong_first_file_loses_nothing_even_overnight(wrong, day):
    plan = planned("tuesday", day, after("monday", wrong))
    assert plans_after(plan).before_export == kept(after("monday"))
    assert back(plan, "J1002") == datetime(2027, 1, 8, 8)
    assert fates(plan) == {"J1015": "finished", "J1016": "held"}


def test_an_order_that_was_left_out_comes_back_with_its_day_and_its_running_step():
    rows = [f"{name},1,,10,Saw,30,," for name in "ABC"]
    out, running = "X,1,,10,,,4,begun", "Y,900,,10,Mill,9,,begun"
    monday = planned(shop(*rows, out, running), 4)
    for lacking in ([out], [running]):
        plan = planned(shop(*rows, out, running), 6, planned(shop(*rows, *lacking), 5, monday))
        assert back(plan, "X") == datetime(2027, 1, 8, 8)
        assert ("Y", "10") in plan.problem.rules.steering.last.steps


@pytest.mark.parametrize(
    ("row", "day", "fate"),
    [
        ("", 5, "missing"),
        ("", 11, "finished"),
        ("B,40,,10,Mill,60,,done", 5, "finished"),
        ("B,40,,10,Mill,60,,held", 11, "held"),
    ],
)
def test_a_weeks_work_is_not_finished_in_a_day_unless_the_export_says_so(row, day, fate):
    other = "A,1,,10,Saw,5,,"
    monday = planned(shop(other, "B,40,,10,Mill,60,,"), 4)
    assert fates(planned(shop(other, row), day, monday)) == {"B": fate}


def test_a_cancelled_order_is_not_shipped():
    head = "order,quantity,due,step,work_centre,run_min,Job Status\nA,1,,10,Saw,5,Open\n"
    monday = planned(shop_from(f"{head}B,1,2027-01-08,10,Saw,5,Open"), 4)
    plan = planned(shop_from(f"{head}B,1,2027-01-08,10,Saw,5,Cancelled"), 5, monday)
    assert fates(plan) == {"B": "cancelled"}
    assert record_of(plans_after(plan).history, date(2027, 1, 5)).finished == 0


def test_a_delivery_with_another_date_is_the_same_lot():
    def lots(day):
        orders = "order,quantity,step,work_centre,run_min\nA,30,10,Saw,1"
        return shop_from(
            orders, deliveries=f"order,quantity,due\nA,10,2027-01-08\nA,20,2027-01-{day}"
        )

    (change,) = api.changes_of(planned(lots(22), 4, planned(lots(15), 4), hour=9))
    assert (change.kind, change.due) == ("changed", (date(2027, 1, 15), date(2027, 1, 22)))


def test_shop14_on_tuesday():
    monday, tuesday = (
        api.read_book(SAMPLES / f"shop14/open_jobs_{day}.csv", accept=True)
        for day in ("mon", "tue")
    )
    plan = planned(tuesday, 5, planned(monday, 4))
    assert fates(plan) == {"24107": "finished"}
    assert not any(each.quantity for each in api.changes_of(plan))
    slips = {e.order.split()[0]: e.release for e in api.changes_of(plan) if e.release}
    assert slips == {"24092": (date(2027, 1, 11), date(2027, 1, 14))}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("2027-01-11", "2027-01-14", "Material now comes Thu 14 Jan, was Mon 11 Jan."),
        ("", "2027-01-14", "Material now comes Thu 14 Jan, had no date."),
        ("2027-01-11", "", "No material date now, was Mon 11 Jan."),
        ("2027-01-04", "", ""),
    ],
)
def test_another_material_date_is_told_unless_the_stored_plan_lacks_it(old, new, said):
    before, now = (shop(f"A,1,,10,Saw,5,,,{day}", more=",release") for day in (old, new))
    changes = api.changes_of(plan := planned(now, 5, monday := planned(before, 4)))
    assert [*changes_sheet(changes).columns[-1].cells] == [said]
    assert in_short(changes).endswith("1 material date has changed.") == bool(said)
    stored = replace(kept(monday), orders=(replace(kept(monday).orders[0], release=None),))
    assert not any(each.release for each in changes_between(stored, kept(plan)))


def test_outside_work_without_a_status_keeps_its_day():
    monday = after("epicor_monday")
    wednesday = planned("epicor_wednesday", 6, monday)
    assert back(monday, "2001") == back(wednesday, "2001") == datetime(2027, 1, 7, 8)
    quote = api.quote_order(wednesday, api.like(wednesday.problem.book.orders[0], 200))
    oven = [e for e in quote.earliest.plan.steps if e.order.name == "New order"][1]
    assert (oven.machine.name, oven.minutes) == ("OVEN", pytest.approx(240))


def test_shipped_to_a_vendor_is_away_for_its_days():
    assert back(after("shipped_to_vendor"), "J1002") == datetime(2027, 1, 8, 8)
    assert back(after("shipped_to_vendor", "tuesday"), "J1002") == datetime(2027, 1, 8, 8)


@pytest.mark.parametrize("heading", ["Op Status", "Status", "step_status", "status"])
@pytest.mark.parametrize("word", ["Shipped", "Sent to vendor", "At plater", "Expédié", "Open", ""])
def test_any_word_for_work_that_is_out(heading, word):
    rows = "A,1,10,Saw,5,,Complete", f"A,1,20,,,3,{word}", "A,1,30,Saw,5,,Open"
    book = shop_from(
        "\n".join([f"order,quantity,step,work_centre,run_min,wait_days,{heading}", *rows])
    )
    assert back(planned(book, 6, planned(book, 4)), "A") == datetime(2027, 1, 7, 8)


def test_a_typed_day_outlives_the_next_export_and_a_wrong_one():
    monday = planned("monday", 4, back=[api.Back("J1002", "30", date(2027, 1, 12))])
    plan = planned("tuesday", 5, planned("one_customer_only", 5, monday))
    assert back(plan, "J1002") == datetime(2027, 1, 12)
    sooner = planned("tuesday", 5, plan, back=[api.Back("J1002", "", date(2027, 1, 7))])
    assert back(sooner, "J1002") == datetime(2027, 1, 7)


def test_the_days_count_from_when_the_export_first_says_that_it_has_left():
    plan = None
    for day, status, expected in ((4, "", 7), (5, "begun", 8), (6, "", 8), (7, "begun", 8)):
        plan = planned(shop("A,1,,10,Saw,5,,done", f"A,1,,20,,,3,{status}"), day, plan)
        assert back(plan, "A") == datetime(2027, 1, expected, 8)


def test_outside_work_that_waits_for_material_has_not_left():
    book = shop("A,1,,10,,,3,,2027-01-06", more=",release")
    assert back(planned(book, 6, planned(book, 4)), "A") == datetime(2027, 1, 11, 8)


@pytest.mark.parametrize(("typed", "grinding"), [(12, 12), (6, 6), (5, 5), (4, 6)])
def test_a_typed_day_holds_and_one_that_is_past_means_tomorrow(typed, grinding):
    wish = api.Back("j1002", "", date(2027, 1, typed))
    plan = planned("tuesday", 5, after("monday"), back=[wish])
    assert back(plan, "J1002").date() == date(2027, 1, grinding)
    assert any("past the day given" in note for note in plan.problem.notes) == (typed == 4)


@pytest.mark.parametrize(
    ("wish", "said"),
    [
        (("J1006", "", date(2027, 1, 8)), 'not outside. Choose from "J1002"'),
        (("J1002", "40", date(2027, 1, 8)), 'not outside at step "40"'),
        (("J9", "", date(2027, 1, 8)), "no open order"),
        (("J1002", "", "Friday"), "not a day"),
    ],
)
def test_a_day_that_fits_nothing_is_refused(wish, said):
    with pytest.raises(api.InputError, match=said):
        planned("monday", 4, back=[api.Back(*wish)])


@pytest.mark.parametrize("heading", ["back", "Due Back", "Expected Return"])
def test_a_file_may_give_the_day_and_the_planner_overrules_it(heading):
    book = shop(
        "A,1,2027-01-29,10,,,3,,2027-01-13", "A,1,2027-01-29,20,Saw,5,,,", more=f",{heading}"
    )
    plan = planned(book, 4)
    assert plan.jobs[0].end == datetime(2027, 1, 13, 8, 5)
    assert api.like(book.orders[0], 5).steps[0].back is None
    typed = planned(book, 4, back=[api.Back("A", "10", date(2027, 1, 6))])
    assert typed.jobs[0].end == datetime(2027, 1, 6, 8, 5)


def week(days, safe=None):
    """By the day, the orders of its export. A to D are due from Monday to Thursday."""
    plans = None
    for (day, hour), names in days.items():
        rows = (f"{name},1,2027-01-0{4 + 'ABCDE'.index(name)},10,Saw,{day},," for name in names)
        plan = planned(shop(*rows, f"Z,{day},,10,Mill,1,,"), day, plans, hour)
        outlook = [
            replace(e, safe_end=datetime(2027, 1, safe or day)) for e in api.chances_of(plan)
        ]
        plans = with_prospects(plans_after(plan), plan, outlook)
    return record_of(plans.history, date(2027, 1, day))


def test_the_record_of_a_week():
    # A is still open on Tuesday, B is gone on Wednesday morning, and C went on Wednesday or later.
    record = week({(4, 8): "ABCD", (5, 8): "ABCD", (6, 8): "CD", (8, 8): ""})
    assert (record.due, record.safe) == (Tally(2, 1, 1), Tally(0, 4, 0))
    assert record.sentence == (
        "4 orders finished in the last 4 weeks. By the due date: 2 of 3, and 1 more cannot be told."
        " By the safe date first given: 0 of 4."
    )


@pytest.mark.parametrize(
    ("day", "hour", "tally"),
    [(11, 9, Tally(1, 0, 0)), (11, 15, Tally(0, 0, 1)), (9, 15, Tally(1, 0, 0))],
)
def test_an_order_gone_on_monday_morning_was_ready_on_friday(day, hour, tally):
    record = week({(8, 8): "E", (day, hour): ""}, safe=8)
    assert record.due == record.safe == tally


def test_the_history_is_short():
    plans = None
    for day in (date(2027, month, 4) for month in range(1, 7)):
        book, start = shop(f"M{day.month},1,{day},10,Saw,5,,"), datetime(2027, day.month, 4, 8)
        plans = plans_after(
            api.schedule_orders(book, api.read_calendar(start), last=plans, work=0.01)
        )
    assert [each.order for each in plans.history] == ["M5", "M6"]
    assert len(plans.set_aside) <= 2


@pytest.mark.slow
def test_the_command_goes_from_file_to_file(capsys, tmp_path):
    last = tmp_path / "last.json"

    def flags(file, day):
        start = "--start", f"2027-01-0{day}T08:00", "--accept", "--work", 0.05
        return "schedule", DAYS / f"{file}.csv", *start, *["--last", last] * last.exists()

    for file, day in (("monday", 4), ("tuesday", 5), ("one_customer_only", 5)):
        last.write_text(json.dumps(command_json(capsys, *flags(file, day))))
    found = command_json(capsys, *flags("tuesday_corrected", 5), "--back", "J1002=2027-01-12")
    changes = {each["key"]: each for each in found["changes"]}
    assert found["changes_since"] == "2027-01-04T08:00:00"
    assert changes["J1016 FLANGE-9"] == {"key": "J1016 FLANGE-9", "kind": "held"}
    assert changes["J1013 SHAFT-22"].items() >= {("was_due", "2027-01-25"), ("due", "2027-01-21")}
    assert changes["J1012 BRKT-100"].items() >= {("was_quantity", 40), ("quantity", 44)}
    assert found["dates_held"]["due"] == {"held": 0, "missed": 1, "unknown": 0}
    assert sum(found["dates_held"]["safe"].values()) == 1
    assert next(e for e in found["steps"] if e["order"] == "J1002")["end"][:10] == "2027-01-12"
    text = command(capsys, *flags("tuesday", 5))[1]
    assert 'On hold since the last plan (1): "J1016 FLANGE-9".' in text
    assert '"J1012 BRKT-100": Quantity now 44, was 40.' in text
