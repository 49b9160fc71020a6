import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from core.errors import InputError, NoPlanError, SolverError
from core.line.balance import balance_line
from core.line.experiment import RunLength, Trial, compare
from core.line.measures import Estimate
from core.line.simulator import Run, simulate
from core.line.stations import Line, Station
from core.line.tables.layout import STATIONS
from core.line.tables.line import line_in
from core.replications import run_tasks
from core.workers import in_worker
from tests.support import SAMPLES, table_from

SAMPLE_TEXT = (SAMPLES / "stations.csv").read_text()
THESIS = line_in(table_from(SAMPLE_TEXT, STATIONS))
EXACT_TABLE = {
    (0, 1): (14.886, 6.531),
    (1, 2): (1.485, 0.935),
    (2, 3): (23.593, 64.740),
    (0, 2): (12.288, 14.069),
    (1, 3): (12.416, 74.178),
    (0, 3): (13.939, 80.878),
}
# (time between failures, buffer): cost, buffer level and the second station's utilisation,
# dynamic and then fixed.
TABLE_4_2 = {
    (2579.4, 5): (13.960, 1.405, 96, 14.014, 1.569, 96),
    (2579.4, 10): (13.923, 2.797, 96, 14.014, 4.094, 97),
    (2579.4, 15): (13.901, 3.506, 96, 14.014, 6.733, 97),
    (573.2, 5): (13.816, 1.397, 82, 14.059, 1.683, 86),
    (573.2, 10): (13.656, 2.678, 82, 14.059, 4.219, 87),
    (573.2, 15): (13.581, 3.401, 82, 14.059, 6.855, 88),
}
TABLE_4_3 = {
    (2579.4, 5): (13.964, 1.699, 96, 14.014, 1.532, 96),
    (2579.4, 10): (13.926, 5.459, 97, 14.014, 3.911, 97),
    (2579.4, 15): (13.905, 9.591, 97, 14.014, 6.229, 97),
    (573.2, 5): (13.834, 1.904, 85, 14.059, 1.640, 85),
    (573.2, 10): (13.674, 5.578, 88, 14.059, 4.012, 86),
    (573.2, 15): (13.576, 9.926, 89, 14.059, 6.300, 87),
}


def trial_of(line):
    return Trial(line, balance_line(line))


def fixed_line(*minutes, **shared):
    return Line(
        tuple(Station(f"S{n}", "fixed", 1.0, fixed_min=m, **shared) for n, m in enumerate(minutes))
    )


def compared(line, parts, replications=4):
    return compare(trial_of(line), RunLength(parts, replications))


def beyond(estimate, value):
    """How far the value lies outside the estimate's interval."""
    return abs(estimate.mean - value) - estimate.margin


def test_the_exact_table():
    balance = balance_line(THESIS)
    found = {span: (group.cycle_min, group.cost) for span, group in balance.groups.items()}
    assert found == {span: pytest.approx(row, abs=1e-3) for span, row in EXACT_TABLE.items()}
    assert balance.curves.shortest == pytest.approx([10.064, 0.297, 1.156], abs=5e-4)


def test_turning_at_a_given_cycle_follows_the_closed_form():
    """The feed stays at its limit of 0.014 in, and the speed fills the cycle."""
    cycles = np.array([10.5, 14.0, 30.0])
    found = balance_line(THESIS).curves.at(np.zeros(3, dtype=int), cycles)
    speed = math.pi * 3 * 10 / (12 * 0.014 * cycles)
    life = 75_000 * speed**-5 * 0.014**-2.15
    assert found.cost == pytest.approx(0.351 * cycles + 0.838 * cycles / life)
    assert found.speed_m_min == pytest.approx(speed * 0.3048)


def test_no_cycle_on_a_grid_beats_a_groups_optimum():
    wash, floor = (
        Station("wash", "fixed", 0.2, fixed_min=13.0),
        replace(THESIS.stations[1], min_speed_m_min=3.0),
    )
    balance = balance_line(Line((THESIS.stations[0], wash, floor, THESIS.stations[2])))
    for (first, end), group in balance.groups.items():
        cycles = balance.curves.shortest[first:end].max() * np.geomspace(1, 30, 40)
        assert group.cost <= min(balance.curves.group(first, end, c).cost for c in cycles) + 1e-8
    assert balance.whole.settings.busy_min[1] == pytest.approx(13.0)


