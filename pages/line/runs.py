"""Fixed against dynamic cycles on a page: short runs at once, and longer ones behind a button."""

import contextlib

import streamlit as st

from core.errors import REFUSALS
from core.line.experiment import Comparison, compare, first_look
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

_MOST_STEPS = 60e6
_MOST_STEPS_UNASKED = 5e6
_RUNS_KEPT = 3
_RAN = "ran:line"


def length_inputs() -> None:
    with st.expander("Longer runs"):
        if settings().line_method == "full":
            help = "For narrower intervals, and a surer choice among near equals."
            st.toggle(ABOUT["line_thorough"].label, help=help, **bound_setting("line_thorough"))
        number_field("line_parts", step=1000)
        help = "Independent repeats. Their spread gives the confidence intervals."
        number_field("line_replications", help=help)
        number_field("line_seed", help="The same seed gives the same figures.")


def comparison_of(scenario: Scenario) -> Comparison:
    """A baseline's long run counts only beside a long one, so that both meet the same failures."""
    runs, trial = scratch("line_runs"), trial_of(scenario)
    longer: Comparison | None = runs.get(_inputs(scenario))
    if longer and _inputs(current()) in runs:
        return longer
    length = first_look(trial, scenario.settings.line_seed)
    return remembered(compare, trial, length, most_steps=_MOST_STEPS_UNASKED)


def narrowing_button() -> None:
    """Runs are seeded, so a link need only say that they were made to give the same figures."""
    length, inputs, waiting = length_of(current()), _inputs(current()), scratch("line_run_waiting")
    # A run waits until it is done, so that only a changed input cancels it, and no other click.
    waiting.setdefault("for", inputs if picked(_RAN, False) else None)
    label = f"Narrow the intervals: {length.replications} runs of {length.parts:,} parts"
    with st.container():
        if st.button(label, key="run:line", icon=":material/play_arrow:"):
            waiting["for"] = inputs
        if waiting["for"] == inputs:
            if baseline := workspace().baseline:
                # The page's figures say so if the baseline has no answer.
                with contextlib.suppress(*REFUSALS):
                    _run_once(baseline)
            with explained_failures():
                _run_once(current())
    waiting["for"] = None
    pick(_RAN, inputs in scratch("line_runs"))


def _run_once(scenario: Scenario) -> None:
    runs, inputs = scratch("line_runs"), _inputs(scenario)
    runs[inputs] = runs.pop(inputs, None) or compare(
        trial_of(scenario), length_of(scenario), with_progress, _MOST_STEPS
    )
    for oldest in list(runs)[:-_RUNS_KEPT]:
        del runs[oldest]


def _inputs(scenario: Scenario) -> object:
    trial = trial_of(scenario)
    cycles = trial.balance.whole.settings.busy_min.tobytes()
    return trial.line, cycles, scenario.settings.line_method, length_of(scenario)
