"""Stations from a catalogue or from today, and the choice of cycle and buffers."""

from math import pi

import numpy as np
import pytest

from core.errors import InputError
from core.line.aim import Aim
from core.line.balance import balance_line
from core.line.cautions import plan_cautions
from core.line.experiment import RunLength, Trial, compare, specs_of
from core.line.planner import plan_line
from core.line.recursion import Runs
from core.line.stations import Line, Station
from core.line.tables.layout import STATIONS
from core.line.tables.line import line_in
from core.line.what_if import gains_of
from core.tables.samples import sample_table
from tests.support import SAMPLES, command, command_json, table_from

SAMPLE = line_in(sample_table(STATIONS))
WASH = {"station": "Wash", "kind": "fixed", "rate_per_min": 0.2, "fixed_min": 0.01}
CUT = {"station": "Cut", "rate_per_min": 1.25, "tool_cost": 3, "change_min": 0}
BOX = {"ref_speed_m_min": 230, "ref_feed_mm_rev": 0.25, "ref_life_min": 15, "max_feed_mm_rev": 0.4}
TURNING = {**CUT, **BOX, "kind": "turning", "diameter_mm": 50, "length_mm": 100, "depth_mm": 2.5}
POWER = {"kc_n_mm2": 2200, "power_kw": 7.5}
TODAY = {**CUT, "cycle_min": 2, "life_parts": 8, "mttf_min": 90, "mttr_min": 10}
RAO = {
    **CUT,
    **{"kind": "turning", "rate_per_min": 0.1, "tool_cost": 0.5, "change_min": 0.5},
    **{"diameter_in": 6, "length_in": 8, "max_feed_in_rev": 0.005},
}
RAO_LAW = {"units": "inch", "life_coef": 140**4, "life_speed_exp": 4, "life_feed_exp": 1.16}
RAO_BOX = {"ref_speed_ft_min": 140, "ref_feed_in_rev": 1, "ref_life_min": 1, "feed_exp": 0.29}


def line_of(*rows):
    keys = [*dict.fromkeys(key for row in rows for key in row)]
    cells = (",".join(str(row.get(key, "")) for key in keys) for row in rows)
    return line_in(table_from("\n".join([",".join(keys), *cells]), STATIONS))


def alone(row):
    return balance_line(line_of(row, WASH)).groups[0, 1]


def planned(line, **aim):
    return plan_line(line, balance_line(line), Aim(**aim))


@pytest.mark.parametrize("law", [RAO_LAW, RAO_BOX])
def test_raos_example_has_only_a_feed_limit(law):
    balance = balance_line(line_of(RAO | law, WASH))
    group = balance.groups[0, 1]
    assert (group.settings.speed_m_min[0] / 0.3048, group.cost) == pytest.approx(
        (322.89, 1.0378), 5e-5
    )
    # Wear falls with the cube of the time, so three times the rate takes the fourth root off it.
    assert balance.whole.cycle_min == pytest.approx(group.cycle_min / 3**0.25)


@pytest.mark.parametrize(
    ("more", "speed", "feed", "cost"),
    [
        (POWER, 204.5, 0.4, 0.2864),
        ({"diameter_mm": 45, "nose_radius_mm": 0.8, "roughness_um": 0.8}, 335.9, 0.1431, 0.4902),
    ],
)
def test_a_turning_station_gives_the_inserts_reference_answers(more, speed, feed, cost):
    found = alone(TURNING | more)
    figures = found.settings.speed_m_min[0], found.settings.feed[0], found.cost
    assert figures == pytest.approx((speed, feed, cost), 3e-4)


def test_the_power_of_a_drill_and_of_a_mill_is_that_of_their_chips():
    drill = alone(TURNING | POWER | {"kind": "drilling", "diameter_mm": 30}).settings
    rpm = 1000 * drill.speed_m_min[0] / (pi * 30)
    assert pi * 15**2 * drill.feed[0] * rpm * 2200 / 60e6 == pytest.approx(7.5)
    mill = alone(TURNING | POWER | {"kind": "milling", "width_mm": 45, "depth_mm": 9}).settings
    assert 45 * 9 * mill.feed[0] * 2200 / 60e6 == pytest.approx(7.5)
    assert mill.feed[0] * pi * 50 / (1000 * mill.speed_m_min[0]) == pytest.approx(0.4)
    assert mill.busy_min[0] == pytest.approx(100 / mill.feed[0])


