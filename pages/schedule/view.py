import streamlit as st

from core.machines.settings import MACHINE_LIST
from core.milling.cautions import speed_cautions, untested_notes
from core.milling.costing import edges_by_cutter
from core.milling.settings import BOOK
from core.scheduling.workload import unused_restrictions
from pages.order_book import book_inputs, speed_rules
from pages.order_book.cutter_sliders import cutter_sliders
from pages.schedule import inputs, sections
from pages.schedule.quote import quote_panel
from pages.shell.navigation import SCHEDULE
from pages.widgets import results
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

SCHEDULE.heading()
book_inputs.book_summary()
book, machines, schedule = current()[BOOK], current()[MACHINE_LIST], None
with st.sidebar:
    inputs.calendar_inputs()
    inputs.late_policy_picker()
    speed_rules.rate_and_change_sliders(machine_rates=True)
    speed_rules.spindle_inputs()
    speed_rules.wear_risk_slider()
    cutter_sliders()
    typing_toggle()

# The machines stay within reach, above the results, even where there is no plan.
answer_slot = st.container()
inputs.machines_panel()
with answer_slot, results.explained_failures():
    schedule = inputs.schedule_of(current())
    sections.headline(schedule)
    for note in unused_restrictions(book, machines):
        results.caution(note, mild=True)
    for note in untested_notes(job.run for job in schedule.jobs):
        results.caution(note)
    results.plain_cautions(speed_cautions((job.run, job.machine) for job in schedule.jobs))
    speed_rules.purchase_cautions(edges_by_cutter(job.run for job in schedule.jobs))

with st.container():
    if schedule is not None:
        quote_panel(book, schedule)
        with results.explained_failures():
            sections.late_orders(schedule)
        results.section("The schedule")
        sections.timeline(schedule)
        sections.speed_ups(schedule)
        results.section("Dispatch list")
        sections.dispatch_list(schedule)
    book_inputs.book_notes()

with st.expander("Method"):
    speed_rules.wear_model_picker()
    inputs.method_picker()
    if schedule is not None:
        results.assumptions(sections.proof(schedule))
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
