import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from core.errors import InputError, NoPlanError
from core.shop.cutter import BUILT_IN_CUTTER
from core.speeds.calibration import fitted_values, stable_rpm
from core.tables.writer import table_to_csv
from core.tool_life.fit import fit_life
from core.tool_life.records import Records
from core.tool_life.stability import Boundary, stable_ranges
from core.tool_life.tables import LIFE_TESTS, logbook_in
from tests.support import command, command_json, table_from

N, C, SHAPE, FEED_EXP = 0.388, 735.2, 5.26, 0.3


def drawn(seed, size, *, feeds=False, logistic=False):
    random = np.random.default_rng(seed)
    speed, feed = random.uniform(200, 420, size), random.uniform(0.05, 0.3, size)
    median = (C / speed / (feed**FEED_EXP if feeds else 1)) ** (1 / N)
    life = median * np.exp(random.logistic(0, 1 / SHAPE, size))
    checked = median * np.exp(random.uniform(-1, 1, size))
    outcome = (checked, life < checked) if logistic else (life, None)
    return Records(speed, outcome[0], feed if feeds else None, outcome[1])


@pytest.mark.parametrize("logistic", [False, True])
@pytest.mark.parametrize("feeds", [False, True])
def test_known_constants_are_recovered_and_intervals_cover_them(logistic, feeds):
    truth = {"taylor_n": N, "taylor_c_m_min": C, "wear_shape": SHAPE} | (
        {"feed_exp": FEED_EXP} if feeds else {}
    )
    large = fit_life(drawn(0, 8000, feeds=feeds, logistic=logistic))
    assert {key: getattr(large, key).value for key in truth} == pytest.approx(truth, rel=0.04)
    fits = [fit_life(drawn(seed, 150, feeds=feeds, logistic=logistic)) for seed in range(150)]
    for key, value in truth.items():
        covered = np.mean(
            [getattr(fit, key).low <= value <= getattr(fit, key).high for fit in fits]
        )
        assert 0.86 <= covered < 1, key


def test_least_squares_agrees_with_scipy():
    records = drawn(1, 12)
    line, fit = (
        stats.linregress(np.log(records.speed_m_min), np.log(records.minutes)),
        fit_life(records),
    )
    slopes = line.slope + stats.t.ppf(0.975, 10) * line.stderr * np.array([0, -1, 1])
    assert list(vars(fit.taylor_n).values()) == pytest.approx(-1 / slopes)
    assert fit.taylor_c_m_min.value == pytest.approx(math.exp(-line.intercept / line.slope))


def test_the_logistic_fit_agrees_with_a_direct_search():
    records = drawn(2, 80, logistic=True)

    def misfit(guess):
        log_median = np.log(100 * guess[1] / records.speed_m_min) / guess[0]
        chance = stats.logistic.cdf(np.log(records.minutes), log_median, 1 / guess[2])
        return -stats.bernoulli.logpmf(records.worn, chance).sum()

    n, hundreds, shape = optimize.fmin(misfit, [N, C / 100, SHAPE], xtol=1e-7, disp=False)
    fit = fit_life(records)
    found = fit.taylor_n.value, fit.taylor_c_m_min.value, fit.wear_shape.value
    assert found == pytest.approx((n, 100 * hundreds, shape), rel=1e-4)


def with_fit(cutter, fit):
    return replace(cutter, **fitted_values(cutter, fit))


def lives(speeds, minutes, feeds=None):
    return Records(np.array(speeds, float), np.array(minutes, float), feeds and np.array(feeds))


WORN = drawn(3, 60, logistic=True)


@pytest.mark.parametrize(
    ("records", "message"),
    [
        (lives([], []), "too few records: 0"),
        (lives([200, 300], [30, 10]), "too few records: 2"),
        (lives([200, 200, 201], [30, 28, 35], [0.1, 0.2, 0.3]), "their feeds differ"),
        (lives([200, 250, 300, 350], [10, 14, 21, 26]), "does not fall as speed rises"),
        (lives([200, 250, 300, 350], [20, 20, 20, 20]), "does not fall as speed rises"),
        (lives([200, 210, 220, 230], [30, 9, 40, 12]), "scatter hides"),
        (lives([200, 250, 300, 350], [20, 19.5, 19.1, 18.8]), "far less"),
        (lives([200, 250, 300, 350], [30, 20, 9, 5], [0.2, 0.25, 0.3, 0.35]), "change together"),
        (lives([200, 200, 300, 300], [30, 61, 9, 18], [0.1, 0.2] * 2), "rises with feed"),
        (replace(WORN, worn=np.ones(60, bool)), "60 worn and 0 not worn"),
        (replace(WORN, worn=WORN.minutes > (C / WORN.speed_m_min) ** (1 / N)), "separates"),
        (replace(WORN, worn=~WORN.worn), "worn less often"),
        (replace(WORN, minutes=np.full(60, 12.0)), "same throughout"),
    ],
)
def test_records_that_support_no_constants_get_a_message(records, message):
    with pytest.raises(InputError, match=message):
        fit_life(records)


@given(
    st.lists(st.tuples(st.integers(1, 5), st.integers(1, 60), st.booleans()), max_size=30),
    st.booleans(),
)
def test_no_records_give_a_wild_constant(rows, logistic):
    speed, minutes, worn = np.array(rows, float).reshape(-1, 3).T
    try:
        fit = fit_life(
            Records(100 * speed, minutes / speed**2, None, worn > 0 if logistic else None)
        )
    except InputError:
        return
    assert 0.02 <= fit.taylor_n.value <= 0.98
    assert fit.taylor_n.low <= fit.taylor_n.value * (1 + 1e-6) <= fit.taylor_n.high * (1 + 2e-6)
    assert 10 < fit.taylor_c_m_min.value < 1e5


