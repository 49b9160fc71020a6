from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import LinearConstraint, minimize, minimize_scalar

from core.removal_rate.best_plan import Terms, best_plan
from core.removal_rate.control import Roughing, policies, regime
from core.removal_rate.sheets import feed_sheet
from core.removal_rate.steps import stepped
from tests.support import command, command_json

FLAGS = "--price", 13, "--volume", 1, "--life-n", 0.2, "--life-k", 16
PAPER = Roughing(13, 1, 1.05, 0.03, 0.2, 16)


def solved(job, limit):
    return SimpleNamespace(**policies(job, limit))


def profit_of(job, rates, spans):
    """The paper's own objective: sales, less operating cost, less holding on all removed so far."""
    removed = np.cumsum(rates * spans)
    held = (removed - rates * spans / 2) @ spans
    return (
        job.price * removed[-1] / job.volume - job.operating * rates**2 @ spans - job.holding * held
    )


def best_by_search(job, limit, parts=0.0, steps=50):
    life = (job.life_k / limit) ** (1 / job.life_n)
    spans = np.full(steps, life / steps)
    scale = job.operating * limit**2 * life / steps
    found = minimize(
        lambda shares: -profit_of(job, shares * limit, spans) / scale,
        np.ones(steps),
        method="SLSQP",
        bounds=[(0, 1)] * steps,
        constraints=LinearConstraint(np.ones(steps), parts * job.volume / (limit * spans[0])),
        options={"ftol": 1e-9},
    )
    return -found.fun * scale


@pytest.mark.parametrize(
    ("operating", "holding", "limit", "shape", "profits"),
    [
        (1.05, 0.03, 10, "ramp", (411.800, 245.651, 411.779)),
        (1.05, 0.03, 12, "ramp", (167.919, 17.031, 167.918)),
        (0.6, 0.3, 10, "ramp up to the limit", (573.650,)),
        (1.05, 2, 10, "idle start", (87.183,)),
        (0.3, 0.03, 10, "full rate", (1032.083,) * 3),
    ],
)
def test_the_reference_table(capsys, operating, holding, limit, shape, profits):
    flags = "--operating", operating, "--holding", holding, "--max-rate", limit
    result = command_json(capsys, "mrr", *FLAGS, *flags)
    found = [result[key]["profit"] for key in ("best_profile", "at_limit", "best_constant")]
    assert (result["regime"], found[: len(profits)]) == (shape, pytest.approx(profits, abs=5e-4))
    assert result["at_limit"]["parts"] == pytest.approx(limit * (16 / limit) ** 5)


@pytest.mark.parametrize(
    ("operating", "holding", "bend", "minutes"), [(0.6, 0.3, 1, 7.1524), (1.05, 2, 2, 3.9858)]
)
def test_the_reference_switching_times(operating, holding, bend, minutes):
    best = solved(Roughing(13, 1, operating, holding, 0.2, 16), 10).best_profile
    assert (best.life_min - best.bends[bend]).item() == pytest.approx(minutes, abs=5e-5)


def test_a_part_that_earns_nothing_is_not_cut():
    best = solved(Roughing(-1, 1, 1.05, 0.03, 0.2, 16), 10).best_profile
    assert (regime(best), best.profit.item(), best.parts.item()) == ("not worth cutting", 0, 0)


jobs = st.builds(
    Roughing,
    price=st.sampled_from([13, 4, 40, 0]),
    volume=st.sampled_from([1, 2.5]),
    operating=st.sampled_from([1.05, 0.1, 0.4]),
    holding=st.sampled_from([0.03, 0, 0.4, 2]),
    life_n=st.sampled_from([0.2, 0.35]),
    life_k=st.just(16),
)


@settings(max_examples=60)
@given(jobs, st.sampled_from([9, 10, 14]))
def test_policies_agree_with_numerical_optimisation(job, limit):
    found = solved(job, limit)
    exact, life = found.best_profile.profit.item(), found.at_limit.life_min
    searched = best_by_search(job, limit)
    assert searched - 1e-6 <= exact <= searched * 1.02 + 1e-4
    steady = minimize_scalar(lambda r: -profit_of(job, np.array([r]), life), bounds=(0, limit))
    assert found.best_constant.profit.item() == pytest.approx(-steady.fun, abs=0.01)
    assert found.at_limit.profit.item() == pytest.approx(profit_of(job, np.array([limit]), life))
    steps = stepped(found.best_profile, 200)
    assert profit_of(job, steps.rates, np.diff(steps.times)) == pytest.approx(exact, rel=1e-4)
    assert steps.rates @ np.diff(steps.times) == pytest.approx(
        found.best_profile.parts.item() * job.volume
    )


@pytest.mark.parametrize(("per_hour", "parts"), [(True, 0), (True, 450), (True, 505), (False, 90)])
def test_the_best_limit_agrees_with_a_search_over_limits(per_hour, parts):
    books = Terms((9.5, 12), 10, 2, per_hour, parts)
    best = best_plan(PAPER, (9.5, 12), books)
    searched = []
    for limit in [*np.linspace(9.5, 12, 11), best.limit.item()]:
        life = (16 / limit) ** 5
        tools = 60 / (life + 2) if per_hour else 1
        if limit * life * tools >= parts * (1 - 2e-9):
            searched.append((best_by_search(PAPER, limit, parts / tools, 20) - 10) * tools)
    assert books.profit(best).item() == pytest.approx(max(searched), rel=1e-5)
    assert books.parts(best).item() >= parts * (1 - 1e-9)


def test_an_output_out_of_reach_gives_the_most():
    most = best_plan(PAPER, (10, 12), Terms((10, 12), 0, 0, False, 200))
    assert most.parts.item() == pytest.approx(10 * 1.6**5)


@pytest.mark.parametrize(("holding", "limit"), [(0.03, 1), (2, 10)])
def test_the_command_advises_where_the_paper_would_wait(capsys, holding, limit):
    call = "mrr", *FLAGS, "--operating", 1.05, "--holding", holding, "--max-rate", limit
    found = command_json(capsys, *call)
    assert (found["regime"], found["paper_holds"]) == ("idle start", False)
    assert "stops making sense" in found["notes"][0]
    assert found["advice"]["first_rate"] >= limit / 2
    papers = 60 * (found["best_profile"]["profit"] - 10) / (found["life_min"] + 2)
    assert papers < found["advice"]["profit_per_hour"] < 60 * 13 * limit
    assert found["sentence"] in command(capsys, *call)[1]


def test_feed_is_rate_over_speed_and_depth():
    """At 100 m/min and 2 mm, a feed of 0.05 mm/rev removes 10 cm³/min."""
    sheet = feed_sheet(stepped(solved(PAPER, 10).at_limit, 5), 100, 2, "metric")
    assert sheet.columns[2].cells == pytest.approx([0.05])


@pytest.mark.parametrize(
    "flags",
    [
        ("--operating", 0, "--max-rate", 10),
        ("--operating", 1, "--max-rate", 1e-9),
        ("--operating", 1, "--max-rate", 10, "--tool-cost", -1),
    ],
)
def test_bad_flags_exit_with_2(capsys, flags):
    assert command(capsys, "mrr", *FLAGS, "--holding", 0, *flags)[0] == 2
