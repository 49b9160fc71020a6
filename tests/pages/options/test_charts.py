from itertools import combinations

from core.schedule.options.option import Change, Option
from core.schedule.options.spending import Rates
from core.schedule.options.trials import Outcome, Trial
from core.schedule.options.verdicts import verdicts_of
from pages.options.charts import trade_off_chart
from pages.widgets.chart_style import Display


def chart(*cases):
    """Each is a change, its extra cost and the orders that it saves."""

    def trial(changes, cost, saved):
        outcome = Outcome(20, 1000 + cost, 5 - saved, 0, 0)
        return Trial(Option(changes), None, (outcome, outcome), ())

    trials = [trial((), 0, 0), *(trial((change,), *rest) for change, *rest in cases)]
    return trade_off_chart(verdicts_of(trials, Rates()), Display("metric", "$"))


def test_the_efficient_are_joined_and_the_speeds_run_from_doing_nothing():
    figure = chart(
        (Change("speeds", amount=20), 400, 2),
        (Change("speeds", amount=10), 100, 1),
        (Change("speeds", ("Mill",), 15), 150, 0.5),
        (Change("outside", amount=5, step=("A", "10")), 300, 3),
    )
    lines = {each.name: [*zip(each.x, each.y, strict=True)] for each in figure.data}
    assert lines["Speeds"] == [(0, 0), (100, 1), (400, 2)]
    assert lines["Most for the money"] == [(0, 0), (100, 1), (300, 3)]


def test_options_on_one_spot_have_labels_that_differ_stand_apart_and_stay_text():
    figure = chart(*((Change("shift", (f"<b>{n}",), 8), 0, 0) for n in range(5)))
    labels = figure.layout.annotations
    assert len({each.text for each in labels}) == 6
    assert "Extra shift, 8 h, &lt;b&gt;0" in (each.text for each in labels)
    assert all(abs(a.ay - b.ay) >= 14 or abs(a.ax - b.ax) > 90 for a, b in combinations(labels, 2))
