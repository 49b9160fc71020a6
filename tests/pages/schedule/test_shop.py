import pytest

from core.api import Change, Option
from core.scenario.options import adopting
from tests.dashboard import (
    confirm,
    labelled,
    opened,
    rerun,
    search_on,
    searched,
    tables_of,
    with_picks,
    words,
)

pytestmark = pytest.mark.slow


def total(app):
    return search_on(app).shown.timing.total


def test_the_plan_improves_and_a_slider_move_starts_from_it():
    app = opened("schedule")
    dispatched = total(rerun(labelled(app.slider, "Search for").set_value(1)))
    assert labelled(app.button, "Stop")
    improved = total(searched(app))
    assert improved < dispatched
    for expected in ("Not proved", "than the usual way", "The bottleneck is Milling"):
        assert expected in words(app)
    assert (
        total(rerun(labelled(app.slider, "Cost of a day late").set_value(475))) <= improved + 1e-6
    )


def test_a_link_with_the_former_panel_of_remedies_open_shows_the_plan():
    app = with_picks(opened("schedule"), {"panel:remedies": True})
    assert not app.exception
    assert "The bottleneck is Milling" in words(app)


@pytest.mark.parametrize("page", ["home", "schedule", "quote"])
def test_an_adopted_machine_is_planned_with_until_it_is_dropped(page):
    app = opened(page)
    space, machine = app.session_state["workspace"], Option([Change("machine", "Milling")])
    space.change(adopted=adopting(space.scenario, machine))
    assert words(rerun(app)).count("Adopted: Add a machine at Milling.") == 1
    assert search_on(app).shown.problem.machines[-1].name == "New Milling"
    assert "Adopted" not in words(rerun(labelled(app.button, "Drop").click()))
    assert search_on(app).shown.problem.machines[-1].name != "New Milling"


def test_a_time_without_a_unit_is_settled_by_one_click():
    app = opened("order_book", orders="order,quantity,work_centre,Run Time\nA,10,X,3\n")
    confirm(app, "run_s")
    assert tables_of(app).problem.orders[0].steps[0].places[0].run_min == pytest.approx(0.05)
    assert "but no cuts" in words(rerun(app.switch_page("pages/speeds/view.py")))


ROUTED = "order,part,quantity,due,work_centre,run_min\n"


def test_a_working_day_without_a_shift_is_pointed_out():
    app = opened("schedule", orders=f"{ROUTED}A,P,1,2027-01-04,M,6\n")
    change = app.session_state["workspace"].change
    change(shifts="mon-fri 07:00-16:00")
    assert "No work is planned" not in words(rerun(app))
    change(working_days=("Mon", "Sat"))
    assert "No work is planned on Sat" in words(rerun(app))


def test_the_dispatch_list_gives_a_feed_with_each_rpm():
    app = opened(
        "schedule",
        orders=f"{ROUTED}A,P,50,,M,10\n",
        cutters="cutter,edge_cost,change_min\nT,30,0\n",
        cuts="part,cutter,cut_min,current_rpm,life_min,feed_mm_min\nP,T,8,1000,400,200\nP,U,1,5000,,\n",
    )
    settings = next(each.value for each in app.dataframe if "feed" in each.value)
    assert list(settings.iloc[0][["speed", "feed"]]) == ["1,000 → 1,200 rpm", "200 → 240 mm/min"]
