"""The briefing, and a planner's days, without a browser."""

from datetime import datetime, timedelta
from xml.etree import ElementTree

import pytest

from core.scenario.document import from_json
from core.shop.tables.layouts import ORDERS
from pages.shell.hosting import link_store
from pages.widgets.workspace import Workspace
from tests.dashboard import (
    figure,
    following,
    labelled,
    on_paper,
    opened,
    rerun,
    search_on,
    searched,
    shared,
    tables_of,
    upload,
    words,
)
from tests.support import DATA, ORDERS_20, ROOT

pytestmark = pytest.mark.slow

MONDAY = """order,part,quantity,due,step,work_centre,run_min
A,Axle,1,2027-01-04,10,Saw,479
B,Bush,1,2027-01-08,10,Saw,300
C,Cam,1,2027-01-15,10,Mill,60
"""


def table(app, title):
    """The cells by their columns' titles, of the table that has this one."""
    for each in app.get("html"):
        if f">{title}</th>" in each.proto.body:
            rows = ElementTree.fromstring(each.proto.body).iter("tr")
            columns = zip(*([cell.text for cell in row] for row in rows), strict=True)
            return {heading: cells for heading, *cells in columns}
    grid = next(each.value for each in app.dataframe if title.lower() in each.value)
    return {
        heading.capitalize(): list(cells.astype(object).fillna(""))
        for heading, cells in grid.items()
    }


def own_shop(page):
    app = opened("order_book", orders=MONDAY)
    app.session_state["workspace"].change(start=datetime(2099, 1, 5, 8), start_chosen=True)
    upload(app, "orders", MONDAY.replace("2027-01-04", "2099-01-05").replace("2027", "2099"))
    return searched(rerun(app.switch_page(f"pages/{page}/view.py")))


@pytest.mark.usefixtures("brief_searches")
def test_the_samples_briefing_answers_each_question_and_is_searched_once():
    app = searched(opened("home"))
    for expected in (
        "Sample shop",
        "at risk",
        "The bottleneck is Milling",
        "will run out",
        "changes of speed save",
    ):
        assert expected in words(app)
    assert (
        table(app, "Then")["Runs next"][0]
        == search_on(app).shown.on(search_on(app).shown.problem.machines[0])[0].order.name
    )
    second = opened("home")
    assert not search_on(second).running
    assert table(second, "State") == table(app, "State")
    # A grid would hold the first page up, to load pandas and its own code.
    assert not second.dataframe


def test_the_papers_example_has_a_briefing_too():
    app = on_paper("home", orders=DATA / "orders_20_overbooked.csv")
    app.session_state["workspace"].change(start=datetime(2027, 1, 4, 8))
    assert table(rerun(app), "State")["State"].count("Late") == 3


@pytest.mark.usefixtures("brief_searches")
@pytest.mark.parametrize("copies", [1, 6])
def test_late_orders_keep_their_names_and_years_and_many_get_a_grid(copies, monkeypatch):
    # Many equal orders would use up all the time that there is for a proof.
    monkeypatch.setattr("core.schedule.exact.methods._PROOF_SECONDS", 0.2)
    names = [f"{name} {n}" for n in range(copies) for name in ("<b>x</b>", "[a](b) &amp;", "$1$")]
    rows = (f"{name},1,{2025 + n % 2}-02-03,Saw,60\n" for n, name in enumerate(names))
    app = opened("order_book", orders="order,quantity,due,work_centre,run_min\n" + "".join(rows))
    app.session_state["workspace"].change(start=datetime(2027, 1, 4, 8), start_chosen=True)
    app = searched(rerun(app.switch_page("pages/home/view.py")))
    shown = table(app, "State")
    assert (sorted(shown["Order"]), len(app.dataframe)) == (sorted(names), copies > 1)
    if copies == 1:
        assert dict(zip(shown["Order"], shown["Due"], strict=True)) == {
            "<b>x</b> 0": "Mon 3 Feb 2025",
            "[a](b) &amp; 0": "Tue 3 Feb 2026",
            "$1$ 0": "Mon 3 Feb 2025",
        }


def test_no_sample_figure_stands_under_a_file_that_waits():
    app = opened("home", orders=DATA / "exports/odoo.csv")
    assert "cutting data of 3 parts" in words(app)
    assert "on time" not in words(app)


def test_a_new_export_shows_what_changed():
    app = own_shop("home")
    assert table(app, "State")["Order"] == ["A"]
    upload(app, "orders", "order,quantity\nB,many")
    assert "on time" not in words(rerun(app))
    assert "Since the plan" not in words(rerun(labelled(app.button, "Dismiss").click()))
    upload(
        app,
        "orders",
        "order,part,quantity,due,step,work_centre,run_min\nB,Bush,9,2099-01-08,10,Saw,300\nC,Cam,1,2099-01-15,10,Mill,60\nD,Disc,1,,10,Mill,5",
    )
    assert "1 newly late, 1 new, 1 finished." in words(searched(rerun(app)))
    upload(app, "orders", tables_of(app).taken[ORDERS].upload.data.decode())
    assert "1 newly late, 1 new, 1 finished." in words(searched(rerun(app)))


def test_the_first_own_orders_are_not_compared_with_the_sample():
    app = on_paper("home")
    upload(app, "orders", ROOT / "sample_data/orders.csv")
    assert "Since the plan" not in words(rerun(app))


def test_steering_keeps_as_few_late_as_the_exact_method_found():
    app = on_paper("schedule", orders=DATA / "orders_20_overbooked.csv")
    app.session_state["workspace"].change(start=datetime(2027, 1, 4, 8), search_seconds=1.0)
    assert figure(rerun(app), "On time") == "17 of 20"
    app = searched(rerun(labelled(app.slider, "Freeze").set_value(8)))
    assert figure(app, "On time") == "17 of 20"


def test_a_start_that_has_passed_is_flagged_and_a_new_export_moves_it_on():
    app = opened("home", orders=MONDAY)
    space = app.session_state["workspace"]
    now = space.settings.start
    space.change(start=now - timedelta(days=1), start_chosen=True)
    assert "A new export brings it up to date" in words(rerun(app))
    upload(app, "orders", MONDAY)
    assert space.settings.start >= now
    assert "A new export brings" not in words(rerun(app))


def test_a_link_carries_the_very_plan_even_in_the_middle_of_a_search():
    app = opened("schedule")
    app.session_state["workspace"].change(search_seconds=1.0)
    app = rerun(labelled(searched(rerun(app)).slider, "Machine rate").set_value(300))
    assert search_on(app).running
    # Closing the dialog draws the page again.
    link = rerun(shared(app)).session_state["workspace"].link
    colleague = following(link, "schedule")
    assert not search_on(colleague).running
    assert search_on(colleague).kept.dates == search_on(app).kept.dates
    assert table(colleague, "State") == table(app, "State")

    forged = link_store().load(link).replace(b'"late": true', b'"late": false')
    colleague.session_state["workspace"] = Workspace(from_json(forged, "plan.json"))
    assert "did not pass its check" in words(rerun(colleague))


def test_the_working_time_is_named_for_as_long_as_it_is_assumed():
    app = opened("schedule", orders=ORDERS_20)
    assert "Assumed: work from Mon to Fri, 08:00-16:00, and no holidays." in words(app)
    rerun(labelled(app.text_input, "Shifts").set_value("06:00-14:00"))
    assert "Assumed: no holidays." in words(app)
    assert "Assumed:" not in words(
        rerun(labelled(app.text_input, "Holidays").set_value("2027-01-06"))
    )
