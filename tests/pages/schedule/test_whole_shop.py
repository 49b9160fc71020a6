"""People, assemblies, deliveries and lights-out hours on the page."""

from datetime import datetime

import pytest

from core.scenario.planning import effort_of, shop_of
from core.schedule.keeping import kept
from core.schedule.problem import Problem
from core.schedule.search.parameters import Effort
from core.schedule.solve import solve
from core.shop.tables.layouts import ORDERS
from core.shop.tables.people import PEOPLE
from pages.home.dropped import layout_of
from pages.widgets.tables.table_set import Upload
from tests.dashboard import (
    figure,
    labelled,
    opened,
    rerun,
    search_on,
    searched,
    tables_of,
    upload,
    words,
)
from tests.small_shop import FILES
from tests.support import SAMPLES

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

LOTS = ["P2 Pin, due 2027-01-04", "P2 Pin, due 2027-01-15"]


def planned(**changed):
    app = opened("order_book", **FILES | changed)
    app.session_state["workspace"].change(start=datetime(2027, 1, 4, 8), start_chosen=True)
    return searched(rerun(app.switch_page("pages/schedule/view.py")))


def grid(app, heading):
    return next(each.value for each in app.dataframe if heading in each.value)


def test_a_sub_job_counts_in_no_headline_and_is_named_as_the_cause():
    app = planned()
    assert "3 orders, 1 sub-job" in words(app)
    assert figure(app, "On time") == "2 of 3"
    assert "Without a due date" not in words(app)
    assert "F1-1" in grid(app, "reason")["reason"][0]


def test_the_dispatch_list_names_the_people_and_can_be_had_for_one():
    app = rerun(labelled(planned().selectbox, "Machine or person").select("Mill"))
    assert list(grid(app, "run_by").iloc[0][["set_up_by", "run_by"]]) == ["Sam", "Olga"]
    own = grid(rerun(labelled(app.selectbox, "Machine or person").select("Sam (person)")), "work")
    assert own[["work", "machine"]].to_numpy().tolist() == [["Set up", "Mill"], ["Set up", "Lathe"]]


def test_the_check_screen_tells_the_lots_of_an_order_apart():
    app = planned()
    upload(app, "orders", FILES["orders"].replace("order,", "Job,", 1), confirmed=False)
    app = rerun(app.switch_page("pages/order_book/view.py"))
    assert labelled(app.selectbox, "Order").options[-2:] == LOTS


def test_the_sample_names_the_tool_that_will_not_last_the_night():
    app = searched(opened("schedule"))
    assert set(grid(app, "lasts_h")["cutter"]) == {"Parting insert"}
    assert "with nobody there" in words(app)


def test_the_page_ends_at_the_plan_that_solve_gives():
    app = searched(opened("schedule"))
    scenario = app.session_state["workspace"].scenario
    seconds = effort_of(scenario).seconds
    problem = Problem(*shop_of(scenario, None))
    assert search_on(app).kept == kept(solve(problem, Effort(seconds, work=1e5 * seconds)))


def test_a_plan_from_before_the_people_were_given_is_not_kept_to():
    app = searched(opened("schedule", orders=FILES["orders"]))
    upload(app, "people", FILES["people"])
    assert search_on(rerun(app)).shown.problem.rules.steering.last is None


def test_outside_work_goes_on_during_the_vendors_days():
    orders = "order,quantity,step,work_centre,run_min,wait_days\nA,1,10,M,480,\nA,1,20,,,2\n"
    app = opened("schedule", orders=orders)
    app.session_state["workspace"].change(start=datetime(2027, 1, 8, 8), start_chosen=True)
    assert search_on(rerun(app)).shown.jobs[0].end.date() == datetime(2027, 1, 12).date()
    rerun(labelled(app.button_group, "Vendors' days").select("Sat"))
    assert search_on(app).shown.jobs[0].end.date() == datetime(2027, 1, 11).date()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("orders", FILES["orders"].replace("2027-01-04,,", "2027-01-04,F1-1,"), "go into"),
        ("people", "person,work_centres,shifts\nOlga,Mill,18:00-22:00\n", "Nobody who may"),
        ("people", "person,work_centres\nOlga,Mil\n", '"Mil"'),
    ],
    ids=["a loop", "nobody", "an unknown centre"],
)
def test_a_shop_that_cannot_be_gets_one_fault_and_nothing_is_lost(name, content, cause):
    app = planned()
    upload(app, name, content)
    tables = tables_of(app)
    page = "home" if tables.faults or tables.checks else "schedule"
    app = rerun(app.switch_page(f"pages/{page}/view.py"))
    assert len(app.error) == 1
    assert sum(cause in each.value for each in app.text) == 1
    layout = ORDERS if name == "orders" else PEOPLE
    assert len(tables.entered[layout].rows) == content.count("\n") - 1
    assert len(tables.problem.orders) == 4
    upload(app, name, FILES[name])
    assert "2 of 3 orders on time" in words(searched(rerun(app)))


@pytest.mark.parametrize(
    ("file", "table"),
    [
        ("employees", "people"),
        ("work_centers", "machines"),
        ("deliveries", "deliveries"),
        ("open_jobs_tue", "orders"),
        ("tool_prices", "orders"),
    ],
)
def test_home_tells_which_table_a_file_is(file, table):
    tables = tables_of(opened("order_book", orders=SAMPLES / "shop14/open_jobs_mon.csv"))
    dropped = Upload("export.csv", (SAMPLES / f"shop14/{file}.csv").read_bytes())
    assert layout_of(tables, dropped).name == table


def test_a_short_list_of_orders_is_not_taken_for_deliveries():
    tables = tables_of(opened("order_book", orders=FILES["orders"]))
    dropped = Upload("export.csv", b"order,quantity,due\nF1,1,2027-01-04\nP2,9,2027-01-05\n")
    assert layout_of(tables, dropped) is ORDERS
