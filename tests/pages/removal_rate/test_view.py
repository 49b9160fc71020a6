from tests.dashboard import figure, labelled, opened, rerun, words


def test_the_page_splits_the_gain_and_warns_in_either_units():
    app = opened("removal_rate")
    for expected in (
        "Run at a steady",
        "output falls from 504 to 308 parts an hour** and a tool earns $166 more",
        "Keep the limit of",
        "below the handbook",
    ):
        assert expected in words(app)
    assert "ramp from" not in words(app).lower()
    assert len(app.dataframe[-1].value) == 1
    assert "Use this limit" not in [each.label for each in app.button]
    rerun(labelled(app.slider, "Rate limit").set_value(190.0))
    assert "With that limit: run at a steady" in words(app)
    assert "Keep the limit of" in words(rerun(labelled(app.button, "Use this limit").click()))
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    rerun(labelled(app.slider, "Holding cost").set_value(2.0))
    assert (figure(app, "Profit per tool"), app.subheader[0].value[:13]) == (
        "$87.18",
        "Wait 3.99 min",
    )
    assert "Ramping gives $" in words(app)
    assert len(app.dataframe[-1].value) > labelled(app.number_input, "Steps in the ramp").value
    assert "Ask for at most" in words(
        rerun(labelled(app.number_input, "Parts required").set_value(900.0))
    )
    assert "plan for the required" in words(
        rerun(labelled(app.number_input, "Parts required").set_value(400.0))
    )
