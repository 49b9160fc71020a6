import pytest

from tests.core.turning.test_commands import KAYAN_JOB, KAYAN_TOOLS
from tests.dashboard import figure, labelled, opened, rerun, with_picks, words


def test_the_worked_example_on_the_turning_page():
    app = opened("turning", tools=KAYAN_TOOLS, operations=KAYAN_JOB)
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    rerun(labelled(app.slider, "Power (hp)").set_value(10.0))
    row = app.dataframe[0].value.iloc[0]
    found = row["fastest_min"], row["cheapest_min"], row["speed_ft_min"], row["cost"]
    assert found == pytest.approx((0.39422, 0.98157, 311.01, 0.83298), rel=2e-5)
    rerun(labelled(app.toggle, "Limit the machine time").set_value(True))
    rerun(labelled(app.slider, "Available minutes").set_value(0.6))
    assert figure(app, "Cutting time") == "0.60 min"


def test_the_heuristics_are_compared_and_can_be_chosen():
    app = opened("turning")
    rerun(labelled(app.toggle, "Limit the machine time").set_value(True))
    assert len(with_picks(app, {"heuristics": True}).dataframe[-1].value) == 4
    labelled(app.selectbox, "Solve with").set_value("knapsack")
    assert "This is a heuristic's plan" in words(with_picks(app, {"heuristics": True}))
