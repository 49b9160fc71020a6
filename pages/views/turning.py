import streamlit as st

from core.files.turning_sheets import jobs_sheet
from core.turning.frontier import jobs_of, plan_jobs, time_cost_curve
from core.turning.published_frontier import heuristic_plan
from pages.charts.turning import time_cost_chart
from pages.widgets import results, turning_inputs, turning_results
from pages.widgets.display import current_display
from pages.widgets.navigation import TURNING
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import remembered

TURNING.heading()
turning_inputs.shop_summary()
with st.sidebar:
    time_slot = st.container()
    turning_inputs.lathe_sliders()
    turning_inputs.tool_sliders(stock=False)
    typing_toggle()

shop, display, plan = turning_inputs.turning_tables().problem, current_display(), None
with st.container(), results.explained_failures():
    jobs = remembered(jobs_of, shop, turning_inputs.current_lathe())
    curve = remembered(time_cost_curve, jobs)
    with time_slot:
        wanted_min = turning_results.TIME.inputs(*curve.minutes[[0, -1]].tolist())
    limit_min = turning_results.TIME.reachable(wanted_min, float(curve.minutes[0]))
    exact, method = remembered(plan_jobs, jobs, limit_min), turning_results.METHOD.get()
    plan = exact if method == "exact" else remembered(heuristic_plan, exact, method)
    turning_results.headline(plan)
    if plan is not exact:
        st.info(
            f"This is a heuristic's plan, {abs(plan.cost / exact.cost - 1):.3%} above the best."
        )
turning_inputs.shop_panel()

with st.container():
    if plan is not None:
        results.section("What finishing sooner costs")
        drawing = time_cost_chart(curve, plan, display)
        results.chart(drawing, "Least total cost against cutting time, with this plan marked.")
        st.caption("No plan lies below the line. To move along it, limit the time in the sidebar.")

        results.section("The plan")
        sheet = jobs_sheet(plan, display.system)
        results.sheet_table(sheet)
        results.sheet_download(sheet, "Download the plan", "turning_plan")

        results.section("Why this speed and feed?")
        turning_results.job_close_up(plan)

        results.section("Settings for the control")
        turning_results.control_settings(plan, wanted_min)
    results.reading_notes(shop.notes)

method_panel = st.expander("Method", key="turning_method_panel", on_change="rerun")
with method_panel:
    turning_results.method_picker()
    results.assumptions(
        """
- Each job uses the first tool listed for it. Cost is cutting time at the machine rate plus the
  share of a tool that the cut wears out. Loading, tool changes and stock belong to Tool allocation.
- Every cut is solved exactly, within power, roughness, a tool life of at least one part, and any
  limits on speed, rpm and feed. The laws hold only over the range that they were fitted in, so give
  each tool its limits.
- To save time, all jobs are solved again at one common, higher machine rate. That is provably the
  cheapest way. Where less than a minute is left to save, the price shown is per minute of the rest.

Model: Kayan and Akturk (2005), *A new bounding mechanism for the CNC machine scheduling problems
with controllable processing times*, European Journal of Operational Research 167.
"""
    )
    if plan is not None and method_panel.open:
        turning_results.heuristics(plan.jobs)
