import json
from datetime import date

import pytest

from core.scenario.document import to_json
from core.shop.enquiry import TypedStep
from pages.shell.hosting import link_store
from tests.dashboard import (
    figure,
    following,
    labelled,
    opened,
    rerun,
    search_on,
    tables_of,
    upload,
    with_picks,
    words,
)
from tests.support import DATA, ORDERS_20

pytestmark = pytest.mark.slow

BOOK = "order,part,quantity,due,work_centre,run_min\nA,P,9,2027-01-04,M,60\nB,Q,1,2027-01-04,M,60\n"


def on_monday(orders=BOOK, **chosen):
    app = opened("order_book", orders=orders)
    space = app.session_state["workspace"]
    space.change(start=space.saved.scenario.settings.start, start_chosen=True, **chosen)
    return rerun(app.switch_page("pages/quote/view.py"))


def names(app):
    return [each.name for each in tables_of(app).problem.orders]


def test_a_quote_does_not_wait_for_the_search():
    app = on_monday(quote_quantity=1, quote_date=date(2027, 1, 1))
    assert not search_on(app).running
    assert figure(app, "Earliest date") == "5 Jan 2027"
    assert "cannot be met" in words(app)


def test_a_date_that_is_far_off_costs_no_more_than_the_earliest():
    app = on_monday(ORDERS_20, late_policy="fewest")
    soonest = float(figure(app, "Added cost").strip("$").replace(",", ""))
    rerun(labelled(app.date_input, "Requested date").set_value(date(2027, 6, 1)))
    assert "Yes, you can promise Tuesday 1 June 2027." in words(app)
    assert 0 < float(figure(app, "Added cost").strip("$").replace(",", "")) <= soonest


def test_a_bad_step_is_named_and_stays_in_its_box():
    app = with_picks(on_monday(), {"quote_kind": "new"})
    rerun(labelled(app.number_input, "Minutes a part of step 2").set_value(3))
    assert "Step 2: it has times, but no work centre." in words(app)
    rerun(labelled(app.selectbox, "Work centre of step 2").set_value("M"))
    assert figure(app, "Added cost") == "$240.00"
    rerun(labelled(with_picks(app, {"quote_kind": "copy"}).number_input, "Minutes").set_value(1))
    assert figure(app, "Added cost") == "$80.00"
    assert app.session_state["workspace"].settings.quote_steps[1] == TypedStep("M", None, 3)


def test_an_accepted_quote_is_withdrawn_brought_back_and_taken_over():
    app = on_monday(quote_quantity=2, quote_customer="**Acme**")
    rerun(labelled(app.button, "Accept for 5 Jan").click())
    assert "Q1: 2 of P for **Acme**, promised for Tuesday 5 January 2027" in words(app)
    assert not any(each.label.startswith("Accept") for each in app.button)
    assert names(rerun(labelled(app.button, "Withdraw").click())) == ["A", "B"]
    assert names(rerun(labelled(app.button, "Undo").click())) == ["A", "B", "Q1"]
    upload(app, "orders", BOOK + "C,P,2,2027-01-05,M,60\n")
    assert "Q1: the file now lists it as C" in words(rerun(app))
    assert names(app) == ["A", "B", "C"]


def test_a_number_that_is_taken_is_refused_and_nothing_is_lost():
    app = on_monday(quote_quantity=2, quote_order="B")
    assert 'has an order "B" already' in words(rerun(labelled(app.button, "Accept").click()))
    assert (names(app), labelled(app.text_input, "Order number").value) == (["A", "B"], "B")


def test_a_link_of_release_2_with_its_quote_open_leads_to_that_quote():
    stored = json.loads((DATA / "scenario_v2_exact.json").read_bytes())
    stored["picks"] = {"panel:quote": True, "quote_part": 0, "quote_part:text": "A new part…"}
    app = following(link_store().save(json.dumps(stored).encode(), "key", "sharer"), "schedule")
    assert app.title[0].value == "Quote"
    assert labelled(app.number_input, "Timed at").value == stored["settings"]["quote_rpm"]
    assert f"Quote for {stored['settings']['quote_quantity']} of New part" in words(app)
    again = link_store().save(to_json(app.session_state["workspace"].snapshot), "key", "sharer")
    assert following(again, "schedule").title[0].value == "Due-date scheduling"
