from functools import partial

import streamlit as st

from core.errors import doubts_among
from core.schedule.analysis.cautions import cautions_of
from core.schedule.plan import Plan
from core.shop.settings import BOOK
from core.speeds.cautions import speed_cautions, untested_notes
from core.speeds.costing import edges_by_cutter
from pages.order_book import book_inputs, speed_rules
from pages.order_book.cutter_sliders import cutter_sliders
from pages.schedule import inputs, news, risk, sections
from pages.schedule.dispatch import dispatch_list
from pages.schedule.headline import Headline
from pages.schedule.method import method_panel
from pages.schedule.quote import quote_panel
from pages.schedule.searching import search_of
from pages.schedule.steering import steering_panel
from pages.schedule.timeline import timeline
from pages.schedule.working_time import working_time_line
from pages.shell.navigation import SCHEDULE
from pages.widgets import results
from pages.widgets.later import later
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

STEERED = {
    "fewest": "A steered plan is searched for, with a price on lateness. It still keeps as many "
    "orders on time as it can.",
    "in-order": "A steered plan is searched for, with a price on lateness, and may leave "
    "due-date order.",
}


def cautions(plan: Plan) -> None:
    cutting = [(each.run, each.machine) for each in plan.steps if each.run and each.machine]
    for note in untested_notes(run for run, _ in cutting):
        results.caution(note)
    speed_rules.ask_for_top_rpm(cutting)
    results.standing_cautions(
        [*doubts_among(plan.problem.notes), *cautions_of(plan), *speed_cautions(cutting)]
    )
    speed_rules.purchase_cautions(edges_by_cutter(run for run, _ in cutting))


def shown_plan() -> Plan:
    search = search_of(current())
    plan, settled = search.shown, search.settled
    with st.container():
        head = Headline(search)
        head.in_full()
    with (beside_the_answer := st.container()):
        if plan.problem.policy in STEERED and not plan.problem.is_exact:
            results.caution(STEERED[plan.problem.policy], mild=True)
    with st.container():
        cautions(plan)
    with st.container():
        news.since_the_last_plan(search)
        sections.late_orders(plan, settled=settled)
    steering_panel(search)
    quote_panel(plan, settled=settled)
    timeline(plan)
    risks = st.container()
    with st.container():
        sections.speed_ups(plan)
        sections.lights_out(plan)
    sections.load(plan)
    dispatch_list(plan)
    # Last, so that the rest of the page does not wait for the replays.
    with risks, results.explained_failures():
        head.expect()
        if sentence := risk.risk_sentence(risk.chances(plan, settled=settled)):
            with beside_the_answer:
                results.finding(sentence)
        news.keep_the_safe_dates(search)
    return plan


SCHEDULE.heading()
book_inputs.book_summary()
book, shown = current()[BOOK], None
later(
    st.sidebar,
    inputs.calendar_inputs,
    inputs.lateness_inputs,
    inputs.steadiness_inputs,
    partial(speed_rules.rate_and_change_sliders, machine_rates=True),
    *[speed_rules.spindle_inputs] * any(order.cutters for order in book.orders),
    speed_rules.wear_risk_slider,
    cutter_sliders,
    typing_toggle,
)

with st.container(), results.explained_failures():
    with st.container():
        news.old_start_caution()
        working_time_line(link=False)
    shown = shown_plan()
with st.container():
    book_inputs.book_notes()
method_panel(shown)
