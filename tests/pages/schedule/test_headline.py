"""What to expect, and what was overdue already."""

import re
from datetime import datetime

import pytest

from core.exports.report import Text
from tests.dashboard import figure, labelled, opened, rerun, searched, upload, words

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

# Each of the four has a saw to itself, and is ready a minute before the shift ends.
TIGHT = "".join(f"T{n},1,2027-01-04,Saw {n},479\n" for n in range(4))
ORDERS = f"order,quantity,due,work_centre,run_min\nOld,1,2027-01-01 08:00,Mill,120\n{TIGHT}"


def shop(page="schedule", **settings):
    app = opened("order_book", orders=ORDERS)
    start = {"start": datetime(2027, 1, 4, 8), "start_chosen": True}
    app.session_state["workspace"].change(**start, late_cost_per_day=240.0, **settings)
    return rerun(app.switch_page(f"pages/{page}/view.py"))


def reported(app):
    return [e.words for e in app.session_state["report"].blocks if isinstance(e, Text)]


def labels(widgets):
    return " ".join(each.label for each in widgets)


@pytest.mark.parametrize("page", ["schedule", "home"])
def test_the_count_to_expect_takes_the_place_of_the_plans_own(page):
    app = shop(page)
    assert "s planned, 4 of 4 orders on time. 1 more was overdue already." in words(app)
    app = searched(app)
    for text in (words(app), " ".join(reported(app))):
        assert text.count("of 4 orders on time. 1 more was overdue already.") == 1
        assert re.search("xpect [0-3] of 4 orders", text)
    assert "That scatter is a guess" in words(app)


def test_the_usual_way_is_replayed_too():
    app = searched(shop())
    assert "Expect this to cost the same as the usual way" in words(app)
    share, first = figure(app, "On time, expected"), reported(app)
    assert f"On time, expected: {share} (Usual way: {share[0]})" in first
    assert reported(rerun(app)) == first
    assert "Proved" not in words(app)


def test_with_exact_times_only_the_days_from_the_start_count():
    app = searched(shop(replay_spread=0.0))
    assert (figure(app, "On time"), figure(app, "Cost of lateness")) == ("4 of 4", "$20")
    assert "The 3.0 days before it, which cost $720, are left out." in words(app)
    assert "at risk" not in words(app)
    assert "Proved: no plan is cheaper." in words(app)
    assert "Safety margin" not in labels(app.slider)
    assert "Plan for scatter" not in labels(app.toggle)


def test_a_stored_scenario_keeps_its_figures_until_it_is_switched_over():
    app = searched(shop(plan_for_scatter=False, margin_h=2.0))
    assert (figure(app, "On time"), figure(app, "Cost of lateness")) == ("4 of 5", "$740")
    assert "With scatter and breakdowns, expect about" in words(app)
    assert labelled(app.slider, "Safety margin").value == 2
    app = searched(rerun(labelled(app.toggle, "Plan for scatter").set_value(True)))
    assert figure(app, "On time, expected").endswith("of 4")
    assert "Plan for scatter" not in labels(app.toggle)


def test_a_baseline_is_compared_by_what_it_lets_one_expect():
    app = searched(shop())
    rerun(labelled(app.button, "Pin").click())
    app.session_state["workspace"].change(late_cost_per_day=480.0)
    app = searched(rerun(app))
    share = figure(app, "On time, expected")
    assert f"On time, expected: {share} (Baseline: {share})" in reported(app)


def test_labour_tickets_take_the_place_of_the_guess():
    app = shop(replay_spread=0.0)
    rows = (f"Saw 0,100,{minutes}\n" for minutes in (80, 95, 100, 105, 125) * 6)
    upload(app, "actuals", "work_centre,est_run_min,run_min\n" + "".join(rows))
    app = searched(rerun(app))
    assert "as your labour tickets show them" in words(app)
    assert "a guess" not in words(app)
    assert "Scatter in times" not in labels(app.slider)