def test_a_station_known_by_its_cycle_against_a_fine_grid():
    share = np.linspace(0.8, 1.2, 40_001)
    cycles = 0.5 + 1.5 / share
    costs = 1.25 * cycles + 3 / 8 * share**3
    found = alone(TODAY | {"handling_min": 0.5})
    assert (found.cycle_min, found.cost) == pytest.approx(
        (cycles[costs.argmin()], costs.min()), 1e-4
    )
    together = balance_line(line_of(TODAY | {"handling_min": 0.5}, WASH)).whole
    assert together.cycle_min == pytest.approx(cycles[(costs + 0.2 * cycles).argmin()], 1e-4)
    assert alone(TODAY | {"life_parts": 900}).settings.share[0] == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({**CUT, "cycle_min": 2}, "column life_parts"),
        (TODAY | {"handling_min": 2}, "no time to cut"),
        (TODAY | {"max_speed_m_min": 200}, "no use for it"),
        (TURNING | {"life_parts": 9}, "no use for it"),
        (TURNING | {"power_kw": 9}, "column material"),
        (TURNING | POWER | {"kind": "milling"}, "column width_mm"),
        (TURNING | {"roughness_um": 1}, "column nose_radius_mm"),
        (TURNING | {"depth_mm": 26, "max_depth_mm": 3}, "more than the radius"),
        (RAO, "column ref_life_min"),
    ],
)
def test_what_a_row_lacks_is_named(row, words):
    with pytest.raises(InputError, match=words):
        line_of(row, WASH)


@pytest.mark.parametrize("changes", [{}, {"variation": 0.6}, {"buffer": 0}, {"buffer": 900}])
def test_the_recursion_is_the_simulator(changes):
    line, length = SAMPLE.with_all(**changes), RunLength(600, 2, 5)
    trial = Trial(line, balance_line(line))
    runs = Runs(specs_of(line), 5, range(2), (trial.warm_up(length), 600), 1.0)
    buffers = [each.buffer for each in line.stations[:-1]]
    found = runs.parts_per_hour(trial.balance.whole.settings.busy_min, buffers)
    assert found.samples == pytest.approx(compare(trial, length).fixed.parts_per_hour.samples)


def test_without_buffers_the_cycle_has_a_closed_form():
    """Behind an idle washer, a part takes its cycle over the station's availability."""
    line = line_of(TODAY | {"mttf_min": 30, "max_change_pct": 50}, WASH)
    plan = planned(line)
    share = (1.45 * 2 / 0.75 / (3 * 3 / 8)) ** 0.25
    assert plan.cycle_min == pytest.approx(2 / share, rel=0.01)
    least = 1.45 * 2 / 0.75 / share + 3 / 8 * share**3
    assert abs(plan.outcome.full_cost.mean - least) < 2 * plan.outcome.full_cost.margin
    assert plan.against_today
    assert plan.baseline.parts_per_hour.mean == pytest.approx(22.5, rel=0.01)


@pytest.mark.parametrize("wanted", [56, 58, 59])
def test_a_higher_output_is_met_on_fresh_numbers_and_costs_more(wanted):
    free, plan = planned(SAMPLE), planned(SAMPLE, parts_per_hour=wanted)
    assert (
        wanted - plan.outcome.parts_per_hour.margin
        < plan.outcome.parts_per_hour.mean
        < wanted + 1.5
    )
    assert plan.outcome.full_cost.mean > free.outcome.full_cost.mean - 0.005
    assert free.saving.mean > free.saving.margin
    assert plan_cautions(free) == []


def test_an_output_out_of_reach_says_what_would_give_it():
    places = int(planned(SAMPLE, parts_per_hour=68).shortfall.split()[1])
    assert not planned(SAMPLE, parts_per_hour=68, places=places).shortfall
    assert '"Bore and ream" makes at most 77.3' in planned(SAMPLE, parts_per_hour=90).shortfall


def uneven_line(seed, count):
    random = np.random.default_rng(seed)
    ranges = {
        "fixed_min": (0.8, 1),
        "mttf_min": (15, 90),
        "mttr_min": (2, 8),
        "variation": (0, 0.7),
    }
    draws = ({key: random.uniform(*ends) for key, ends in ranges.items()} for _ in range(count))
    return Line(tuple(Station(f"S{n}", "fixed", 1.0, **each) for n, each in enumerate(draws)))


