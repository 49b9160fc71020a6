import streamlit as st

from core.turning.allocation import ShortStockError
from core.turning.settings import SHOP
from core.turning.sheets.allocation import assignments_sheet
from pages.allocation import sections
from pages.allocation.charts import stock_chart
from pages.shell.navigation import ALLOCATION
from pages.turning import inputs
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.sliders import time_limit_slider, typing_toggle
from pages.widgets.state import current

ALLOCATION.heading()
inputs.shop_summary()
with st.sidebar:
    sections.batch_inputs()
    inputs.lathe_sliders()
    inputs.tool_sliders(stock=True)
    typing_toggle()

display, plan = current_display(), None
with st.container(), results.explained_failures():
    try:
        plan = sections.plan_of(current())
    except ShortStockError as shortage:
        sections.purchase(shortage)
    else:
        sections.headline(plan)
    inputs.lathe_cautions()
inputs.shop_panel()

with st.container():
    if plan is not None:
        results.section("The plan")
        sheet = assignments_sheet(plan.assignments, display.system)
        results.sheet_table(sheet)
        results.sheet_download(sheet, "Download the plan", "tool_allocation")

        results.section("Tools used against stock")
        results.chart(stock_chart(plan), "For each tool type: in stock, used, and wanted.")

        results.section("What if")
        sections.questions(plan)
    results.reading_notes(current()[SHOP].notes)

with st.expander("Method"):
    method_field("allocation_method")
    time_limit_slider("allocation_time_limit_s")
    if plan is not None:
        results.assumptions(results.proof_sentence(plan.cost, plan.bound))
    results.assumptions(
        """
- Each operation gets one tool type and tools of its own, changed between parts. No tool is shared.
- For every number of parts per tool, the best speed and feed are found exactly. Each operation
  then gets the option that makes the batch cheapest within the stock.
- The paper's procedure sets speeds at the full tool price and adds leftover life as waste, so its
  cost is measured a little differently. Its own figures are 0.05% lower, as it takes π as 3.14.

Model: M. S. Akturk, *An exact tool allocation approach for CNC machines*.
"""
    )
