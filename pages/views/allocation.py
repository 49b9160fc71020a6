import streamlit as st

from core.files.allocation_sheets import assignments_sheet
from core.scenario.scenario import SHOP
from core.turning.allocation import ShortStockError
from pages.charts.allocation import split_chart, stock_chart
from pages.widgets import allocation_sections, results, turning_inputs
from pages.widgets.display import current_display
from pages.widgets.fields import method_field
from pages.widgets.navigation import ALLOCATION
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

ALLOCATION.heading()
turning_inputs.shop_summary()
with st.sidebar:
    allocation_sections.batch_inputs()
    turning_inputs.lathe_sliders()
    turning_inputs.tool_sliders(stock=True)
    typing_toggle()

display, plan = current_display(), None
with st.container(), results.explained_failures():
    try:
        plan = allocation_sections.plan_of(current())
    except ShortStockError as shortage:
        allocation_sections.purchase(shortage)
    else:
        allocation_sections.headline(plan)
turning_inputs.shop_panel()

with st.container():
    if plan is not None:
        results.section("Tools used against stock")
        results.chart(stock_chart(plan), "For each tool type: in stock, used, and wanted.")
        results.section("Where the cost goes")
        results.chart(split_chart(plan, display), "The cost split into cutting, changes and tools.")

        results.section("The plan")
        sheet = assignments_sheet(plan.assignments, display.system)
        results.sheet_table(sheet)
        results.sheet_download(sheet, "Download the plan", "tool_allocation")

        results.section("What if")
        allocation_sections.questions(plan)
    results.reading_notes(current()[SHOP].notes)

with st.expander("Method"):
    method_field("allocation_method")
    if plan is not None:
        results.assumptions(results.proof_sentence(plan.cost, plan.bound))
    results.assumptions(
        """
- Each operation gets one tool type and tools of its own, changed between parts. No tool is shared.
- For every number of parts per tool, the best speed and feed are found exactly. CBC then picks one
  option per operation within the stock.
- The paper's procedure sets speeds at the full tool price and adds leftover life as waste, so its
  cost is measured a little differently. Its own figures are 0.05% lower, as it takes π as 3.14.

Model: M. S. Akturk, *An exact tool allocation approach for CNC machines*.
"""
    )
