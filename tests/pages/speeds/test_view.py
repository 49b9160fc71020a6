import re

import pytest

from core.schedule.kept_plan import order_keys, step_keys
from core.schedule.options.adopting import Adopted
from core.schedule.options.option import Change
from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTTERS
from pages.widgets.tables.table_set import Upload
from tests.core.shop.test_book import cutters
from tests.dashboard import (
    confirm,
    figure,
    labelled,
    on_paper,
    opened,
    rerun,
    tables_of,
    upload,
    with_picks,
    words,
)
from tests.support import ORDERS_20, OWN_SHOP, SAMPLES


def limited(app, minutes):
    rerun(labelled(app.toggle, "Limit the machine time").set_value(True))
    app.session_state["workspace"].change(speeds_makespan_min=float(minutes))
    return rerun(app)


@pytest.mark.parametrize("method", ["exact", "m2"])
def test_reference_answers(method):
    app = on_paper("speeds", orders=ORDERS_20)
    rerun(labelled(app.selectbox, "Solve with").set_value(method))
    assert (figure(app, "Total cost"), figure(app, "Saving")) == ("$13,212.93", "$626.15")
    assert "made-up" not in words(app)
    assert figure(limited(app, 4300), "Total cost") == "$13,384.89"


def test_reference_answer_with_any_whole_rpm():
    row = "Any,19.05,1,4.7,3,0.06,0.388,735.2,12.5,2,220,418,,"
    app = on_paper("speeds", cutters=f"{cutters()}\n{row}", orders=ORDERS_20)
    assert figure(app, "Total cost") == "$13,182.84"


def test_too_few_hours_show_the_fastest_plan_and_a_remedy():
    app = limited(on_paper("speeds", orders=ORDERS_20), 3000)
    assert "at least 65.16 h (3,909.21 min)" in words(app)
    assert figure(app, "Machine time") == "65.2 h"
    assert not rerun(labelled(app.button, "Allow 3,909.21 min").click()).warning


def test_a_slider_widens_to_hold_an_uploaded_value():
    yen = (SAMPLES / "cutters.csv").read_text().replace(",620,24,", ",620,3600,")
    slider = labelled(on_paper("speeds", cutters=yen).slider, "Edge cost")
    assert slider.value == 3600 < slider.max


def test_inch_display_changes_labels_but_not_the_answer():
    app = on_paper("speeds", orders=ORDERS_20)
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    assert labelled(app.slider, "Taylor C (ft/min)").value == pytest.approx(735.2 / 0.3048)
    assert figure(app, "Total cost") == "$13,212.93"


def test_tables_that_do_not_fit_yet_wait_until_they_do():
    app = opened("order_book", orders="order,quantity,volume_mm3,cutter\nA,5,900,C1")
    tables = tables_of(app)
    assert tables.problem.file == "Sample orders"
    assert "the prices of 1 cutter" in words(app)
    app = opened(
        "order_book",
        orders="order,quantity,volume_mm3,cutter\nA,5,900,C1",
        cutters=cutters("90,99,,"),
    )
    tables = tables_of(app)
    assert [len(tables.in_use[layout].rows) for layout in (ORDERS, CUTTERS)] == [1, 1]


def test_a_file_that_reads_two_ways_asks():
    app = opened("order_book", orders="order;quantity;volume_mm3\nA;5;9.125")
    confirm(app, "comma")
    assert tables_of(app).in_use[ORDERS].rows[0].values["volume_mm3"] == 9125


def test_the_template_uploads_even_after_a_book_without_cutters():
    app = opened("order_book", orders=ORDERS_20)
    tables = tables_of(app)
    tables.upload(ORDERS, Upload("template.csv", (SAMPLES / "shop/orders.csv").read_bytes()))
    assert tables.check_of(ORDERS).dropping
    tables.confirm(ORDERS)
    assert (tables.faults, len(tables.problem.cutters)) == ((), 14)


def test_own_cutters_first_lead_on_to_the_orders():
    assert "upload yours next" in words(on_paper("order_book", cutters=cutters("90,99,,")))


def own_shop():
    app = opened("speeds", **OWN_SHOP)
    labelled(app.slider, "Machine rate").set_value(90)
    return rerun(labelled(app.number_input, "Spindle's top rpm").set_value(8100.0))


def changes(app):
    return app.dataframe[0].value.to_dict("records")


def test_it_opens_on_a_short_list_for_a_sample_that_says_so():
    app = opened("speeds")
    for expected in (
        "changes of speed save about $",
        "made-up data",
        "guess that matters most",
        "cheapest wear risk is",
    ):
        assert expected in words(app)
    assert labelled(app.slider, "Wear risk").value == 10
    assert 3 <= len(changes(app)) <= 8


