"""What is done on the board: its cost, who becomes late, and Undo."""

import re
from datetime import datetime
from unittest.mock import patch

import pytest
import streamlit as st

from core.errors import NoPlanError
from core.scenario.document import from_json, to_json
from core.schedule.steering import Absent, Down
from pages.schedule.board.events import Drop, Rush, Unpin
from tests.dashboard import figure, labelled, on_paper, opened, rerun, search_on, searched, words
from tests.small_shop import FILES

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

ORDERS = """order,part,quantity,due,step,work_centre,run_min
A,Axle,1,2027-01-04,10,Saw,479
B,Bush,1,2027-01-08,10,Saw,300
C,Cam,1,2027-01-15,10,Mill,60
"""
A, B = ("A Axle", "10"), ("B Bush", "10")


def monday(hour, day=4):
    return datetime(2027, 1, day, hour)


def shop(spread=0.0, **files):
    app = opened("order_book", **files or {"orders": ORDERS})
    space = app.session_state["workspace"]
    space.change(start=monday(8), start_chosen=True, replay_spread=spread)
    return searched(rerun(app.switch_page("pages/schedule/view.py")))


def does(app, event):
    """AppTest cannot work a component, so a button sends the board's event."""

    def board(plan, prospects, on_event):
        st.button("On the board", on_click=on_event, args=(event,))

    with patch("pages.schedule.board.board", board):
        return rerun(labelled(rerun(app).button, "On the board").click())


def start_of(app, step):
    return search_on(app).kept.steps[step].start


def stored(app):
    return from_json(to_json(app.session_state["workspace"].snapshot), "")


def test_a_drop_shows_its_cost_and_who_becomes_late_and_can_be_removed():
    app = does(shop(), Drop(B, "Saw", None))
    # A then ends at 12:59 on the next day.
    effect = 'Moving "B Bush" on "Saw" costs $270, lateness included. Newly late: "A Axle".'
    assert f"Provisional: {effect}" in words(app)
    assert effect in words(searched(app))
    assert "Provisional" not in words(app)
    assert "Less likely" not in words(app)
    assert [(pin.order, pin.next) for pin in stored(app).scenario.settings.pins] == [(B[0], True)]
    app = searched(rerun(labelled(app.button, "Remove").click()))
    assert 'saves $270, lateness included. No order becomes late. On time again: "A' in words(app)


def test_an_order_that_stays_on_time_but_loses_its_slack_is_named_once_it_is_replayed():
    orders = ORDERS.replace("479", "230")
    # A then ends ten minutes before the end of its day, which is about an even chance.
    app = does(shop(0.2, orders=orders), Down("Saw", monday(8), monday(12)))
    said = (
        r'No order becomes late. Less likely to be on time: "A Axle" from (9\d|100)% to [56]\d%\.'
    )
    assert re.search(said, words(searched(app)))
    app = searched(rerun(labelled(app.button, "Remove").click()))
    assert "Less likely" not in words(app)


def test_unpinning_frees_the_step():
    app = searched(does(shop(), Drop(A, "Saw", B)))
    assert start_of(app, A) == monday(13)
    app = searched(does(app, Unpin(A)))
    assert (start_of(app, A), stored(app).scenario.settings.pins) == (monday(8), ())


def test_undo_brings_back_each_earlier_plan_without_a_search():
    app = searched(opened("schedule"))
    states = [stored(app)]
    for event in (Rush(states[0].plans.last.orders[-1].order), Down("Saw", monday(8), monday(16))):
        states.append(stored(searched(does(app, event))))
        assert states[-1].scenario != states[-2].scenario
    for state in reversed(states[:-1]):
        rerun(labelled(app.button, "Undo").click())
        assert not search_on(app).running
        assert search_on(app).kept == state.plans.last
        assert (stored(app).scenario, stored(app).plans) == (state.scenario, state.plans)
    assert "Undo" not in [each.label for each in app.button]


def test_a_change_during_a_search_starts_from_the_plan_on_the_page():
    app = opened("schedule")
    first = search_on(app)
    assert first.running
    does(app, Rush(first.kept.orders[-1].order))
    assert not first.running
    assert search_on(app).shown.problem.rules.steering.last == first.kept
    assert search_on(rerun(labelled(app.button, "Undo").click())).kept == first.kept


def test_another_input_ends_undo_and_keeps_the_wish():
    app = does(shop(), Rush(B[0]))
    rerun(labelled(app.slider, "Cost of a day late").set_value(600))
    assert "Undo" not in [each.label for each in app.button]
    assert "B Bush: rushed, ready Mon 04 Jan, 13:00" in words(searched(app))


def test_a_rush_costs_what_the_figures_to_expect_rise_by():
    def total():
        labels = "Machines and tools", "Cost of lateness, expected"
        return sum(float(figure(app, each).strip("$").replace(",", "")) for each in labels)

    def cost():
        return float(words(app).split('Rushing "B Bush" costs about $')[1].split(",")[0])

    app = shop(spread=0.2)
    before = total()
    does(app, Rush(B[0]))
    provisional = cost()
    searched(app)
    assert cost() == pytest.approx(total() - before, abs=2)
    # The search's price on a rushed order would make that thousands.
    assert provisional == pytest.approx(cost(), abs=150)


@pytest.mark.parametrize(
    ("event", "reason"),
    [
        (Drop(B, "Mill", None), 'cannot run on "Mill"'),
        (Down("Saw", monday(12), monday(9)), "Give an end after the start"),
        (Down("Saw", monday(8, 1), monday(8, 2)), "after that of the plan"),
    ],
)
def test_what_cannot_work_says_why_and_changes_nothing(event, reason):
    app = shop()
    before = stored(app)
    assert reason in words(does(app, event))
    assert (stored(app).scenario, stored(app).plans) == (before.scenario, before.plans)
    assert reason not in words(does(app, Rush(B[0])))


def test_a_change_that_leaves_no_plan_is_taken_back():
    app = shop()
    with patch("pages.schedule.searching.check_plan", side_effect=NoPlanError("No room.")):
        does(app, Rush(B[0]))
    assert "Nothing was changed. No room." in words(app)
    assert (stored(app).scenario.settings.rushed, start_of(app, A)) == ((), monday(8))


def test_a_machine_that_is_down_takes_a_book_of_single_steps_to_the_priced_plan():
    app = does(on_paper("schedule"), Down("Machine", monday(8), monday(8, 5)))
    assert "Machine: down from 04 Jan 08:00 to 05 Jan 08:00" in words(app)
    assert search_on(app).shown.steps[0].start == monday(8, 5)
    assert figure(rerun(labelled(app.button, "Undo").click()), "Total cost") == "$19,040.15"


def test_no_set_up_starts_while_the_only_setter_is_absent():
    app = searched(does(shop(**FILES), Absent("Sam", monday(8), monday(11))))
    assert "Sam: absent from 04 Jan 08:00 to 04 Jan 11:00" in words(app)
    work = (each for step in search_on(app).shown.steps for each in step.work)
    assert min(each.start for each in work) == monday(11)


def test_one_lot_of_an_order_is_rushed_alone():
    lot = "P2 Pin, due 2027-01-15"
    app = searched(does(shop(**FILES), Rush(lot)))
    assert stored(app).scenario.settings.rushed == (lot,)
    assert f"{lot}: rushed" in words(app)
