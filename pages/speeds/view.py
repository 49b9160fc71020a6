import streamlit as st

from core.milling.sheets.plan import edges_sheet, plan_sheet
from pages.order_book import book_inputs
from pages.shell.navigation import SPEEDS
from pages.speeds import inputs, sections
from pages.speeds.charts import frontier_chart
from pages.speeds.inputs import HOURS
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.sliders import rate_slider, typing_toggle
from pages.widgets.state import current, settings

SPEEDS.heading()
book_inputs.book_summary()
with st.sidebar:
    rate_slider("rate_per_min")
    book_inputs.wear_risk_slider()
    hours_slot = st.container()
    book_inputs.cutter_sliders()
    typing_toggle()

display, plan = current_display(), None
with st.container(), results.explained_failures():
    frontier = inputs.frontier_of(current())
    fastest, cheapest = frontier.minutes[[0, -1]].tolist()
    with hours_slot:
        HOURS.inputs(fastest, cheapest)
    HOURS.warn_if_short(fastest)
    plan = inputs.plan_of(current())
    sections.headline(plan, inputs.limit_of(current()))
    sections.caveats(plan)
    st.caption(book_inputs.wear_risk_sentence())

    results.section("What finishing sooner costs")
    drawing = frontier_chart(frontier, plan, HOURS.wanted(settings()), display)
    results.chart(drawing, "Least total cost against machine hours, with this plan marked.")
    st.caption("No plan lies below the line. To move along it, limit the time in the sidebar.")

    results.section("The plan")
    sheet = plan_sheet(plan, display.system)
    results.sheet_table(sheet)
    results.sheet_download(sheet, "Download the plan", "speed_plan")
    if any(run.cost > was.cost for run, was in zip(plan.runs, plan.baseline.runs, strict=True)):
        st.caption(
            "A negative saving means that the order is sped up to fit the hours, or that the speed "
            "it is compared with is not one that its cutter allows."
        )

    results.section("Edges to have in stock")
    results.sheet_table(edges_sheet(plan))

    results.section("Why this speed?")
    sections.order_close_up(plan)

book_inputs.book_notes()
with st.expander("Method"):
    inputs.method_picker()
    if plan is not None:
        results.assumptions(results.proof_sentence(plan.cost, plan.bound))
    results.assumptions(
        """
- Cost is machine time (set-up, cutting, handling and edge changes) plus edges. Scrap is not priced.
- An edge is changed between parts, never during one, and every order starts on a new edge.
- Feed per tooth and depth of cut stay as they are, so the table feed changes with the rpm. Check
  that the spindle has the power for a higher speed.
- The textbook speed is the cheapest for one part if edges could be shared without waste. It stands
  in for today's rpm where an order gives none.
- The line in the chart holds every best plan of a small book. For a large book it joins exact best
  plans that lie one change of speed apart.

Model: Ma et al. (2023), *Integration of discrete-event dynamics and machining dynamics for machine
tool*, NAMRC 51.
"""
    )