def test_the_papers_example_says_what_its_saving_rests_on():
    text = words(on_paper("speeds"))
    for expected in (
        "save $780.81",
        "**it may be none**",
        "these speeds save **$300**",
        "half of all edges",
        "Proved optimal",
    ):
        assert expected in text


def test_reference_answers_with_shared_wear():
    app = own_shop()
    assert [each.value.replace("\\", "") for each in app.metric[:3]] == [
        "$3,686",
        "$181 to $338",
        "36.6 h",
    ]
    assert "made-up" not in words(app)
    assert list(changes(app)[1].values())[:6] == [
        "Cover",
        "End mill 10 aluminium",
        "+8%",
        "7,500 → 8,100 rpm",
        "Per minute × 1.08",
        "300 → 260",
    ]
    assert figure(limited(app, 2150), "Total cost") == "$3,707"
    assert len(changes(app)) == 6
    rerun(labelled(app.toggle, "Limit the machine time").set_value(False))
    assert "while the largest change is 0%" in words(
        rerun(labelled(app.slider, "Largest change").set_value(0))
    )


def test_a_loaded_machine_limits_the_advice():
    app = opened(
        "speeds",
        **OWN_SHOP,
        machines="machine,rate_per_h,Max spindle speed (rpm),Bay\nVMC,90,8100,2",
    )
    assert figure(app, "Total cost") == "$3,686"
    assert 'Columns not used: "Bay"' in words(app)


def test_a_trial_goes_back_into_the_life():
    app = with_picks(own_shop(), {"panel:trial": True})
    labelled(app.number_input, "Parts per edge, row 1").set_value(3.0)
    labelled(app.button, "Use these lives").click()
    assert changes(with_picks(app, {"panel:trial": True}))[0]["parts_per_edge"] == "1.2 → 3"


def test_short_stock_is_priced_and_hopeless_stock_is_no_dead_end():
    app = own_shop()
    upload(
        app,
        "cutters",
        OWN_SHOP["cutters"]
        .read_text()
        .replace("taylor_n", "taylor_n,stock")
        .replace("65,5,0.25", "65,5,0.25,1.5"),
    )
    assert "End mill 12 is short: 1.5 in stock" in words(with_picks(app, {"cutter": "End mill 12"}))
    rerun(labelled(app.slider, "Stock").set_value(0))
    app.session_state["workspace"].change(late_policy="fewest")
    for page in ("speeds", "schedule"):
        assert "Buy 3 for this plan, or at least 2" in words(
            rerun(app.switch_page(f"pages/{page}/view.py"))
        )
        assert figure(app, "Total cost").startswith("$3,686")


def test_a_saving_that_may_be_none_says_so_in_the_headline():
    cuts = "part,cutter,cut_min,rpm,life_parts\nP,Mill,5,4000,20\nP,Drill,1,9000,"
    app = opened(
        "speeds", orders="order,part,quantity\nA,P,900", cuts=cuts, cutters="tool,price\nMill,40"
    )
    assert app.subheader[0].value.endswith("but the saving may be none.")


def test_an_order_that_outlasts_its_edge_gets_a_plan_and_a_caution():
    app = on_paper("speeds", orders="order,quantity,volume_mm3\nHuge,1,900000")
    assert app.metric
    assert "changed within the part" in words(app)


LID = {
    "orders": "order,part,quantity\nA,Lid,1000\n",
    "cutters": "cutter,edge_cost,change_min,stock\nMill,20,2,900\nTap,9,2,5\n",
    "cuts": "part,cutter,cut_min,current_rpm,life_parts\nLid,Mill,2,7500,900\nLid,Tap,1,400,\n",
}


def test_a_speed_that_no_cut_has_proven_asks_for_the_spindles_top():
    app = opened("speeds", **LID)
    assert "fastest cut, 7,500 rpm" in words(app)
    rerun(labelled(app.number_input, "Your spindle's top").set_value(8100.0))
    assert [*app.dataframe[0].value["speed"]] == ["7,500 → 8,100 rpm"]
    assert "How fast can" not in words(app)


def test_edges_of_unknown_life_are_neither_none_nor_enough():
    app = opened("speeds", **LID)
    tap = app.dataframe[-1].value.set_index("cutter").loc["Tap"]
    assert (tap.isna()["edges"], tap["not_counted"]) == (True, "Every cut")
    assert "a life: 1 of 2 cutters" in words(rerun(app.switch_page("pages/home/view.py")))


