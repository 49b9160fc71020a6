import streamlit as st

from core.files.line_sheets import measures_sheet
from pages.charts.line import cost_curves_chart, line_drawing, states_chart
from pages.widgets import line_inputs, line_results, line_runs, results
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.line_studies import study_tabs
from pages.widgets.navigation import LINE
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

LINE.heading()
line_inputs.line_summary()
with st.sidebar:
    line_inputs.station_sliders()
    line_runs.length_inputs()
    typing_toggle()

result = None
with st.container(), results.explained_failures():
    trial, answer_slot = line_inputs.trial_of(current()), st.container()
    line_runs.narrowing_button()
    with answer_slot:
        result = line_runs.comparison_of(current())
        line_results.headline(result)
line_inputs.stations_panel()

with st.container():
    if result is not None:
        results.section("The line")
        results.chart(line_drawing(trial), "The stations and buffers, with the bottleneck marked.")
        st.caption(
            "The bottleneck has the least output on its own, breakdowns included. Where one "
            "station's top speed sets the cycle, all are judged at their top speed."
        )
        results.section("Cost against cycle time")
        drawing = cost_curves_chart(trial.balance, current_display())
        results.chart(drawing, "Each station's cost per part and the line's, with their optima.")
        line_results.cycle_tables(trial.balance)

        results.section("Where the time goes")
        results.chart(
            states_chart(result), "Each station's time working, starved, blocked and down."
        )
        st.caption("Starved: it waits for a part. Blocked: it waits for room in the next buffer.")
        results.section("Buffer level over time")
        line_results.buffer_over_time(result)

        results.section("Studies")
        study_tabs()
        results.section("All measures")
        results.sheet_table(sheet := measures_sheet(result, current_display().currency), rows=8)
        results.sheet_download(sheet, "Download the measures", "line_measures")
    results.reading_notes(line_inputs.station_tables().problem.notes)

with st.expander("Method"):
    method_field("line_method")
    results.assumptions(
        """
- The best cycle is the cheapest for a line that never stops, with every station charged for the
  whole cycle. A station that cannot usefully go slower finishes early and waits.
- The first station never starves and the last never blocks. A finished part stays in its station
  while the buffer is full. Stations fail only while working, at random, and then resume the part.
- Both strategies meet the same random failures, and are compared run by run. Each run starts empty
  and is measured after a warm-up. Large buffers need long runs.
- The thesis counts cutting cost only, so much of its saving is idle time left uncounted.

Model: P. Freedman (1983), *The cost minimization of machining operations using geometric
programming*.
"""
    )
