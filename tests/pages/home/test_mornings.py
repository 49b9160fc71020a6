"""Monday's and Tuesday's exports on the pages."""

from datetime import date, datetime

import pytest

from core.scenario.document import from_json, to_json
from core.schedule.analysis.changes import changes_between
from core.schedule.keeping import kept
from core.schedule.mornings import with_plan
from core.schedule.steering import Back
from core.shop.settings import BOOK
from core.shop.tables.layouts import ORDERS
from tests.core.scenario.test_quoting import HEAD, accept, vise
from tests.dashboard import (
    labelled,
    opened,
    rerun,
    search_on,
    searched,
    tables_of,
    upload,
    with_picks,
    words,
)
from tests.support import DATA

from .test_view import table

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]


@pytest.fixture
def uploaded(monkeypatch):
    def uploaded(app, file, day, *, without=()):
        now = datetime(2027, 1, day, 8)
        monkeypatch.setattr("pages.widgets.workspace.visitors_time", lambda: now)
        content = file if "\n" in file else DATA / f"days/{file}.csv"
        upload(app, "orders", content, confirmed=False)
        tables_of(app).read_again(ORDERS, skip_rows={"orders": without})
        tables_of(app).confirm(ORDERS)
        return searched(rerun(app))

    return uploaded


def fates(app):
    changes = table(app, "Change")
    gone = "Finished", "On hold", "Left out", "Missing"
    pairs = zip(changes["Order"], changes["Change"], strict=True)
    return {order.split()[0]: kind for order, kind in pairs if kind in gone}


def test_every_export_of_tuesday_is_compared_with_monday(uploaded):
    app = uploaded(uploaded(opened("home"), "monday", 4), "tuesday", 5)
    space, usual = app.session_state["workspace"], {"J1015": "Finished", "J1016": "On hold"}
    right, history = search_on(app).kept, space.plans.history
    assert fates(app) == usual
    assert "2 due dates and 1 quantity have changed." in words(app)
    assert "By the due date: 0 of 1. By the safe date first given:" in words(app)

    assert fates(uploaded(app, "tuesday_bad_cell", 5, without={38})) == usual | {
        "J1011": "Left out"
    }
    assert "12 missing" in words(uploaded(app, "one_customer_only", 5))
    assert "1 order finished" in words(app)
    stored = from_json(to_json(space.snapshot), "")
    assert stored.plans == space.plans
    orders = tables_of(uploaded(app, "tuesday", 5)).problem.orders
    assert stored.plans.to_go_on_from(orders) == right
    assert (search_on(app).kept, {*space.plans.history}) == (right, {*history})

    assert "Since the plan of Mon 4 Jan" in words(uploaded(app, "tuesday_corrected", 5))
    assert fates(app) == usual
    stored = from_json(to_json(space.snapshot), "")
    assert stored.scenario[BOOK].absent == (("J1016", "FLANGE-9", "held"),)


@pytest.mark.parametrize(("name", "day"), [("B", 4), ("B", 5), ("Q1", 5)])
def test_a_quote_that_the_export_takes_over_is_the_same_order(uploaded, name, day):
    book = HEAD + vise("A", 2, "2027-01-29")
    app = uploaded(opened("home"), book, 4)
    space = app.session_state["workspace"]
    space.change(quote_quantity=9)
    terms, scenario, plan = accept(space.scenario, {"quote_part:text": "Vise"})
    space[BOOK].enter(*(scenario.tables[layout] for layout in BOOK.layouts))
    space.plans = with_plan(space.plans, kept(plan), plan.problem)
    searched(rerun(app))
    for more in ("", vise("C", 1)):
        uploaded(app, book + vise(name, 9, terms.date) + more, day)
        assert "Since the plan of Mon 4 Jan" in words(app)
        changes = changes_between(space.plans.before_export, search_on(app).kept)
        assert {e.order for e in changes if not (e.before and e.now)} <= {"C Vise", "Cj Jaw"}
        history = {e.order: (e.given_on.day, e.done_by) for e in space.plans.history}
        assert history == {"A Vise": (4, None), f"{name} Vise": (4, None)}


def test_a_typed_day_outlives_the_export_and_lapses_when_the_work_is_back(uploaded):
    app = with_picks(uploaded(opened("schedule"), "monday", 4), {"panel:outside": True})
    assert table(app, "Back on")["Back on"] == ["Fri 8 Jan"]
    labelled(app.date_input, "Back on").set_value(date(2027, 1, 12))
    app = searched(rerun(labelled(app.button, "Plan with this day").click()))
    space = app.session_state["workspace"]
    assert space.settings.backs == (Back("J1002 SHAFT-22", "30", date(2027, 1, 12)),)
    assert from_json(to_json(space.snapshot), "").scenario.settings.backs == space.settings.backs

    uploaded(uploaded(app, "one_customer_only", 5), "tuesday", 5)
    assert table(app, "Back on")["Back on"] == ["Fri 8 Jan", "Tue 12 Jan"]
    assert "step 30: back on Tue 12 Jan" in words(app)
    returned = (DATA / "days/tuesday.csv").read_text().replace("4,0,Started", "4,80,Complete")
    assert "back on Tue 12 Jan" not in words(uploaded(app, returned, 6))
    assert table(app, "Back on")["Order"] == ["J1001 BRKT-100"]
