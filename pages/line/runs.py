"""Simulation runs on a page: a quick one at once, and longer ones behind a button."""

import contextlib
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from core.errors import REFUSALS
from core.line.experiment import Comparison, RunLength, Trial, compare
from core.line.first_look import quick_comparison
from core.scenario.scenario import Scenario
from core.scenario.settings import ABOUT
from core.scenario.solving.line import length_of
from pages.widgets.choices import pick, picked
from pages.widgets.fields import number_field
from pages.widgets.long_runs import with_progress
from pages.widgets.results import explained_failures
from pages.widgets.solving import remembered
from pages.widgets.state import bound_setting, current, scratch, settings, workspace

from .inputs import trial_of

MOST_STEPS = 60e6
_RUNS_KEPT = 3


def length_inputs() -> None:
    with st.expander("Longer runs and studies"):
        if settings().line_method == "full":
            help = "For narrower intervals, and a surer choice among near equals."
            st.toggle(ABOUT["line_thorough"].label, help=help, **bound_setting("line_thorough"))
        number_field("line_parts", step=1000)
        help = "Independent repeats. Their spread gives the confidence intervals."
        number_field("line_replications", help=help)
        number_field("line_seed", help="The same seed gives the same figures.")


def comparison_of(scenario: Scenario) -> Comparison:
    """A baseline's long run counts only beside a long one, so that both meet the same failures."""
    longer, fresh = latest("line", scenario)
    if fresh and latest("line", current())[1]:
        return longer
    trial = trial_of(scenario)
    return remembered(quick_comparison, trial.line, trial.balance, scenario.settings.line_seed)


def narrowing_button() -> None:
    def run(scenario: Scenario) -> Comparison:
        return long_comparisons([trial_of(scenario)], length_of(scenario))[0]

    length, baseline = length_of(current()), workspace().baseline
    label = f"Narrow the intervals: {length.replications} runs of {length.parts:,} parts"
    run_button("line", label, run, baseline)


def long_comparisons(trials: Sequence[Trial], length: RunLength) -> list[Comparison]:
    return compare(trials, length, with_progress, MOST_STEPS)


def latest(name: str, scenario: Scenario) -> tuple[Any, bool]:
    """A button's result for this scenario, else its last one if any, and which of the two."""
    runs, inputs = scratch("line_runs").get(name, {}), _inputs(scenario)
    return runs.get(inputs) or next(reversed(runs.values()), None), inputs in runs


def run_button(
    name: str, label: str, run: Callable[[Scenario], object], baseline: Scenario | None = None
) -> None:
    """Runs are seeded, so a link need only say which had been made to give the same figures."""
    made, inputs, waiting = f"ran:{name}", _inputs(current()), scratch("line_runs_waiting")
    # A run waits until it is done, so that only a changed input cancels it, and no other click.
    waiting.setdefault(name, inputs if picked(made, False) else None)
    with st.container():
        if st.button(label, key=f"run:{name}", icon=":material/play_arrow:"):
            waiting[name] = inputs
        if waiting[name] == inputs:
            if baseline:
                # The page's figures say so if the baseline has no answer.
                with contextlib.suppress(*REFUSALS):
                    _run_once(name, baseline, run)
            with explained_failures():
                _run_once(name, current(), run)
    waiting[name] = None
    pick(made, latest(name, current())[1])


def _run_once(name: str, scenario: Scenario, run: Callable[[Scenario], object]) -> None:
    runs, inputs = scratch("line_runs").setdefault(name, {}), _inputs(scenario)
    runs[inputs] = runs.pop(inputs, None) or run(scenario)
    for oldest in list(runs)[:-_RUNS_KEPT]:
        del runs[oldest]


def _inputs(scenario: Scenario) -> object:
    trial = trial_of(scenario)
    return (
        trial.line,
        trial.balance.whole.settings.busy_min.tobytes(),
        scenario.settings.line_method,
        length_of(scenario),
    )
