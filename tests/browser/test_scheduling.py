from playwright.sync_api import expect

from ..small_shop import FILES
from ..support import DATA
from .board import Board


def takes_times_as_exact(visitor):
    visitor.page.get_by_text("Steadiness and safety", exact=True).click()
    visitor.nudges("Scatter in times", "Home")
    visitor.sees("Times are taken as exact")


def test_the_schedule_uses_the_book_and_sliders_of_speed_selection(come_back):
    visitor = come_back("schedule", DATA / "orders_20_overbooked.csv")
    expect(visitor.figure("Total cost")).to_have_text("$13,296.23")
    dispatch = visitor.downloads_the_plan()
    assert [bool(row["Late (working h)"]) for row in dispatch] == [False] * 17 + [True] * 3

    visitor.opens("Speed selection")
    visitor.nudges("Machine rate")
    expect(visitor.figure("Total cost")).not_to_have_text("$13,212.93")
    cheapest = visitor.figure("Total cost").inner_text()
    visitor.opens("Due-date scheduling")
    visitor.sees(f"Cheapest: {cheapest}")


def test_names_stay_text_on_and_beside_the_board(visitor):
    names = "<b>x</b>", "<a href='b'>a</a>", "=1+1"
    visitor.uploads("order,quantity,volume_mm3\n" + "".join(f"{name},5,9000\n" for name in names))
    visitor.opens("Due-date scheduling")
    board = Board(visitor.page)
    for name in names:
        board.finds(name)
        expect(board.panel.get_by_role("heading", level=3)).to_have_text(name)
    board.finds(names[0])
    board.clicks("Rush this order")
    visitor.sees('Rushing "<b>x</b>"')
    visitor.sees("<b>x</b>: rushed")


def test_a_click_while_the_page_loads_changes_no_setting(visitor):
    visitor.clicks("The paper's example")
    visitor.page.get_by_test_id("stSidebarNav").get_by_role("link", name="Due-date").click()
    visitor.page.get_by_text("Method", exact=True).click()
    visitor.sees("Proved optimal")
    visitor.nudges("Machine rate")
    visitor.nudges("Machine rate", "ArrowLeft")
    expect(visitor.figure("Total cost")).to_have_text("$19,040.15")


def test_a_slider_stays_in_the_hand_while_the_page_is_drawn_and_follows_a_reset(come_back):
    visitor = come_back("schedule", DATA / "orders_20_overbooked.csv")
    page, slider = visitor.page, visitor.page.get_by_role("slider", name="Machine rate")
    slider.locator("../..").scroll_into_view_if_needed()
    before, handle = slider.input_value(), slider.locator("../..").bounding_box()
    page.mouse.move(handle["x"] + 5, handle["y"] + 5)
    page.mouse.down()
    page.mouse.move(handle["x"] + 45, handle["y"] + 5)
    expect(slider).not_to_have_value(before)
    held = slider.input_value()
    page.get_by_text("Each work centre, week by week").first.dispatch_event("click")
    expect(
        page.get_by_text("Each work centre, week by week").first.locator("xpath=ancestor::details")
    ).to_have_attribute("open", "")
    assert slider.input_value() == held
    page.mouse.up()
    expect(visitor.figure("Total cost")).not_to_have_text("$13,296.23")
    visitor.clicks("Reset")
    expect(slider).not_to_have_value(held)
    visitor.clicks("Undo")
    expect(slider).to_have_value(held)


def test_an_epicor_export_alone_gives_the_right_dates(visitor):
    visitor.uploads(DATA / "routings" / "epicor.csv")
    visitor.confirms("from orders.csv")
    visitor.opens("Due-date scheduling")
    takes_times_as_exact(visitor)
    visitor.starts_the_plan(2027, 1, 4, 8)
    expect(visitor.figure("On time")).to_have_text("3 of 3")
    visitor.sees("Proved: no plan is cheaper")
    visitor.sees('are set up again (1): "J101" on "MILL" (90 min)')
    rows = visitor.downloads_the_plan("Order dates")
    ends = {row["Order"]: row["Ready"] for row in rows}
    assert ends["J102"] == "2027-01-04 14:15"
    assert "2027-01-05 15:15" <= ends["J100"] <= "2027-01-05 16:00"
    assert "2027-01-07 13:00" <= ends["J101"] <= "2027-01-15 16:00"
    board = Board(visitor.page)
    board.picks("J102", "10")
    expect(board.panel).to_contain_text("J102")


def test_a_shop_with_people_an_assembly_and_deliveries_plans_from_its_own_files(visitor):

    visitor.uploads(FILES["orders"], expecting="from orders.csv")
    visitor.opens("Home")
    for name in ("machines", "people", "deliveries"):
        visitor.uploads(FILES[name], f"{name}.csv", expecting=f"rows of {name} read")
    visitor.opens("Due-date scheduling")
    # The end of a search draws the page again, which would cut the typing short.
    visitor.sees("replays, with times")
    takes_times_as_exact(visitor)
    visitor.starts_the_plan(2027, 1, 4, 8)
    # Or it would keep close to the plan that was made for another day.
    visitor.clicks("Plan afresh")
    expect(visitor.figure("Cost of lateness")).to_have_text("$208")
    visitor.sees("Times are taken as exact")
    expect(visitor.figure("On time")).to_have_text("2 of 3")
    board = Board(visitor.page)
    for pattern in ("Set-up", "Unattended"):
        expect(board.legend.filter(has_text=pattern)).to_be_visible()
    board.finds("Frame")
    expect(board.panel).to_contain_text("Sub-job F1-1")
    rows = visitor.downloads_the_plan("Order dates")
    ends = [(row["Order"], row["Ready"]) for row in rows]
    assert {("F1", "2027-01-05 10:00"), ("P2", "2027-01-04 17:30")} < set(ends)

    rows = visitor.downloads_the_plan("Work by person")
    assert [(row["Machine"], row["From"][-5:]) for row in rows if row["Person"] == "Sam"] == [
        ("Mill", "08:00"),
        ("Lathe", "09:00"),
    ]
