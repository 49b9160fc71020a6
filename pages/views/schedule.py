import streamlit as st

from core.milling.costing import untested_notes
from core.scheduling.planner import schedule_orders
from core.scheduling.workload import unused_restrictions
from pages.widgets import order_book, results, schedule_inputs, schedule_results
from pages.widgets.navigation import SCHEDULE
from pages.widgets.quote_panel import quote_panel
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import remembered

SCHEDULE.heading()
order_book.book_summary()
book, costing = order_book.book_tables().problem, order_book.current_costing()
machines, schedule = schedule_inputs.machine_tables().problem, None
with st.sidebar:
    schedule_inputs.calendar_inputs()
    schedule_inputs.late_policy_picker()
    if machines:
        st.caption("Each machine's rate is in the machines table.")
    else:
        order_book.rate_slider()
    order_book.wear_risk_slider()
    order_book.cutter_sliders()
    typing_toggle()

# The machines stay within reach, above the results, even where there is no plan.
answer_slot = st.container()
schedule_inputs.machines_panel()
with answer_slot, results.explained_failures():
    schedule = remembered(
        schedule_orders,
        book,
        schedule_inputs.current_calendar(),
        machines=machines,
        rate_per_min=costing.rate_per_min,
        wear_risk=costing.wear_risk,
        late_policy=schedule_inputs.LATE_POLICY.get(),
        method=schedule_inputs.METHOD.get(),
        time_limit_s=schedule_inputs.TIME_LIMIT.get(),
    )
    schedule_results.headline(schedule)
    for note in unused_restrictions(book, machines):
        results.caution(note, mild=True)
    for note in untested_notes(job.run for job in schedule.jobs):
        results.caution(note)

with st.container():
    if schedule is not None:
        quote_panel(book, schedule, costing.wear_risk)
        schedule_results.late_orders(schedule)
        results.section("The schedule")
        schedule_results.timeline(schedule)
        schedule_results.speed_ups(schedule)
        results.section("Dispatch list")
        schedule_results.dispatch_list(schedule)
    order_book.book_notes()

with st.expander("Method"):
    schedule_inputs.method_picker()
    if schedule is not None:
        results.assumptions(schedule_results.proof(schedule))
    results.assumptions(order_book.wear_risk_sentence())
    results.assumptions(
        """
- Orders are costed as under Speed selection. The calendar takes the place of its limit on hours.
- All orders can start at once, each runs in one piece on one machine, and set-up time does not
  depend on the sequence. All machines share the calendar.
- A due date without a time means the end of that day. Being late has no price of its own.
- If any sequence meets all dates, due-date order does. So on one machine only the speeds are left
  to choose, and that is done exactly. On several, CBC improves a constructed plan until the time
  limit.
- Every plan is checked again from the orders and the calendar before it is shown.

Model: Ma et al. (2023), *Integration of discrete-event dynamics and machining dynamics for machine
tool*, NAMRC 51.
"""
    )
