from tests.dashboard import figure, labelled, on_paper, opened, rerun, words
from tests.support import DATA, ORDERS_20, SAMPLES


def test_the_papers_example_is_on_time_but_only_with_speed_ups():
    text = words(on_paper("schedule"))
    for expected in ("20 of 20 orders on time.", "force the speed-ups", "Proved optimal"):
        assert expected in text


def test_reference_answers():
    app = on_paper("schedule", orders=ORDERS_20)
    assert figure(app, "Total cost") == "$13,606.53"
    assert figure(app, "Cost of the due dates") == "$393.60"
    app = on_paper("schedule", orders=DATA / "orders_20_overbooked.csv")
    assert (figure(app, "On time"), figure(app, "Total cost")) == ("17 of 20", "$13,296.23")
    assert (
        sum(map(bool, next(e.value["reason"] for e in app.dataframe if "reason" in e.value))) == 3
    )
    rerun(labelled(app.selectbox, "If not all dates").set_value("in-order"))
    assert figure(app, "Total cost") == "$15,055.91"


def test_a_bad_calendar_is_explained_and_stays_in_its_box():
    app = rerun(labelled(opened("schedule").text_input, "Shifts").set_value("early"))
    assert '"early" among the shifts' in words(app)
    assert labelled(app.text_input, "Shifts").value == "early"


def test_a_second_shift_makes_the_dates_free():
    app = rerun(labelled(on_paper("schedule").text_input, "Shifts").set_value("8-16,16-24"))
    assert figure(app, "Cost of the due dates") == "$0.00"


def test_several_machines_price_lateness_unless_an_exact_policy_is_chosen():
    app = on_paper("schedule", machines=SAMPLES / "machines.csv")
    assert len(labelled(app.selectbox, "If not all dates").options) == 3
    app.session_state["workspace"].change(late_policy="usual")
    assert "Cost of lateness" in [each.label for each in rerun(app).metric]
    assert labelled(app.selectbox, "If not all dates").value == "usual"
    rerun(labelled(app.selectbox, "If not all dates").set_value("fewest"))
    assert "Cost of the due dates" in [each.label for each in app.metric]
    assert [option[:5] for option in labelled(app.selectbox, "Machine").options] == [
        "VMC 1",
        "VMC 2",
    ]
