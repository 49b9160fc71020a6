import json

import pytest

from tests.dashboard import figure, labelled, on_paper, opened, rerun, with_picks, words


def test_the_page_finds_the_cycle_and_the_buffers_for_an_output():
    app = opened("line")
    assert labelled(app.slider, "Machine rate").label.replace("\\", "").endswith("($ per hour)")
    assert "Counting breakdowns and waits, it makes 55 parts an hour" in words(app)
    notes = [each.proto.delta_description for each in app.metric]
    assert notes[1].startswith("At 0.856 min: ")
    assert notes[2].endswith("% less than at 0.856 min")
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


@pytest.mark.parametrize(
    ("tab", "finding"),
    [
        ("Buffer size", "Buffers of"),
        ("Failure rate", "would save $"),
        ("Station order", "With a fixed cycle"),
    ],
)
def test_a_study_runs_on_its_button_and_goes_stale(tab, finding):
    app = opened("line")
    labelled(app.number_input, "Parts per run").set_value(300)
    assert finding not in words(with_picks(app, {"tab:line": tab}))
    labelled(app.button, "Run the study").click()
    assert finding in words(with_picks(app, {"tab:line": tab}))
    assert "Out of date" not in words(app)
    labelled(app.slider, "Tool cost").set_value(20.0)
    assert "Out of date" in words(with_picks(app, {"tab:line": tab}))


def test_a_longer_run_replaces_the_quick_one_unless_it_is_too_long():
    app = rerun(labelled(on_paper("line").number_input, "Parts per run").set_value(3300))
    assert "runs of 3,300 parts;" in words(rerun(labelled(app.button, "Narrow").click()))
    rerun(labelled(app.number_input, "Parts per run").set_value(50_000_000))
    assert "take too long" in words(rerun(labelled(app.button, "Narrow").click()))


def test_twenty_stations():
    rows = (f"S{n},fixed,1,{2 + n % 3},300,20,2" for n in range(20))
    table = "\n".join(["station,kind,rate_per_min,fixed_min,mttf_min,mttr_min,buffer", *rows])
    assert figure(opened("line", stations=table), "Cycle time") == "4 min"
