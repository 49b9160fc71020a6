import streamlit as st

from core.scenario.planning import as_adopted, changes_of, costing_of, trade_off_of
from core.shop.settings import BOOK
from core.speeds.plan import SpeedPlan
from core.speeds.sheets.plan import edges_sheet, plan_sheet
from pages.order_book import book_inputs, speed_rules
from pages.order_book.cutter_sliders import cutter_sliders
from pages.shell.navigation import ORDER_BOOK, PROGRAMS, SCHEDULE, SPEEDS
from pages.speeds import close_up, inputs
from pages.speeds.change_list import change_list
from pages.speeds.charts import frontier_chart
from pages.speeds.headline import cautions_on_cuts, headline
from pages.speeds.inputs import HOURS
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.sliders import typing_toggle
from pages.widgets.solving import remembered
from pages.widgets.state import current, settings

FASTER_ADOPTED = "You adopted faster speeds. These are the cheapest; the schedule has those to run."
SHARED_WEAR = """
- Cost is machine time (set-up, cutting, handling and edge changes) plus edges. A part-worn edge
  stays in the machine for the next order, so edges count in fractions.
- Each cut runs at a whole percent of today's speed. Rpm and feed move together, so the chip stays
  the same and power grows in step.
- Life falls with speed by Taylor's law. Where no Taylor n is given it is 0.25 for carbide, so 20%
  more speed about halves the life.
- The saving's range takes every life a quarter shorter or longer, with every n a fifth off.
- Chatter, finish and tolerances are not predicted. Try each change before you rely on it.
"""
PER_ORDER = """
- Cost is machine time (set-up, cutting, handling and edge changes) plus edges. Scrap is not priced.
- Every order starts on a new edge, which is changed between parts unless it cannot last one.
- Feed per tooth and depth of cut stay as they are, so the table feed changes with the rpm.
- The line in the chart holds every best plan of a small book. For a large book it joins exact best
  plans that lie one change of speed apart.

Model: Ma et al. (2023), *Integration of discrete-event dynamics and machining dynamics for machine
tool*, NAMRC 51.
"""


def ask_for_cuts() -> None:
    st.info(
        "Your orders have times but no cuts, which is enough for a schedule. For speeds, drop your "
        "NC programs, or type each tool's minutes and rpm under **Cuts** in the order book."
    )
    with st.container(horizontal=True):
        st.page_link(PROGRAMS.script, label="Drop your programs", icon=PROGRAMS.icon)
        st.page_link(ORDER_BOOK.script, label="Type the cuts", icon=":material/edit:")


def advice_and_plan() -> SpeedPlan:
    display = current_display()
    with st.container(), HOURS.around(hours_slot, inputs.time_range):
        plan, advice = inputs.answer_of(current())
        headline(plan, advice, inputs.limit_of(current()))
    with st.container():
        if any(each.kind == "speeds" for each in changes_of(current())):
            st.page_link(SCHEDULE.script, label=FASTER_ADOPTED, icon=SCHEDULE.icon)
        if shared:
            change_list(plan, advice)
        else:
            cautions_on_cuts(plan)
            st.caption(speed_rules.wear_risk_sentence())

    frontier = trade_off_of(as_adopted(current()), remembered).frontier
    if len(frontier.cost) > 1:
        results.section("What finishing sooner costs")
        drawing = frontier_chart(frontier, plan, HOURS.wanted(settings()), display)
        results.chart(drawing, "Least total cost against machine hours, with this plan marked.")
        st.caption("No plan lies below the line. To move along it, limit the time in the sidebar.")

    results.section("The plan, with every small change" if shared else "The plan")
    sheet = plan_sheet(plan, display.system)
    results.sheet_table(sheet, rows=10 if shared else 20)
    results.sheet_download(sheet, "Download the plan", "speed_plan")
    if not shared and any(
        r.cost > b.cost for r, b in zip(plan.runs, plan.baseline.runs, strict=True)
    ):
        st.caption(
            "A negative saving means that the order is sped up to fit the hours, or that the speed "
            "it is compared with is not one that its cutter allows."
        )

    if plan.edges:
        results.section("Edges to have in stock")
        results.sheet_table(edges_sheet(plan, current()[BOOK]))
    if shared:
        close_up.cut_close_up(plan, advice)
    else:
        close_up.order_close_up(plan)
    return plan


SPEEDS.heading()
book_inputs.book_summary()
shared = costing_of(current()).shared
with st.sidebar:
    speed_rules.rate_and_change_sliders(machine_rates=shared)
    hours_slot = st.container()
    speed_rules.spindle_inputs()
    speed_rules.wear_risk_slider()
    cutter_sliders()
    typing_toggle()

plan = None
with st.container(), results.explained_failures():
    if any(order.cutters for order in current()[BOOK].orders):
        plan = advice_and_plan()
    else:
        ask_for_cuts()

book_inputs.book_notes()
with st.expander("Method"):
    speed_rules.wear_model_picker()
    inputs.method_picker()
    if plan is not None:
        results.assumptions(results.proof_sentence(plan.cost, plan.bound))
    results.assumptions(SHARED_WEAR if shared else PER_ORDER)
    if plan is not None and "textbook" in plan.baseline_name:
        results.assumptions(
            "The textbook speed is the cheapest for one part if edges were shared without waste. "
            "It stands in for today's rpm where an order gives none."
        )
