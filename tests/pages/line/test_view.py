import json

import pytest

from tests.dashboard import figure, labelled, on_paper, opened, rerun, with_picks, words
from tests.support import DATA, SAMPLES, command_json


def test_the_page_finds_the_cycle_and_the_buffers_for_an_output():
    app = opened("line")
    assert labelled(app.slider, "Machine rate").label.replace("\\", "").endswith("($ per hour)")
    assert "Counting breakdowns and waits, it makes 55.0 parts an hour" in words(app)
    notes = [each.proto.delta_description for each in app.metric]
    assert notes[1].startswith("At 51.4 s: ")
    assert notes[2].endswith("% less than at 51.4 s")
    assert "Station sequence" in [each.label for each in app.expander]
    assert "<b>4. Bore and</b><br><b>ream</b>" in str(
        json.loads(app.get("plotly_chart")[1].proto.spec)
    )
    assert "Taylor n" not in [each.label for each in app.slider]
    assert labelled(with_picks(app, {"panel:station_constants": True}).slider, "Taylor n")
    rerun(labelled(app.number_input, "Parts per hour wanted").set_value(68.0))
    assert "cannot be counted on for 68" in words(app)
    assert "buffer places in all would give it" in words(app)
    rerun(labelled(app.number_input, "Buffer places").set_value(150))
    assert app.dataframe[0].value["buffer"].sum() == 150
    assert float(figure(app, "Parts per hour").split()[0]) > 67.7
    assert "Adapting to breakdowns" in words(with_picks(app, {"panel:simulation": True}))


def test_the_thesis_is_one_click_away_and_takes_another_line():
    app = on_paper("line")
    assert figure(app, "Cycle time") == "13.94 min"
    assert "no measurable difference" in words(app)
    rerun(app.multiselect[0].set_value(["turning", "drilling"]))
    assert figure(app, "Cycle time") == "12.29 min"
    assert "2 to 20 stations" in words(rerun(app.multiselect[0].set_value(["turning"])))


def test_what_would_help():
    app = with_picks(opened("line"), {"panel:line_changes": True})
    more = app.dataframe[1].value.set_index("change")["more_parts"]
    assert more["Every buffer has 2 places"] < 0 < more["Drill fails half as often"]


def test_the_page_and_the_command_agree(capsys):
    app = opened("line", stations=(file := DATA / "advice/line.csv"))
    labelled(app.number_input, "Buffer places").set_value(20)
    rerun(labelled(app.number_input, "Parts per hour wanted").set_value(46.0))
    plan = command_json(capsys, "line", file, "--parts-per-hour", 46, "--buffer-places", 20)["plan"]
    assert "Run the line at 60.0 s a part" in words(app)
    assert figure(app, "Parts per hour").startswith(f"{plan['parts_per_hour']:.2f} ±")
    assert [*app.dataframe[0].value["busy_s"] / 60] == pytest.approx(plan["station_min"])


def test_it_starts_from_a_part_of_the_users_shop_and_can_go_back():
    assert "Start from one" not in str([each.label for each in opened("line").selectbox])
    app = opened("line", orders=SAMPLES / "shop14/open_jobs_mon.csv")
    rerun(labelled(app.selectbox, "Start from one").set_value("AD-7710"))
    assert [*app.dataframe[0].value["busy_min"]] == [1.5, 30, 3]
    assert "Guessed, as a routing does not say" in words(app)
    assert "Sample" not in words(app)
    assert figure(rerun(labelled(app.button, "Undo").click()), "Cycle time") == "49.3 s"


def test_a_shop_without_two_steps_is_told_what_would_give_a_line():
    app = opened("line", orders="order,quantity,step,work_centre,run_min\nA,10,1,Mill,3")
    assert "give it two timed steps in a row" in words(app)


def test_a_longer_run_replaces_the_quick_one_unless_it_is_too_long():
    app = rerun(labelled(on_paper("line").number_input, "Parts per run").set_value(3300))
    assert "runs of 3,300 parts;" in words(rerun(labelled(app.button, "Narrow").click()))
    rerun(labelled(app.number_input, "Parts per run").set_value(50_000_000))
    assert "take too long" in words(rerun(labelled(app.button, "Narrow").click()))


def test_twenty_stations():
    rows = (f"S{n},fixed,1,{2 + n % 3},300,20,2" for n in range(20))
    table = "\n".join(["station,kind,rate_per_min,fixed_min,mttf_min,mttr_min,buffer", *rows])
    assert figure(opened("line", stations=table), "Cycle time") == "4.00 min"


def test_a_part_sets_a_changed_line_aside_but_not_one_that_was_only_looked_at():
    app = opened("line", orders=SAMPLES / "shop14/open_jobs_mon.csv")
    app.session_state["workspace"].is_own = True
    aside = app.session_state["earlier_work"] = {}
    for part in ("AD-7710", "BA-220"):
        rerun(labelled(app.selectbox, "Start from one").set_value(part))
    assert not aside
    rerun(labelled(app.slider, "Machine rate").set_value(33.0))
    rerun(labelled(app.selectbox, "Start from one").set_value("AD-7710"))
    assert [each.why for each in aside.values()] == ["before the line of AD-7710"]