def test_a_change_that_wrong_guesses_would_undo_is_left_off_the_list():
    """An edge costs 12 minutes, so 36 minutes of life is the cheapest. Today it is 44."""
    cuts = "part,cutter,cut_min,current_rpm,life_min\nLid,Mill,2,3000,44\nLid,Drill,1,400,900\n"
    cuts += "Lid,Spot,1,9000,\n"
    tables = LID | {"cuts": cuts, "cutters": LID["cutters"].replace("Tap", "Drill")}
    app = with_picks(opened("speeds", **tables), {"panel:unchanged": True})
    listed, left = (each.value for each in app.dataframe[:2])
    assert ([*listed["cutter"]], [*left["why"]][:1]) == (
        ["Drill"],
        ["+5% pays only if the guesses are right"],
    )


def test_a_noted_doubt_leaves_the_page_but_not_the_report():
    app = opened("speeds", **LID | {"cutters": "cutter,price\nMill,0\nTap,9\n"})
    doubt = app.text[1].value
    assert "free" in doubt
    shown = words(app).count(doubt)
    assert words(rerun(labelled(app.button, "Noted").click())).count(doubt) == shown - 1
    assert doubt in [getattr(each, "words", "") for each in app.session_state["report"].blocks]


def test_short_stock_is_set_against_buying_here_and_on_home():
    """At 2 a minute, 48 an edge and no time to change it, today's 72 minutes are the cheapest."""
    app = opened(
        "speeds",
        orders="order,part,quantity\nA,Lid,360\n",
        cutters="cutter,edge_cost,change_min,stock\nMill,48,0,7.3\n",
        cuts="part,cutter,cut_min,current_rpm,life_min\nLid,Mill,2,3000,72\n",
    )
    # 90% takes 7.29 edges, and costs 1,440 / 0.9 + 48 * 7.29 = 1,949.92 against 1,920.
    for said in (words(app), words(rerun(app.switch_page("pages/home/view.py")))):
        assert "lasts only at slower speeds than today's: Mill" in said
        assert "Buying 3 edges of Mill would save a further $30" in said


def adopting(app, *changes):
    app.session_state["workspace"].change(adopted=tuple(map(Adopted, changes)))
    return rerun(app)


def test_adopted_edges_end_the_shortage():
    app = with_picks(opened("speeds"), {"cutter": "End mill 10 stainless"})
    edges = next(each.value for each in app.dataframe if "stock" in each.value)
    short = float(int(edges.set_index("cutter")["edges"]["End mill 10 stainless"]))
    plenty = figure(rerun(labelled(app.slider, "Stock").set_value(50.0)), "Total cost")
    assert "is short" in words(rerun(labelled(app.slider, "Stock").set_value(short)))
    assert figure(app, "Total cost") != plenty
    assert "is short" not in words(adopting(app, Change("tools")))
    assert figure(app, "Total cost") == plenty


def test_a_step_that_was_sent_outside_gets_no_speeds():
    app = opened("speeds")
    assert "Hinge lug" in {row["part"] for row in changes(app)}
    orders = tables_of(app).problem.orders
    steps = [
        (key, step)
        for key, order in zip(order_keys(orders), orders, strict=True)
        for step in step_keys(order) * (order.part == "Hinge lug")
    ]
    adopting(app, *(Change("outside", amount=2, step=each) for each in steps))
    assert "Hinge lug" not in {row["part"] for row in changes(app)}


def test_adopted_faster_speeds_lead_to_the_schedule():
    app = adopting(opened("speeds"), Change("speeds", amount=10))
    assert any("adopted faster" in each.proto.label for each in app.get("page_link"))


@pytest.mark.parametrize("open_page", [opened, on_paper])
def test_no_slider_at_its_ends_gives_an_absurd_or_a_negative_saving(open_page):
    app = open_page("speeds")
    for label in [each.label for each in app.slider if not each.label.startswith("Time for")]:
        slider = labelled(app.slider, label)
        for value in (slider.min, slider.max, slider.value):
            rerun(labelled(app.slider, label).set_value(value))
            assert not re.search(r"\$\d{3},\d{3}|,\d{3},\d{3}|\b(nan|inf)\b", words(app))
            assert app.error if not app.metric else app.metric[1].label == "Saving"


@pytest.mark.parametrize(("taylor_c", "is_known"), [(118, False), (120, True)])
def test_constants_that_give_today_under_two_minutes_give_no_life(taylor_c, is_known):
    """At 100 m/min and an n of 0.25, two minutes need a C of 118.9."""
    app = opened(
        "speeds",
        orders="order,part,quantity\nA,Lid,360\n",
        cutters=f"cutter,edge_cost,taylor_c_m_min,taylor_n\nMill,48,{taylor_c},0.25\n",
        cuts="part,cutter,cut_min,current_speed_m_min\nLid,Mill,0.5,100\n",
    )
    assert ("until you say how long edges last" in words(app)) != is_known