def test_the_polynomial_fit_is_close_but_not_exact():
    exact, fitted = balance_line(THESIS), balance_line(THESIS, "published")
    assert fitted.groups[0, 2].cycle_min == pytest.approx(12.30, abs=0.02)
    assert 1e-3 < fitted.groups[1, 3].cost - exact.groups[1, 3].cost < 0.1
    assert fitted.fitted_costs[1, 3] != pytest.approx(fitted.groups[1, 3].cost, abs=0.01)


@pytest.mark.parametrize(
    ("order", "table", "sign"),
    [(["turning", "drilling"], TABLE_4_2, -1), (["drilling", "turning"], TABLE_4_3, 1)],
)
@pytest.mark.slow
def test_the_thesis_tables(order, table, sign):
    trial = trial_of(THESIS.picked(order))
    for (mttf, buffer), printed in table.items():
        line = trial.line.with_all(mttf_min=mttf, buffer=buffer)
        result = compare(replace(trial, line=line), RunLength(12_000, 8))
        for found, (cost, level, used) in (
            (result.dynamic, printed[:3]),
            (result.fixed, printed[3:]),
        ):
            assert beyond(found.cutting_cost, cost) <= 0.006 * cost
            assert beyond(found.utilisation, used / 100)[1] <= 0.02
            assert beyond(found.buffer_level, level + 0.75)[0] <= 0.75
        assert sign * result.difference.buffer_level.mean[0] > 0


@pytest.mark.parametrize("buffer", [0, 3])
def test_without_failures_output_is_one_part_per_slowest_cycle(buffer):
    result = compared(fixed_line(2, 5, 3, buffer=buffer), 200)
    assert result.fixed.parts_per_hour.mean == pytest.approx(12)
    expected = [[0.4, 0, 0.6, 0], [1, 0, 0, 0], [0.6, 0.4, 0, 0]]
    assert result.fixed.state_shares.mean == pytest.approx(np.array(expected))
    assert result.fixed.buffer_level.mean == pytest.approx([buffer, 0])
    assert (result.fixed.cutting_cost.mean, result.fixed.full_cost.mean) == pytest.approx((10, 15))
    assert result.verdict == "same"


def test_with_a_huge_buffer_output_is_that_of_the_weakest_station():
    first, second = fixed_line(1, 1.2, buffer=100_000, mttr_min=5).stations
    line = Line((replace(first, mttf_min=10), replace(second, mttf_min=100)))
    assert compared(line, 20_000).fixed.parts_per_hour.mean == pytest.approx(60 * 10 / 15, rel=0.01)
    assert balance_line(line).bottleneck(line) == 0


@pytest.mark.parametrize(("buffer", "per_minute"), [(1, 0.654145), (2, 0.692736)])
@pytest.mark.slow
def test_exponential_stations_match_the_markov_chain(buffer, per_minute):
    line = fixed_line(1, 1, buffer=buffer, variation=1, mttf_min=200, mttr_min=20)
    output = compared(line, 20_000, 10).fixed.parts_per_hour
    assert abs(output.mean - 60 * per_minute) < output.margin < 0.01 * output.mean


stations = st.builds(
    lambda base, **changes: replace(base, **changes),
    st.sampled_from([*THESIS.stations, Station("wash", "fixed", 0.2, fixed_min=6.0)]),
    mttf_min=st.sampled_from([15.0, 200.0, math.inf]),
    mttr_min=st.sampled_from([2.0, 60.0]),
    variation=st.sampled_from([0, 0.3, 1]),
    buffer=st.integers(0, 3),
)


@settings(max_examples=40)
@given(st.lists(stations, min_size=2, max_size=6), st.booleans())
def test_parts_and_time_are_conserved(chosen, dynamic):
    line = Line(tuple(replace(s, name=f"S{n}") for n, s in enumerate(chosen)))
    run = Run(trial_of(line).tasks(RunLength(), dynamic=dynamic)[0])
    for step in range(1, 60):
        run.env.run(step * 37.3)
        for own, after in zip(run.stations, run.stations[1:], strict=False):
            held = own.state == 2
            assert own.finished == after.started + own.level + held
            assert own.started - own.finished == (own.state in (0, 3))
            assert 0 <= own.level <= own.capacity
    record = run.record()
    assert (record.state_minutes[0, 1], record.state_minutes[-1, 2]) == (0, 0)
    assert (record.state_minutes[:, 0] >= record.work_minutes - 1e-6).all()


