"""The board in the hand. `board_app` describes the plan."""

import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.local import ROOT, dashboard

from .board import Board
from .tabs import PATIENCE_MS

X = "<b>x</b>"
BEHIND_X = f"Drop(step=('A Shaft', '10'), machine='M2', behind=('{X} <img src=x>', '10'))"
_NOTE_LABELS = """{
    const {fillText} = CanvasRenderingContext2D.prototype
    window.labels = new Set()
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        labels.add(text)
        fillText.call(this, text, ...rest)
    }
}"""


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    command = [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        str(Path(__file__).with_name("board_app.py")),
    ]
    data, settings = tmp_path_factory.mktemp("board"), {"PYTHONPATH": str(ROOT)}
    with dashboard(data, command, settings=settings) as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, has_touch=True)
        page.set_default_timeout(PATIENCE_MS)
        page.add_init_script(_NOTE_LABELS)
        page.goto(server.address)
        yield page
        page.close()


@pytest.fixture
def board(page):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.reload()
    expect((board := Board(page)).legend.first).to_be_visible()
    sent(board)
    yield board
    assert errors == []


def sent(board, *events):
    expect(board.page.get_by_text("Events:")).to_have_text(f"Events: [{', '.join(events)}]")


def gets_a_new_plan(board):
    board.page.get_by_role("button", name="New plan").dispatch_event("click")
    board.shows("New", "10", "M2")


def fingers(board):
    tools = board.page.context.new_cdp_session(board.page)

    def touch(kind, *points):
        at = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(points)]
        tools.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
        board.page.evaluate("new Promise(requestAnimationFrame)")

    return touch


def test_it_opens_on_the_week_in_working_time_and_zooms_from_a_day_to_the_book(board):
    def hours_in_view():
        return 3 * board.lane("M1")["width"] / board.bar("B", "10")["width"]

    assert hours_in_view() == pytest.approx(40, rel=0.03)
    assert board.bar("Long", "10")["width"] == pytest.approx(20 * board.bar("A", "10")["width"])
    assert board.root.bounding_box()["height"] <= 490
    expect(board.legend).to_have_text(["On time", "Late", "Pinned"])
    board.clicks("Day")
    assert hours_in_view() == pytest.approx(8, rel=0.03)
    board.clicks("All")
    assert hours_in_view() == pytest.approx(82, rel=0.03)
    board.clicks("Zoom in")
    assert hours_in_view() == pytest.approx(82 / 1.5, rel=0.03)


def test_an_order_is_found_by_number_part_or_customer_with_its_sub_jobs(board):
    box = board.root.get_by_role("combobox", name="Find an order")
    for words, keys in (("acme", ["A Shaft", "Long Rail"]), ("LID", ["B Lid"]), ("zz", [])):
        box.fill(words)
        expect(board.root.get_by_role("option").locator("b")).to_have_text(keys)
    board.finds("a")
    expect(board.panel.get_by_role("heading")).to_have_text(
        ["A Shaft", "Sub-job A-1 Blank", "A Shaft"]
    )
    expect(board.panel).to_contain_text("Safe date Mon 4 Jan")
    expect(board.panel).to_contain_text("Waits for sub-job A-1, then queues 1.0 h at M1, behind B")


def test_users_text_stays_text(board):
    board.clicks("Day")
    board.page.mouse.move(*board.middle(X, "10"))
    expect(board.root.get_by_text(f"{X} <img src=x>")).to_be_visible()
    board.page.wait_for_function(f"labels.has('{X}') && labels.has('<img src=x>')")
    board.finds("<i>")
    expect(board.panel).to_contain_text("<i>Co</i>")
    assert board.root.locator("img, i").count() == 0


def test_a_drag_says_where_it_would_land_and_outlasts_a_new_plan(board):
    board.clicks("Day")
    board.carries("A", "10", "Saw")
    expect(board.status).to_have_text("Saw cannot take this step")
    board.page.mouse.move(*board.place("M2", (X, "10")))
    expect(board.status).to_have_text(f"On M2, behind {X}")
    gets_a_new_plan(board)
    board.page.mouse.move(*board.place("M2", (X, "10")))
    board.page.mouse.up()
    sent(board, BEHIND_X)