def test_the_command_reads_inch_units_and_gives_metric_constants(capsys, tmp_path):
    rows = [(v, f, (900 / v / f**0.35) ** 4) for v in (500, 700, 1000) for f in (0.007, 0.019)]
    lines = ["speed_ft_min,feed_in_rev,life_min", *(",".join(map(str, row)) for row in rows)]
    (file := tmp_path / "tests.csv").write_text("\n".join(lines))
    result = command_json(capsys, "fit-life", file)
    found = [result[key] for key in ("taylor_n", "taylor_c_m_min", "feed_exp")]
    assert found == pytest.approx([0.25, 900 * 0.3048 * 25.4**0.35, 0.35])
    file.write_text("\n".join(lines[:3]))
    assert command(capsys, "fit-life", file)[0] == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("speed_m_min,cut_min,worn\n200,5,perhaps", "neither yes nor no"),
        ("speed_m_min,cut_min\n200,5", "column worn"),
        ("speed_m_min,life_min,worn\n200,5,no", "has not shown its life"),
        ("speed_m_min,life_min,feed_mm_rev\n200,5,0.1\n250,3,", "row 3.*every row or in none"),
    ],
)
def test_faults_in_the_records(content, message):
    with pytest.raises(InputError, match=message):
        logbook_in(table_from(content, LIFE_TESTS))


def test_worn_records_read_back_the_same():
    table = table_from("speed_m_min,cut_min,worn\n200,5,TRUE\n250,3,0", LIFE_TESTS)
    assert list(logbook_in(table_from(table_to_csv(table), LIFE_TESTS)).of("").worn) == [
        True,
        False,
    ]


def test_a_cutter_takes_the_fit_at_its_own_feed():
    fit = fit_life(drawn(0, 3000, feeds=True))
    cutter = with_fit(replace(BUILT_IN_CUTTER, teeth=2), fit)
    life = cutter.life_min(np.array([cutter.rpm(300.0)]), 0.5)
    assert life == pytest.approx((C / 300 / 0.12**FEED_EXP) ** (1 / N), rel=0.02)
    assert [cutter.is_untested(speed) for speed in (190.0, 300.0, 430.0)] == [
        True,
        False,
        True,
    ]


LOBES = Boundary(np.array([4000.0, 4400, 4800, 5200, 5600]), np.array([5.0, 1, 9, 1, 4]))


def test_stable_ranges_worked_out_by_hand():
    assert stable_ranges(LOBES, 3, 0) == ((4000, 4200), (4500, 5100), (5467, 5600))
    assert stable_rpm(BUILT_IN_CUTTER, LOBES, 2 / 3, 50) == ((4650, 4950),)
    with pytest.raises(NoPlanError, match="peaks at 300%"):
        stable_rpm(BUILT_IN_CUTTER, LOBES, 3, 0)
    with pytest.raises(NoPlanError, match="outside the cutter's"):
        stable_rpm(replace(BUILT_IN_CUTTER, max_speed_m_min=230.0), LOBES, 0, 0)


def test_feeds_that_hardly_differ_get_no_exponent():
    assert (
        fit_life(lives([200, 200, 300, 300], [33, 28, 10, 8.5], [0.1, 0.103] * 2)).feed_exp is None
    )


def test_records_at_one_speed_give_the_life_there_with_a_guessed_n():
    for minutes in ([32], [16, 64], [16, 32, 64, 32, 32]):
        fit = fit_life(lives([200] * len(minutes), minutes))
        assert (fit.taylor_n.value, fit.life_min(np.array(200), 1)) == (0.25, pytest.approx(32))
        assert fit.taylor_c_m_min.low < 200 * 32**0.25 < fit.taylor_c_m_min.high
        assert "Taylor n is a guess" in fit.cautions[0]
    random = np.random.default_rng(2)
    checked, life = (
        random.uniform(15, 50, 20_000),
        30 * np.exp(random.logistic(size=20_000) / SHAPE),
    )
    fit = fit_life(Records(np.full(20_000, 200.0), checked, None, checked > life), 0.125)
    assert (fit.life_min(np.array(200), 1), fit.wear_shape.value) == pytest.approx(
        (30, SHAPE), rel=0.06
    )


def test_the_records_of_several_tools_are_fitted_apart(capsys, tmp_path):
    rows = [
        f"{v},{(c / v) ** 4 * scatter},{name}"
        for name, c in (("A", 400), ("B", 520))
        for v in (c / 2, c / 1.5)
        for scatter in (0.95, 1 / 0.95)
    ]
    (file := tmp_path / "tests.csv").write_text("\n".join(["speed_m_min,life_min,Tool", *rows]))
    fits = command_json(capsys, "fit-life", file)["cutters"]
    found = [(each["cutter"], each["taylor_n"], each["taylor_c_m_min"]) for each in fits]
    assert found == [
        ("A", pytest.approx(0.25), pytest.approx(400)),
        ("B", pytest.approx(0.25), pytest.approx(520)),
    ]
    assert command_json(capsys, "fit-life", file, "--cutter", "B")[
        "taylor_c_m_min"
    ] == pytest.approx(520)
