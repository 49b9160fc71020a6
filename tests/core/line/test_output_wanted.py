"""The verdict on an output, against the figures beside it and against brute force."""

import itertools
import re

import numpy as np
import pytest

from core.line.experiment import specs_of
from core.line.recursion import Runs
from core.line.tables.line import read_line
from core.line.wording import duration, output_beside
from tests.support import DATA, SAMPLES

from .test_planner import line_of, planned, splits

CASE = read_line(DATA / "advice/line.csv")
SHARES = 0.8, 0.9, 1.0, 1.1, 1.2


def test_46_an_hour_with_20_places():
    plan = planned(CASE, parts_per_hour=46, places=20)
    assert (plan.shortfall, plan.buffers[0] > 13, plan.buffers[2]) == ("", True, 0)
    assert plan.outcome.parts_per_hour.mean == pytest.approx(46.3, abs=0.15)
    assert plan.outcome.full_cost.mean == pytest.approx(3.99, abs=0.01)


@pytest.mark.parametrize(
    ("wanted", "seed"), [(45.3, 1), (45.6, 2), (45.7, 1), (45.75, 3), (45.8, 1), (47.9, 1)]
)
def test_the_verdict_is_that_of_the_figures_shown(wanted, seed):
    plan = planned(CASE, parts_per_hour=wanted, seed=seed)
    shown = float(output_beside(float(plan.outcome.parts_per_hour.mean), wanted, 1))
    assert bool(plan.shortfall) == (shown < wanted)


def test_the_runs_are_longer_only_near_the_limit():
    easy, near, far = (planned(CASE, parts_per_hour=each).parts for each in (40, 45.8, 60))
    assert near > 3 * easy == 3 * far


def test_stations_with_time_to_spare_go_only_as_much_faster_as_the_output_needs():
    """The thesis's drill could take 0.3 min beside a lathe's 10, at a ruinous cost in wear."""
    line = read_line(SAMPLES / "stations.csv")
    plan, fastest = planned(line, parts_per_hour=5.3), planned(line, parts_per_hour=6)
    assert not plan.shortfall
    assert plan.outcome.full_cost.mean < 200 < fastest.outcome.full_cost.mean


def test_figures_in_words():
    assert [output_beside(45.996, wanted) for wanted in (None, 45, 46)] == [
        *("46.00", "46.00", "45.996")
    ]
    assert output_beside(46.04, 46.03, 1) == "46.04"
    assert [*map(duration, (0.02, 0.822, 1.5, 13.939))] == [
        "1.20 s",
        "49.3 s",
        "90.0 s",
        "13.94 min",
    ]


def small_line(seed):
    random = np.random.default_rng(seed)
    ranges = {"cycle_min": (0.9, 1.2), "mttf_min": (30, 150), "mttr_min": (3, 12)}
    ranges |= {"life_parts": (20, 120), "rate_per_min": (0.6, 1.2), "tool_cost": (8, 20)}
    rows = [{key: random.uniform(*ends) for key, ends in ranges.items()} for _ in range(3)]
    named = ({"station": f"S{n}", "change_min": 0, **row} for n, row in enumerate(rows))
    return line_of(*named), {key: np.array([row[key] for row in rows]) for key in ranges}


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "places"), [(3, 4), (4, 8)])
def test_against_every_buffer_and_a_grid_of_speeds(seed, places):
    line, row = small_line(seed)
    runs = Runs(specs_of(line), 99, range(2), (2000, 150_000), 1.5)

    def figures(shares, buffers):
        output = runs.parts_per_hour(row["cycle_min"] / shares, buffers).mean
        wear = (row["tool_cost"] / row["life_parts"] * shares**3).sum()
        return output, 60 * row["rate_per_min"].sum() / output + wear

    grid = itertools.product(itertools.product(SHARES, repeat=3), splits(places, 2))
    outputs, costs = np.array([figures(np.array(s), b) for s, b in grid]).T
    cheapest, most = outputs[costs.argmin()], outputs.max()
    for wanted in (0.9 * cheapest, (cheapest + most) / 2, 0.992 * most):
        plan = planned(line, parts_per_hour=wanted, places=places)
        output, cost = figures(row["cycle_min"] / np.array(plan.cycles), plan.buffers)
        assert not plan.shortfall
        assert output > 0.997 * wanted
        assert cost < 1.01 * costs[outputs >= wanted].min()

    wanted = 1.02 * most
    advice = planned(line, parts_per_hour=wanted, places=places).shortfall
    advised, *buffers = map(int, re.findall(r"\d+", advice))
    fastest = np.full(3, SHARES[-1])
    least = next(
        total
        for total in itertools.count(places)
        if any(figures(fastest, each)[0] >= wanted for each in splits(total, 2))
    )
    assert least <= advised <= 1.25 * least + 1
    assert figures(fastest, buffers)[0] >= wanted
    assert not planned(line, parts_per_hour=wanted, places=advised).shortfall
