import streamlit as st

from core.scenario.solving.turning import best_turning_of, jobs_in
from core.turning.frontier import time_cost_curve
from core.turning.settings import SHOP
from core.turning.sheets.frontier import jobs_sheet
from pages.shell.navigation import TURNING
from pages.turning import inputs, sections
from pages.turning.charts import time_cost_chart
from pages.turning.sections import TIME
from pages.widgets import results
from pages.widgets.choices import bound_pick, picked
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.sliders import typing_toggle
from pages.widgets.solving import remembered
from pages.widgets.state import current, settings

TURNING.heading()
inputs.shop_summary()
with st.sidebar:
    time_slot = st.container()
    inputs.lathe_sliders()
    inputs.tool_sliders(stock=False)
    typing_toggle()

display, plan = current_display(), None
with st.container(), results.explained_failures(), TIME.around(time_slot, sections.time_range):
    plan = sections.plan_of(current())
    sections.headline(plan, best_turning_of(current(), remembered))
    inputs.lathe_cautions()
inputs.shop_panel()

with st.container():
    if plan is not None:
        results.section("The plan")
        sheet = jobs_sheet(plan, display.system)
        results.sheet_table(sheet.without("quantity", "fastest_min", "cheapest_min"), printed=sheet)
        results.sheet_download(sheet, "Download the plan", "turning_plan")

        fastest, cheapest = sections.time_range()
        if fastest < cheapest * (1 - 1e-6):
            results.section("What finishing sooner costs")
            curve = remembered(time_cost_curve, jobs_in(current(), remembered))
            drawing = time_cost_chart(curve, plan, display)
            results.chart(drawing, "Least total cost against cutting time, with this plan marked.")
            st.caption("No plan lies below the line. To move along it, limit the cutting time.")

        results.section("Why this speed and feed?")
        sections.job_close_up(plan)

        results.section("Settings for the control")
        sections.control_settings(plan, TIME.wanted(settings()))
    results.reading_notes(current()[SHOP].notes)

with st.expander("Method"):
    method_field("turning_method")
    results.assumptions(
        """
- Each operation uses the first tool listed for it. Cost is cutting time at the lathe rate plus the
  share of a tool that the cut wears out. Tool allocation adds loading and tool changes, and takes
  one batch size for all operations, so its costs differ, today's too.
- Every cut is solved exactly, within power, roughness, a tool life of at least one part, and any
  limits on speed, rpm and feed. Stock deeper than one pass is split into equal passes.
- The safe limits keep speed and feed within the largest change from today. With a nose radius, a
  plan uses 80% of the roughness allowed, as real surfaces are rougher than the nose's marks, and
  feeds at up to half that radius. Where today's feed is past these, it goes no higher.
- The range of a saving is for lives a quarter shorter or longer.
- To save time, all cuts are solved again at one common, higher lathe rate. That is provably the
  cheapest way. Where less than a minute is left to save, the price shown is per minute of the rest.

Model: Kayan and Akturk (2005), *A new bounding mechanism for the CNC machine scheduling problems
with controllable processing times*, European Journal of Operational Research 167.
"""
    )
    compare = bound_pick("heuristics", picked("heuristics", False))
    if plan is not None and st.toggle("Compare the paper's heuristics", **compare):
        sections.heuristics(plan.jobs)
