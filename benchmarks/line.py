"""The line simulator beside Simantha, on a second core, and on longer runs."""

import random
import tracemalloc
from functools import partial

from core.line.aim import Aim
from core.line.balance import balance_line
from core.line.experiment import RunLength, Trial
from core.line.planner import plan_line
from core.line.simulator import StationSpec, Task, simulate
from core.line.tables.layout import STATIONS
from core.line.tables.line import line_in
from core.line.tries import REPLICATIONS
from core.replications import run_tasks
from core.tables.samples import example_table, sample_table

from .measure import print_table, time_each

CYCLE, MTTF, MTTR, BUFFER, PARTS = 12, 600, 60, 5, 20_000


def by_cutwise(seed: int) -> tuple[float, float]:
    """Parts made, and parts per minute."""
    specs = tuple(StationSpec(number, MTTF, MTTR, 0, BUFFER) for number in range(2))
    record = simulate(Task(specs, {(0, 2): [(CYCLE, 0.0)] * 2}, seed, 0, 0, PARTS))
    return PARTS, PARTS / record.minutes


def by_simantha(seed: int) -> tuple[float, float]:
    import simantha

    random.seed(seed)
    failing = {
        "cycle_time": CYCLE,
        "degradation_matrix": [[1 - 1 / MTTF, 1 / MTTF], [0, 1]],
        "cm_distribution": {"geometric": 1 / MTTR},
    }
    source, buffer, sink = simantha.Source(), simantha.Buffer(capacity=BUFFER), simantha.Sink()
    first, second = simantha.Machine("first", **failing), simantha.Machine("second", **failing)
    source.define_routing(downstream=[first])
    first.define_routing(upstream=[source], downstream=[buffer])
    buffer.define_routing(upstream=[first], downstream=[second])
    second.define_routing(upstream=[buffer], downstream=[sink])
    sink.define_routing(upstream=[second])
    minutes = 14 * PARTS
    system = simantha.System([source, first, buffer, second, sink])
    system.simulate(simulation_time=minutes, verbose=False, collect_data=False)
    return sink.level, sink.level / minutes


def simantha_case() -> list[str]:
    timings = [
        time_each(partial(run, seed) for seed in range(5)) for run in (by_cutwise, by_simantha)
    ]
    speeds = [sum(parts for parts, _ in t.results) / sum(t.seconds) for t in timings]
    outputs = [f"{60 * sum(rate for _, rate in t.results) / 5:.2f}" for t in timings]
    return [
        *(f"{speed:,.0f}" for speed in speeds),
        f"{speeds[0] / speeds[1]:.1f}×",
        " and ".join(outputs),
    ]


def thesis_tasks(length: RunLength) -> list[Task]:
    line = line_in(example_table(STATIONS)).picked(["turning", "drilling"])
    return Trial(line, balance_line(line)).tasks(length, dynamic=True)


def cores_case() -> list[str]:
    tasks = thesis_tasks(RunLength(50_000, 8))
    run_tasks(tasks, 2)
    one, two = (time_each([partial(run_tasks, tasks, jobs)] * 5) for jobs in (1, 2))
    return [one.summary, two.summary, f"{one.median / two.median:.2f}×"]


def search_case(places: int | None) -> list[str]:
    line = line_in(sample_table(STATIONS))
    trial = Trial(line, balance_line(line))
    plan_line(line, trial.balance, Aim())
    search = time_each(
        partial(plan_line, line, trial.balance, Aim(None, places, n)) for n in range(5)
    )
    length = RunLength(search.results[0].parts, REPLICATIONS)
    once = time_each([partial(run_tasks, trial.tasks(length, dynamic=False))])
    what = "cycle" if places is None else f"cycle and {places} places"
    return [what, search.summary, f"{search.median / once.median:.2f}×"]


def memory_case() -> list[str]:
    peaks = []
    for parts in (10_000, 10_000, 1_000_000):
        (task,) = thesis_tasks(RunLength(parts, 1))
        tracemalloc.start()
        simulate(task)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1024)
        tracemalloc.stop()
    # The first run only loads modules.
    return [f"{peaks[1]:.0f}", f"{peaks[2]:.0f}", f"{peaks[2] / peaks[1]:.2f}×"]


def main() -> None:
    headings = [
        "Cutwise, parts/s",
        "Simantha, parts/s",
        "Cutwise / Simantha",
        "parts per hour found",
    ]
    print_table("One core", headings, simantha_case, [()])
    print_table("Two cores", ["one core, s", "two cores, s", "gain"], cores_case, [()])
    headings = ["choosing", "s", "against simulating the choice once"]
    print_table("Search", headings, search_case, [(None,), (30,)])
    print_table("Memory", ["10,000 parts, kB", "1,000,000 parts, kB", "growth"], memory_case, [()])
