import pytest

from core.scenario.document import checked_json, from_json
from core.scenario.packing import unpacked
from core.turning.limits import LIMITS
from core.turning.settings import SHOP
from pages.order_book.desk import Desk
from pages.turning.charts import _LIMIT_LINES
from tests.core.turning.test_commands import KAYAN_JOB, KAYAN_TOOLS
from tests.dashboard import figure, labelled, on_paper, opened, rerun, upload, with_picks, words
from tests.support import DATA, SAMPLES


def test_the_worked_example_on_the_turning_page():
    app = on_paper("turning", tools=KAYAN_TOOLS, operations=KAYAN_JOB)
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    rerun(labelled(app.slider, "Power (hp)").set_value(10.0))
    row = app.dataframe[0].value.iloc[0]
    found = row["minutes"], row["speed_ft_min"], row["cost"]
    assert found == pytest.approx((0.98157, 311.01, 0.83298), rel=2e-5)
    rerun(labelled(app.toggle, "Limit the cutting time").set_value(True))
    rerun(labelled(app.slider, "Available minutes").set_value(0.6))
    assert figure(app, "Cutting time") == "0.60 min"


def test_the_heuristics_are_compared_and_can_be_chosen():
    app = opened("turning")
    rerun(labelled(app.toggle, "Limit the cutting time").set_value(True))
    assert len(with_picks(app, {"heuristics": True}).dataframe[-1].value) == 4
    labelled(app.selectbox, "Solve with").set_value("knapsack")
    assert "This is a heuristic's plan" in words(with_picks(app, {"heuristics": True}))


def test_it_opens_on_a_shaft_and_the_paper_is_one_click_away():
    app = opened("turning")
    assert "against today's" in words(app)
    assert "no feed limit" not in words(app)
    assert (figure(app, "Total cost"), figure(app, "Cutting time")) == ("$367", "230 min")
    assert app.metric[0].proto.delta_description.endswith("$443. Both omit tool changes")
    assert "relaxing **change in feed** by 1% saves about" in words(app)
    assert "the speed rises to make up the time" in words(app)
    rerun(labelled(app.radio, "Control").set_value("linuxcnc"))
    assert app.dataframe[1].value["feed_block"][0] == "G95 F0.360"
    cost = figure(app, "Total cost")
    assert "no feed limit" in words(rerun(labelled(app.button, "The paper's example").click()))
    assert figure(rerun(labelled(app.button, "The sample shaft").click()), "Total cost") == cost


def test_the_largest_change_is_the_speeds_pages_and_the_safe_limits_can_be_dropped():
    app = rerun(labelled(opened("turning").slider, "Largest change").set_value(0.0))
    assert app.session_state["workspace"].settings.max_change == 0
    assert figure(app, "Total cost") == "$443"
    assert "Today's speeds and feeds are the best" in words(app)
    rerun(labelled(app.toggle, "Limit the cutting time").set_value(True))
    with_picks(app, {"heuristics": True})
    rerun(labelled(app.toggle, "Limit the cutting time").set_value(False))
    rerun(labelled(app.toggle, "Keep to safe limits").set_value(False))
    assert (figure(app, "Total cost"), "safe limits are off" in words(app)) == ("$343", True)
    upload(app, "operations", SAMPLES / "shop" / "operations.csv")
    assert figure(rerun(app), "Total cost") == "$443"


def test_each_limit_has_a_line_of_its_own():
    assert len({_LIMIT_LINES[name] for name in LIMITS}) == len(LIMITS)


def test_a_fit_from_the_tool_life_page_goes_into_an_insert():
    records = "speed_m_min,life_min\n200,31\n200,29\n250,10.2\n250,9.5\n300,4\n300,3.9\n"
    app = with_picks(opened("tool_life", life_tests=records), {"panel:into_insert": True})
    labelled(app.button, "Put this life into the insert").click()
    with_picks(app, {"panel:into_insert": True})
    app = with_picks(app.switch_page("pages/turning/view.py"), {"panel:tool_constants": True})
    assert labelled(app.slider, "Taylor n").value == pytest.approx(0.2, abs=0.005)
    assert 8 < labelled(app.slider, "Catalogue life").value < 10