def test_streams_belong_to_stations_and_are_shared_by_strategies():
    """The weak station has the same breakdowns wherever it stands and whatever the strategy."""
    steady, weak = fixed_line(0.01, 1, buffer=5).stations
    weak = replace(weak, mttf_min=20, mttr_min=5)
    lengths = [
        compared(Line(order), 1000).fixed.parts_per_hour.samples
        for order in ((steady, weak), (weak, steady))
    ]
    assert lengths[0] == pytest.approx(lengths[1])
    assert len(set(lengths[0])) == 4
    assert compared(Line((steady, weak)), 1000).verdict == "same"


def test_the_interval_is_students():
    samples = np.array([3.0, 4.5, 2.5, 6.0])
    low, high = stats.t.interval(0.95, 3, samples.mean(), stats.sem(samples))
    assert Estimate(samples).margin == pytest.approx((high - low) / 2)


TASKS = trial_of(THESIS).tasks(RunLength(300, 5), dynamic=True)
MINUTES = [simulate(task).minutes for task in TASKS]


def test_results_are_the_same_for_any_number_of_workers():
    for records in (run_tasks(TASKS, 2), in_worker(run_tasks, TASKS, 3, seconds=120)):
        assert [record.minutes for record in records] == MINUTES


@pytest.mark.slow
def test_replications_run_on_a_dask_cluster(monkeypatch):
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **local) as cluster:
        address = cluster.scheduler_address
        with Client(cluster, set_as_default=False) as watcher:
            assert [record.minutes for record in run_tasks(TASKS, scheduler=address)] == MINUTES
            assert in_worker(run_tasks, TASKS, 1, address, seconds=120)[-1].minutes == MINUTES[-1]
            assert sum(watcher.run(lambda dask_worker: dask_worker.state.executed_count).values())
    monkeypatch.setattr("core.replications._CONNECT_SECONDS", 0.2)
    with pytest.raises(SolverError, match="Dask cluster failed"):
        run_tasks(TASKS, scheduler=address)


def test_a_run_that_would_take_too_long_is_refused():
    with pytest.raises(InputError, match="too long"):
        compare(trial_of(THESIS), RunLength(10**9))
    with pytest.raises(InputError, match="too long"):
        compare(trial_of(THESIS.with_all(mttf_min=1e-6)), RunLength(100))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("turning,turning", "turning,boring", 'column kind, value "boring"'),
        ("turning,turning", "turning,fixed", "column fixed_min.*A fixed station needs it"),
        ("573.2,57.3,0,5,254", "573.2,,0,5,254", "column mttr_min.*goes with mttf_min"),
        ("76.2,2.54", "76.2,", "A depth exponent needs it"),
        ("145,,173", "145,0.2,173", "A milling station has no use for it"),
        ("drilling,drilling", "Turning,drilling", "same name"),
    ],
)
def test_faults_in_the_stations_table(old, new, message):
    with pytest.raises(InputError, match=message):
        line_in(table_from(SAMPLE_TEXT.replace(old, new), STATIONS))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"max_feed_mm_rev": math.inf}, 'Station "turning" has no best'),
        ({"min_speed_m_min": 999}, "highest speed and lowest speed"),
    ],
)
def test_a_station_without_an_answer_is_named(changes, message):
    with pytest.raises(NoPlanError, match=message):
        balance_line(Line((replace(THESIS.stations[0], **changes), THESIS.stations[1])))


def test_runs_too_short_to_trust_say_so():
    long_line = fixed_line(*[1] * 20, buffer=30, mttf_min=40, mttr_min=4)
    assert "still filling" in compared(long_line, 200).cautions[-1]
    assert (
        "hardly failed"
        in compared(fixed_line(0.05, 0.05, mttf_min=12e3, mttr_min=480), 2000).cautions[0]
    )
    assert compared(THESIS, 2000).cautions == []


def test_a_station_that_sets_the_cycle_is_the_bottleneck():
    line = Line((*THESIS.stations, Station("wash", "fixed", 0.2, fixed_min=30.0)))
    assert balance_line(line).bottleneck(line) == 3
