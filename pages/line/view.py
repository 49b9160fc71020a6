from functools import partial

import streamlit as st

from core.scenario.settings import ABOUT
from pages.line import inputs, runs, sections
from pages.line.answer import plan_details, plan_headline, what_would_help
from pages.line.charts import cost_curves_chart, line_drawing
from pages.shell.navigation import LINE
from pages.widgets import results
from pages.widgets.choices import open_panel
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import bound_setting, current, settings, workspace

LINE.heading()
inputs.line_summary()
with st.sidebar:
    inputs.aim_inputs()
    inputs.station_sliders()
    inputs.order_picker()
    runs.length_inputs()
    typing_toggle()

trial, on_full_cost = None, settings().line_method == "full"
with st.container(), results.explained_failures():
    found = inputs.trial_of(current())
    if on_full_cost:
        plan_headline(inputs.plan_of(current()))
    else:
        answer_slot = st.container()
        runs.narrowing_button()
        with answer_slot:
            sections.headline(runs.comparison_of(current()))
        help = (
            "This cycle ignores breakdowns. The other way also takes an output and buffer places."
        )
        switch = partial(workspace().change, line_method="full")
        st.button("Choose the cycle with breakdowns counted", help=help, on_click=switch)
    trial = found
inputs.stations_panel()

with st.container():
    if trial is not None:
        if on_full_cost:
            plan_details(inputs.plan_of(current()))
        else:
            results.section("Cost against cycle time")
            drawing = cost_curves_chart(trial.balance, current_display())
            results.chart(
                drawing, "Each station's cost per part and the line's, with their optima."
            )
            sections.cycle_tables(trial.balance)
        results.section("The line")
        results.chart(line_drawing(trial), "The stations and buffers, with the bottleneck marked.")
        st.caption(
            "Under each arrow are the buffer's places. The bottleneck has the least output on its "
            "own, breakdowns included. Where one station's top speed sets the cycle, all are "
            "judged at their top speed."
        )
        if panel := open_panel("panel:line_changes", "What would help: buffers and reliability"):
            with panel, results.explained_failures():
                what_would_help(trial)
        if panel := open_panel(
            "panel:simulation", "Where the time goes, and adapting to breakdowns"
        ):
            with panel, results.explained_failures():
                sections.simulation(with_verdict=on_full_cost)
    results.reading_notes(inputs.station_tables().problem.notes)

with st.expander("Method"):
    method_field("line_method")
    help = "In turning, a margin on the finish and a feed of at most half the nose radius."
    st.toggle(ABOUT["lathe_safe_limits"].label, help=help, **bound_setting("lathe_safe_limits"))
    results.assumptions(
        """
- Stations share one cycle, unless it pays to run the less reliable ones ahead, so that they fill
  their buffers. One that cannot usefully go slower finishes early and waits.
- On the full cost, cycles and buffers are compared on one set of random failures. The figures come
  from another, on which the plan meets the output with its interval to spare, if any plan can. Near
  the limit the runs are four times as long.
- An edge change is charged at its station's rate, but does not stop the line.
- The first station never starves and the last never blocks. A finished part stays in its station
  while the buffer is full. Stations fail only while working, at random, and then resume the part.
- Both strategies meet the same random failures, and are compared run by run. Each run starts empty
  and is measured after a warm-up. Large buffers need long runs.
- The thesis counts cutting cost only, so much of its saving is idle time left uncounted.

Model: P. Freedman (1983), *The cost minimization of machining operations using geometric
programming*.
"""
    )
