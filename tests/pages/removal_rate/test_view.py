from tests.dashboard import figure, labelled, opened, rerun, words


def test_the_page_splits_the_gain_and_warns_in_either_units():
    app = opened("removal_rate")
    for expected in (
        "$166.13 comes from simply running slower",
        "$0.02 from ramping",
        "below the handbook",
    ):
        assert expected in words(app)
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    rerun(labelled(app.slider, "Holding cost").set_value(2.0))
    assert (figure(app, "Profit per tool"), app.subheader[0].value[:13]) == (
        "$87.18",
        "Wait 3.99 min",
    )
    assert "Ask for at most" in words(
        rerun(labelled(app.number_input, "Parts required").set_value(900.0))
    )
    assert "plan for the required" in words(
        rerun(labelled(app.number_input, "Parts required").set_value(400.0))
    )
