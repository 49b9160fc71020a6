import streamlit as st

from core.line.sheets import measures_sheet
from pages.line import inputs, runs, sections
from pages.line.charts import cost_curves_chart, line_drawing, states_chart
from pages.line.studies import study_tabs
from pages.shell.navigation import LINE
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

LINE.heading()
inputs.line_summary()
with st.sidebar:
    inputs.station_sliders()
    runs.length_inputs()
    typing_toggle()

result = None
with st.container(), results.explained_failures():
    trial, answer_slot = inputs.trial_of(current()), st.container()
    runs.narrowing_button()
    with answer_slot:
        result = runs.comparison_of(current())
        sections.headline(result)
inputs.stations_panel()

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
        sections.cycle_tables(trial.balance)

        results.section("Where the time goes")
        results.chart(
            states_chart(result), "Each station's time working, starved, blocked and down."
        )
        st.caption("Starved: it waits for a part. Blocked: it waits for room in the next buffer.")
        results.section("Buffer level over time")
        sections.buffer_over_time(result)

        results.section("Studies")
        study_tabs()
        results.section("All measures")
        results.sheet_table(sheet := measures_sheet(result, current_display().currency), rows=8)
        results.sheet_download(sheet, "Download the measures", "line_measures")
    results.reading_notes(inputs.station_tables().problem.notes)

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