def with_programs(app, *files):
    desk = app.session_state["workspace"].scratch.setdefault("programs", {})["own"] = Desk()
    desk.take((file.name, file.read_bytes()) for file in files)
    return rerun(app)


def test_shop14s_lathe_program_starts_both_pages():
    shop = SAMPLES / "shop14"
    files = {"orders": "open_jobs_mon", "machines": "work_centers", "cutters": "tool_prices"}
    app = opened("turning", **{table: shop / f"{file}.csv" for table, file in files.items()})
    assert "drop a lathe program" in app.get("page_link")[-1].label
    assert not with_programs(app, *(shop / "nc").iterdir()).number_input
    rerun(labelled(app.button, "Plan its cuts").click())
    space = app.session_state["workspace"]
    chosen, turned = space.settings, space[SHOP].problem
    assert (chosen.batch_size, chosen.lathe_max_rpm) == (80, 4000)
    assert [each.max_rpm for each in turned.operations] == [2500, 2500]
    assert app.dataframe[0].value["today"].tolist() == ["550 at 0.012", "700 at 0.005"]
    assert chosen.lathe_rate_per_min == pytest.approx(85 / 60)
    # Ten inserts of four edges each.
    assert [tool.cost for tool in turned.tools] == pytest.approx([132 / 40, 188 / 40])
    assert from_json(checked_json(space.snapshot), "saved").scenario[SHOP] == turned
    for page in ("turning", "allocation"):
        shown = words(rerun(app.switch_page(f"pages/{page}/view.py")))
        assert ("Sample" in shown, "from BA-220 OP20.nc" in shown) == (False, True)
        assert "Guessed until you fill it in: a life of 15 min" in shown
        assert "Plan its cuts" not in [each.label for each in app.button]


def test_a_program_alone_asks_for_the_parts_and_the_price_and_can_be_undone():
    app = with_programs(on_paper("allocation"), DATA / "edits/shaft_g96.nc")
    labelled(app.number_input, "Parts (a guess)").set_value(40)
    labelled(app.number_input, "Price of an edge").set_value(5.0)
    space = rerun(labelled(app.button, "Plan its cuts").click()).session_state["workspace"]
    assert (space.settings.batch_size, space[SHOP].problem.tools[0].cost) == (40, 5)
    assert "sidebar: lathe rate, power, top rpm." in words(app)
    assert "fill in their stock" in words(app)
    assert figure(rerun(labelled(app.button, "Undo").click()), "Total cost") == "$122.08"


def test_a_program_gives_more_feed_only_to_its_roughing():
    app = with_programs(opened("turning"), DATA / "edits/shaft_g96.nc")
    rerun(labelled(app.button, "Plan its cuts").click())
    rough, finish = app.dataframe[0].value["feed_in_rev"]
    assert rough > 0.013
    assert finish == pytest.approx(0.006)
    assert app.dataframe[1].value["feed_block"][1] == "G99 F0.0060"


def test_a_program_leaves_the_lathes_top_speed_and_sets_own_tables_aside():
    own = {"tools": DATA / "advice/turn_tools.csv", "operations": DATA / "advice/turn_ops.csv"}
    app = with_programs(opened("turning", **own), DATA / "edits/shaft_g96.nc")
    app.session_state["workspace"].is_own = True
    app.session_state["earlier_work"] = {}
    rerun(labelled(app.slider, "Top rpm").set_value(1500.0))
    rerun(labelled(app.button, "Plan its cuts").click())
    assert app.dataframe[0].value["rpm"].max() == pytest.approx(1500)
    (last,) = app.session_state["earlier_work"].values()
    assert "Finish seat" in str(unpacked(last.text).snapshot.scenario[SHOP].operations)
