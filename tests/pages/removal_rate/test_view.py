import pytest

from core.api import NoPlanError, run_scenario
from core.scenario.document import to_json
from core.scenario.scenario import Snapshot
from tests.dashboard import figure, labelled, opened, rerun, words

ORDERS = "order,part,quantity\nA,Lid,100"
CUTTERS = "cutter,edge_cost,taylor_n\nEnd mill 12,60,0.175"
CUTS = "part,cutter,cut_min,current_rpm,current_feed_mm_min\nLid,End mill 12,4,3000,600"


def run_on(app, folder):
    file = folder / "scenario.json"
    file.write_bytes(to_json(Snapshot(app.session_state["workspace"].scenario)))
    return run_scenario(file, "removal_rate")


def test_the_papers_example_and_a_better_limit():
    app = opened("removal_rate")
    for expected in (
        "Run at a steady 100.2 cm³/min",
        "output falls from 504 to 308 parts an hour** and an hour earns $798 more",
        "Keep the rate limit",
        "below the handbook",
    ):
        assert expected in words(app)
    assert len(app.dataframe[-1].value) == 1
    rerun(labelled(app.slider, "Rate limit").set_value(190.0))
    assert "A rate limit of 163.9 cm³/min does better" in words(app)
    rerun(labelled(app.button, "Use this limit").click())
    assert figure(app, "Profit per hour") == "$1,930.84"
    rerun(labelled(app.number_input, "Parts required").set_value(900.0))
    assert "This plan makes the most, 503.8" in words(app)
    rerun(labelled(app.number_input, "Parts required").set_value(400.0))
    assert "falls from 504 to 400" in words(app)


def test_where_the_paper_would_wait_the_page_says_so_and_advises_as_python_does(tmp_path):
    app = opened("removal_rate")
    rerun(labelled(app.slider, "Rate limit").set_value(15.0))
    assert "stops making sense" in words(app)
    hourly = run_on(app, tmp_path)["advice"]["profit_per_hour"]
    assert figure(app, "Profit per hour") == f"${hourly:,.2f}"
    rerun(labelled(app.button, "Use this limit").click())
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    rerun(labelled(app.slider, "Holding cost").set_value(2.0))
    assert app.subheader[0].value.startswith("Ramp from 5.00 in³/min to 6.19")
    assert len(app.dataframe[-1].value) > labelled(app.number_input, "Steps in the ramp").value
    rerun(labelled(app.slider, "Price per part").set_value(1.0))
    assert "not worth cutting" in words(app)
    assert not app.metric


def test_a_shops_own_cut_needs_only_its_life(tmp_path):
    app = opened("removal_rate", orders=ORDERS, cutters=CUTTERS, cuts=CUTS)
    assert "how many parts does an edge last" in words(app)
    rerun(labelled(app.number_input, "Parts per edge").set_value(50.0))
    assert "Raise the feed to 120%, from 600 to 720 mm/min, and save about $105" in words(app)
    assert "5 min to change this edge are a guess" in words(app)
    assert "Sample" not in words(app)
    assert run_on(app, tmp_path)["saving"] == pytest.approx(105.33, abs=0.01)


def test_a_shop_without_cuts_is_told_what_would_give_one(tmp_path):
    app = opened("removal_rate", orders="order,quantity,step,work_centre,run_min\nA,6,1,Mill,7")
    assert "Drop the NC programs" in words(app)
    assert not app.metric
    with pytest.raises(NoPlanError, match="Drop the NC programs"):
        run_on(app, tmp_path)
    assert "cuts into the order book" in app.get("page_link")[-1].label
