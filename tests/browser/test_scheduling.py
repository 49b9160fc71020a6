import csv

from playwright.sync_api import expect

from ..support import DATA


def test_the_schedule_uses_the_book_and_sliders_of_speed_selection(visitor):
    visitor.uploads_on_paper(DATA / "orders_20_overbooked.csv")
    visitor.opens("Due-date scheduling")
    expect(visitor.figure("Total cost")).to_have_text("$13,296.23")
    dispatch = list(csv.DictReader(visitor.downloads("Download the dispatch list").splitlines()))
    assert [bool(row["late_h"]) for row in dispatch] == [False] * 17 + [True] * 3

    visitor.opens("Speed selection")
    visitor.nudges("Machine rate")
    expect(visitor.figure("Total cost")).not_to_have_text("$13,212.93")
    cheapest = visitor.figure("Total cost").inner_text()
    visitor.opens("Due-date scheduling")
    visitor.sees(f"Cheapest: {cheapest}")


def test_names_stay_text_in_the_gantt_chart(visitor):
    names = "<b>x</b>", "<a href='b'>a</a>", "=1+1"
    visitor.uploads("order,quantity,volume_mm3\n" + "".join(f"{name},5,9000\n" for name in names))
    visitor.opens("Due-date scheduling")
    expect(visitor.page.locator(".ytick text")).to_have_text(list(names))


def test_a_click_while_the_page_loads_changes_no_setting(visitor):
    visitor.clicks("The paper's example")
    visitor.page.get_by_test_id("stSidebarNav").get_by_role("link", name="Due-date").click()
    visitor.page.get_by_text("Plan on several machines").click()
    visitor.sees("Upload your machines")
    visitor.nudges("Machine rate")
    visitor.nudges("Machine rate", "ArrowLeft")
    expect(visitor.figure("Total cost")).to_have_text("$19,040.15")