def test_a_drop_on_the_wrong_machine_is_sent_but_not_one_that_changes_nothing(board):
    board.drags("A", "10", "M1", ("B", "10"))
    board.carries("A", "10", "M2")
    board.page.keyboard.press("Escape")
    board.page.mouse.up()
    board.drags("A", "10", "Saw")
    sent(board, wrong := "Drop(step=('A Shaft', '10'), machine='Saw', behind=None)")
    board.drags("A", "10", "Saw")
    sent(board, wrong, wrong)


def test_the_view_and_the_pick_are_kept_by_name_through_a_new_plan(board):
    board.clicks("Zoom in")
    board.picks("B", "10")
    before = board.bar("B", "10")
    board.page.mouse.wheel(30, 0)
    board.page.wait_for_timeout(200)
    gets_a_new_plan(board)
    after = board.bar("B", "10")
    assert (after["x"], after["width"]) == pytest.approx((before["x"] - 30, before["width"]))
    expect(board.panel.get_by_role("heading")).to_have_text("B Lid")


def test_a_step_is_moved_by_keyboard(board):
    press = board.page.keyboard.press
    board.lanes.focus()
    for key in ("ArrowRight", "ArrowDown", "ArrowRight"):
        press(key)
    expect(board.status).to_contain_text("A Shaft. Step 10 · M1")
    press("Enter")
    for key, words in (("ArrowLeft", "First on M1"), ("ArrowRight", "behind B"), ("Home", "First")):
        press(key)
        expect(board.status).to_contain_text(words)
    gets_a_new_plan(board)
    for key in ("ArrowDown", "ArrowRight", "ArrowRight", "Enter"):
        press(key)
    sent(board, BEHIND_X)


def test_a_finger_pans_pinches_and_moves_a_bar_that_it_holds(board):
    touch, before = fingers(board), board.bar("A", "10")
    x, y = board.middle("A", "10")
    for kind, points in (("Start", [(x, y)]), ("Move", [(x - 40, y)]), ("End", [])):
        touch(kind, *points)
    assert board.bar("A", "10")["x"] == pytest.approx(before["x"] - 40, abs=1)

    touch("Start", (x - 60, y), (x + 40, y))
    touch("Move", (x - 60, y), (x + 140, y))
    touch("End")
    assert board.bar("A", "10")["width"] == pytest.approx(2 * before["width"], rel=0.02)

    board.clicks("Day")
    touch("Start", start := board.middle("A", "10"))
    expect(board.status).to_contain_text("as planned")
    touch("Move", (start[0], start[1] + 25))
    touch("Move", board.place("M2", (X, "10")))
    touch("End")
    sent(board, BEHIND_X)
    board.page.touchscreen.tap(*board.middle("B", "10"))
    expect(board.panel.get_by_role("heading")).to_have_text("B Lid")


def test_lanes_by_person_and_the_other_wishes(board):
    board.picks("B", "10")
    board.clicks("Rush this order")
    sent(board, *(events := ["Rush(order_key='B Lid')"]))
    board.clicks("Unpin")
    sent(board, *(events := [*events, "Unpin(step=('B Lid', '10'))"]))

    board.clicks("Stop a machine")
    board.root.get_by_label("From").fill("2027-01-05T10:00")
    board.root.get_by_label("Until").fill("2027-01-05T09:00")
    board.clicks("Stop it")
    board.root.get_by_label("Until").fill("2027-01-05T12:00")
    board.clicks("Stop it")
    span = "start=datetime.datetime(2027, 1, 5, 10, 0), end=datetime.datetime(2027, 1, 5, 12, 0)"
    sent(board, *(events := [*events, f"Down(machine='M1', {span})"]))

    board.page.clock.set_fixed_time("2027-01-06T12:00:00")
    board.clicks("People")
    assert [board.bar(order, "10")["lane"] for order in ("A-1", "A", X)] == ["Ann", "Bo", "Cy"]
    lane = board.lane("Cy")
    board.page.mouse.click(lane["x"] - 20, lane["y"] + 10)
    board.clicks("This week")
    board.clicks("Mark as absent")
    span = "start=datetime.datetime(2027, 1, 6, 0, 0), end=datetime.datetime(2027, 1, 11, 0, 0)"
    sent(board, *events, f"Absent(person='Cy', {span})")
