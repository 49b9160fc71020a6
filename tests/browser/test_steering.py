"""What is done on the board lasts, and can be taken back."""

import pytest
from playwright.sync_api import expect

from .board import Board

FILES = {
    "machines": "machine,work_centre,rate_per_h\nSaw,Saw,40\nOld mill,Mill,60\nNew mill,Mill,140\n",
    "people": "person,work_centres\nSam,Saw\nOlga,Mill\nLee,Mill\n",
}
ORDERS = """order,part,quantity,due,step,work_centre,run_min
A,Axle,1,2027-06-01,10,Saw,120
B,Bush,1,2027-06-02,10,Saw,180
C,Cam,1,2027-06-03,10,Mill,180
"""


@pytest.fixture
def planner(visitor):
    visitor.uploads(ORDERS, expecting="from orders.csv")
    visitor.opens("Home")
    for name, content in FILES.items():
        visitor.uploads(content, f"{name}.csv", expecting=f"rows of {name} read")
    visitor.opens("Due-date scheduling")
    visitor.sees("replays, with times")
    return visitor


def settles(visitor, words):
    visitor.sees(words)
    expect(visitor.page.get_by_text("Provisional")).to_have_count(0)
    visitor.sees("replays, with times")


def saw_queue(visitor):
    board = Board(visitor.page)
    return sorted("AB", key=lambda order: board.bar(order, "10")["x"])


def test_dragged_steps_are_there_after_a_reload_and_in_a_shared_link(planner, arrive):
    board, (first, second) = Board(planner.page), saw_queue(planner)
    board.shows("C", "10", "Old mill")
    board.drags("C", "10", "New mill")
    # Three hours at $80 more.
    settles(planner, 'Moving "C Cam" to "New mill" costs about $240')
    board.drags(first, "10", "Saw", behind=(second, "10"))
    settles(planner, f"on Saw, behind {second}")

    planner.page.reload()
    planner.sees("replays, with times")
    for visitor in (planner, arrive(planner.shares(), "replays, with times")):
        Board(visitor.page).shows("C", "10", "New mill")
        assert saw_queue(visitor) == [second, first]


def test_each_wish_from_the_board_is_listed_and_undone(planner):
    board, page, plan = Board(planner.page), planner.page, planner.downloads_the_plan()
    assert board.root.bounding_box()["y"] < 360
    board.drags("C", "10", "Saw")
    expect(page.get_by_role("button", name="Remove")).to_have_count(0)

    board.drags("C", "10", "New mill")
    settles(planner, 'Moving "C Cam"')
    board.picks("C", "10")
    board.clicks("Unpin")
    settles(planner, 'Unpinning "C Cam" saves about $240')
    board.finds("Bush")
    board.clicks("Rush this order")
    settles(planner, "B Bush: rushed")
    for button, who, words in (
        ("Stop a machine", "Saw", "Saw: down from"),
        ("Mark absent", "Olga", "Olga: absent from"),
    ):
        board.clicks(button)
        form = board.root.get_by_role("dialog")
        form.get_by_role("combobox").select_option(label=who)
        form.locator("#confirm").click()
        settles(planner, words)
    assert planner.downloads_the_plan() != plan

    for _ in range(5):
        planner.clicks("Undo")
    expect(page.get_by_role("button", name="Undo")).to_have_count(0)
    assert planner.downloads_the_plan() == plan