def splits(places, count):
    if count == 1:
        return [(places,)]
    return [(n, *rest) for n in range(places + 1) for rest in splits(places - n, count - 1)]


@pytest.mark.parametrize(
    ("seed", "stations", "places"), [(1, 3, 14), (2, 4, 9), (3, 4, 12), (4, 6, 5)]
)
def test_the_buffers_match_an_exhaustive_search(seed, stations, places):
    line = uneven_line(seed, stations)
    plan, runs = (
        planned(line, places=places),
        Runs(specs_of(line), 99, range(10), (500, 12_000), 1.0),
    )
    busy = np.array([each.fixed_min for each in line.stations])
    every = {each: runs.parts_per_hour(busy, each) for each in splits(places, stations - 1)}
    best, worst = (pick(every.values(), key=lambda each: each.mean) for pick in (max, min))
    assert best.mean - every[plan.buffers].mean < best.margin < best.mean - worst.mean


def test_edges_that_would_stop_the_line_are_pointed_out():
    line = line_of(TODAY | {"change_min": 5}, WASH)
    assert "Edge changes" in plan_cautions(planned(line))[0]


def test_absurd_failures_are_refused():
    line = SAMPLE.with_all(mttf_min=0.001)
    with pytest.raises(InputError, match="for each part"):
        planned(line)


def test_the_command(capsys):
    call = "line", SAMPLES / "shop/stations.csv", "--parts", 100, "--stations", "Turn,Drill"
    found = command_json(capsys, *call, "--parts-per-hour", 60, "--buffer-places", 7)
    assert (found["plan"]["buffers"], found["plan"]["parts_per_hour"] >= 60) == ([7], True)
    assert found["groups"][-1]["cycle_min"] == found["plan"]["cycle_min"]
    status, _, errors = command(capsys, *call, "--parts-per-hour", 900)
    assert (status, "However large the buffers" in errors) == (3, True)


@pytest.mark.parametrize("wanted", [None, 49, 55])
def test_an_unreliable_station_runs_ahead_and_no_plan_is_worse_than_today(wanted):
    first = {
        **CUT,
        "cycle_min": 0.9,
        "life_parts": 500,
        "mttf_min": 20,
        "mttr_min": 5,
        "buffer": 40,
    }
    second = {**CUT, "station": "B", "cycle_min": 1.2, "life_parts": 100, "tool_cost": 60}
    plan = planned(line_of(first, second), parts_per_hour=wanted)
    assert not plan.shortfall
    assert plan.cycles[0] < 0.85 * plan.cycles[1]
    assert wanted == 55 or plan.saving.mean >= 0


def test_a_stations_limits_and_passes():
    drill = alone(TURNING | {"kind": "drilling", "diameter_mm": 3, "max_rpm": 4000}).settings
    assert drill.speed_m_min[0] == pytest.approx(pi * 12)
    one, four = (
        alone(TURNING | {"kind": "milling", "depth_mm": 10, "max_depth_mm": n}) for n in (10, 3)
    )
    assert four.cycle_min == pytest.approx(4 * one.cycle_min)
    assert balance_line(
        line_of(TURNING, WASH | {"handling_min": 9})
    ).whole.cycle_min == pytest.approx(9.01)
    assert "nose radius" in str(
        plan_cautions(planned(line_of(TURNING | {"nose_radius_mm": 0.5}, WASH)))
    )


def test_a_station_without_a_rate_is_a_fault():
    with pytest.raises(InputError, match=r"(?i)rate"):
        line_of(TODAY | {"rate_per_min": ""}, WASH)


def test_what_would_help_has_a_closed_form():
    """Before an idle washer, a station makes 30 an hour while it is up."""
    line = line_of(WASH | {"station": "A", "fixed_min": 2, "mttf_min": 90, "mttr_min": 10}, WASH)
    *buffers, mended = gains_of(Trial(line, balance_line(line)), 1)
    assert [each.parts_per_hour.mean for each in buffers] == pytest.approx([0] * 5, abs=1e-6)
    assert mended.parts_per_hour.mean == pytest.approx(30 * (180 / 190 - 90 / 100), rel=0.05)
    assert mended.saving.mean == pytest.approx(0.4 * 2 * 10 / 180, rel=0.05)
