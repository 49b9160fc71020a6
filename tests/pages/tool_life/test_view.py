import pytest

from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTS, CUTTERS
from core.tool_life.fit import fit_life
from pages.widgets.tables.table_set import Upload
from tests.core.tool_life.test_tool_life import WORN
from tests.dashboard import figure, labelled, opened, rerun, tables_of, with_picks, words
from tests.support import ORDERS_20, OWN_SHOP

STABLE_SPEEDS = {"tab:tool_life": "Stable speeds"}


def test_one_click_changes_the_cutter_and_plans_flag_untested_speeds():
    before = figure(opened("speeds"), "Total cost")
    app = opened(
        "tool_life",
        life_tests="speed_m_min,life_min\n300,15\n320,12.1\n340,9.7\n360,8",
    )
    rerun(labelled(app.button, "Put these constants").click())
    assert "now has these constants" in app.success[0].value
    rerun(labelled(with_picks(app, STABLE_SPEEDS).button, "Put these speeds").click())
    assert "now has these speeds" in app.success[0].value
    for page in ("speeds", "schedule"):
        rerun(app.switch_page(f"pages/{page}/view.py"))
        assert "outside the speeds at which their cutter was tested" in words(app)
        assert page == "schedule" or figure(app, "Total cost") != before


def test_the_sample_shows_one_share_of_the_median_and_few_digits():
    app = opened("tool_life")
    assert words(app).count("of the median") == 1
    assert list(app.dataframe[0].value.iloc[-1])[:3] == ["Wear shape", "7.6", "5.0"]


def test_the_page_takes_worn_records_and_explains_a_refusal():
    rows = (
        f"{v},{t},{w}" for v, t, w in zip(WORN.speed_m_min, WORN.minutes, WORN.worn, strict=True)
    )
    app = opened("tool_life", life_tests="\n".join(["speed_m_min,cut_min,worn", *rows]))
    assert figure(app, "Taylor n") == f"{fit_life(WORN).taylor_n.value:.3f}"
    assert "too few" in words(opened("tool_life", life_tests="speed_m_min,life_min\n9,9\n20,3"))


def test_a_fit_outlasts_an_upload_and_samples_stay_out_of_real_cutters():
    app = rerun(
        labelled(
            opened("tool_life", life_tests="speed_m_min,life_min\n200,30").button,
            "Put these constants",
        ).click()
    )
    tables = tables_of(app)
    tables.upload(ORDERS, Upload("orders.csv", ORDERS_20.read_bytes()))
    assert "tested_min_speed_m_min" in tables.in_use[CUTTERS].rows[0].values
    assert "Free of chatter" in words(with_picks(app, STABLE_SPEEDS))
    assert not [button for button in app.button if button.label.startswith("Put these speeds")]


def test_sample_results_never_stand_under_a_users_cutter():
    app = opened("tool_life", **OWN_SHOP)
    assert "18 records for a made-up face mill" in words(app)
    assert "End mill 12" not in words(app)
    assert "Face mill 63" not in words(app)


def test_each_tool_has_its_own_records_and_one_speed_will_do():
    records = "cutter,speed_m_min,life_min\nDrill 8.5,80,200\nend mill 12,94,16\nend mill 12,94,64"
    app = opened("tool_life", **OWN_SHOP, life_tests=records)
    assert (labelled(app.selectbox, "Cutter").value, figure(app, "Median life")) == (
        "End mill 12",
        "32.0 min",
    )
    assert "Taylor n is a guess" in words(app)
    rerun(labelled(app.number_input, "Diameter").set_value(12.0))
    rerun(labelled(app.button, "Put these constants").click())
    assert tables_of(app).problem.cutters[1].taylor_c_m_min == pytest.approx(94 * 32**0.25)
    assert (
        figure(rerun(labelled(app.selectbox, "Cutter").set_value("Drill 8.5")), "Median life")
        == "200.0 min"
    )
    assert "No record names this cutter" in words(
        rerun(labelled(app.selectbox, "Cutter").set_value("Tap M10"))
    )


def test_a_fit_replaces_a_guessed_life_of_an_insert_and_outlasts_a_price_list():
    cuts = "part,cutter,cut_min,current_speed_m_min,current_rpm,life_parts,tried\n"
    app = opened(
        "tool_life",
        orders="order,part,quantity\nA,P,9\n",
        cutters="cutter,edge_cost\nCNMG,3\n",
        cuts=f"{cuts}P,CNMG,2,200,,10,\nP,CNMG,1,250,,20,yes\nP,CNMG,1,,600,30,\n",
        life_tests="speed_m_min,life_min\n200,30\n220,21\n250,12",
    )

    def lives():
        return [row.values.get("life_parts") for row in tables_of(app).in_use[CUTS].rows]

    rerun(labelled(app.button, "Put these constants").click())
    assert lives() == [None, 20, 30]
    rerun(labelled(app.button, "Undo").click())
    assert lives() == [10, 20, 30]
    rerun(labelled(app.button, "Put these constants").click())
    tables_of(app).upload(CUTTERS, Upload("prices.csv", b"cutter,edge_cost\nCNMG,4\n"))
    (cutter,) = tables_of(app).problem.cutters
    assert (cutter.edge_cost, cutter.tested_max_speed_m_min) == (4, 250)


def test_a_cutters_wild_constants_give_no_life_of_centuries():
    app = opened("speeds")
    rerun(labelled(app.slider, "Taylor C").set_value(2000.0))
    rerun(labelled(app.slider, "Taylor n").set_value(0.1))
    life = labelled(rerun(app.switch_page("pages/tool_life/view.py")).metric, "Median life")
    assert life.proto.delta_description == "Cutter now: over 1,000 h"
