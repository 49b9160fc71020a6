"""Simulation runs on a page: a quick one at once, and longer ones behind a button."""

import os
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from core.errors import NoPlanError
from core.line.balance import Balance
from core.line.experiment import MAX_REPLICATIONS, Comparison, RunLength, Trial, compare
from core.line.replications import run_tasks, scheduler_address
from core.line.simulator import Record, Task
from core.line.stations import Line
from core.workers import in_worker

from .results import explained_failures
from .state import Setting, kept, remembered

MOST_STEPS = 60e6
_QUICK_STEPS = 100_000
_SECONDS_PER_BATCH = 900
_PARTS = Setting("line_parts", 10_000)
_REPLICATIONS = Setting("line_replications", 10)
_SEED = Setting("line_seed", 1)


def long_length() -> RunLength:
    return RunLength(_PARTS.get(), _REPLICATIONS.get(), _SEED.get())


def length_inputs() -> None:
    with st.expander("Longer runs and studies"):
        st.number_input("Parts per run", 100, 100_000_000, step=1000, **_PARTS.widget())
        help = "Independent repeats. Their spread gives the confidence intervals."
        st.number_input("Runs", 2, MAX_REPLICATIONS, help=help, **_REPLICATIONS.widget())
        help = "The same seed gives the same figures."
        st.number_input("Seed", 0, 2**31, help=help, **_SEED.widget())


def quick_comparison(trial: Trial) -> Comparison:
    return remembered(_quick, trial.line, trial.balance, _SEED.get())


def _quick(line: Line, balance: Balance, seed: int) -> Comparison:
    trial = Trial(line, balance)
    parts = 1000 * _QUICK_STEPS / trial.steps(RunLength(1000))
    length = RunLength(max(100, int(float(f"{parts:.1g}"))), seed=seed)
    if trial.steps(length) > 20 * _QUICK_STEPS:
        raise NoPlanError(
            "Stations fail so often per part that even a first look takes a while. Check the time "
            "between failures, or start the runs with the button."
        )
    return compare([trial], length)[0]


def long_comparisons(trials: Sequence[Trial]) -> list[Comparison]:
    return compare(trials, long_length(), _in_background, MOST_STEPS)


def latest(name: str, inputs: object) -> tuple[Any, bool]:
    """The last result of a button, if any, and whether it is for these inputs."""
    result, made_for = _results().get(name, (None, None))
    return result, made_for == inputs


def run_button(name: str, label: str, inputs: object, run: Callable[[], object]) -> None:
    with st.container():
        if st.button(label, key=f"run:{name}", icon=":material/play_arrow:"):
            with explained_failures():
                _results()[name] = run(), inputs


def _results() -> dict[str, tuple[Any, object]]:
    return kept("line_results", dict)


def _in_background(tasks: Sequence[Task]) -> list[Record]:
    """In another process, with a core left for the dashboard. Changing any input cancels it."""
    jobs, scheduler = min(max((os.cpu_count() or 1) - 1, 1), 8), scheduler_address()
    batch = max(jobs, len(tasks) // (4 if scheduler else 20))
    bar, records = st.progress(0.0, "Starting…"), list[Record]()
    for first in range(0, len(tasks), batch):
        some = tasks[first : first + batch]
        records += in_worker(run_tasks, some, jobs, scheduler, seconds=_SECONDS_PER_BATCH)
        bar.progress(len(records) / len(tasks), f"{len(records):,} of {len(tasks):,} runs done")
    bar.empty()
    return records
