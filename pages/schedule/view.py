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
from pages.schedule import inputs, news, risk, sections, steering, wishes
from pages.schedule.adopted import adopted_list
from pages.schedule.board import board
from pages.schedule.dispatch import dispatch_list
from pages.schedule.effect import effect_line
from pages.schedule.headline import Headline
from pages.schedule.method import method_panel
from pages.schedule.packet import packet_buttons
from pages.schedule.progress import search_state, search_troubles
from pages.schedule.working_time import working_time_line
from pages.shell.navigation import SCHEDULE
from pages.widgets import results
from pages.widgets.exports import report
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current

STEERED = {
    "fewest": "A steered plan is searched for, with a price on lateness. It still keeps as many "
    "orders on time as it can.",
    "in-order": "A steered plan is searched for, with a price on lateness, and may leave "
    "due-date order.",
}
# What stands above the board is small, so that a laptop shows both.
_COMPACT = """<style>
.st-key-above_the_board :is(h1, h3) {padding: 0}
.st-key-above_the_board h1 {font-size: 1.5rem}
.st-key-above_the_board h3 {font-size: 1.25rem}
.st-key-above_the_board [data-testid=stHeading] [data-testid=stMarkdownContainer] {margin: 0}
.st-key-title_row, .st-key-news_row {font-size: 0.9rem}
.st-key-above_the_board :is([data-testid=stText] *, .stMarkdown p) {font-size: 0.9rem}
.st-key-title_row > :last-child {flex: 1 1 26rem}
.st-key-title_row .stHorizontalBlock {row-gap: 0}
.st-key-news_row {min-height: 2.9rem; row-gap: 0}
.st-key-news_row > :first-child {flex: 1 1 30rem}
.st-key-answer > :first-child {flex: 1 1 18rem}
.st-key-answer > :last-child {flex: 1 1 38rem}
.st-key-answer [data-testid=stHorizontalBlock] {gap: 0.5rem}
.st-key-answer .stElementContainer:has(.stMetric) {flex: 1 1 auto; width: auto; min-width: 0}
.st-key-answer .stMetric, .st-key-answer .stMetric > div {border: 0; padding: 0}
.st-key-answer [data-testid=stMetricValue] {font-size: 1.25rem; line-height: 1.2; padding: 0}
</style>"""


def cautions(plan: Plan) -> None:
    if plan.problem.policy in STEERED and not plan.problem.is_exact:
        results.caution(STEERED[plan.problem.policy], mild=True)
    cutting = [(each.run, each.machine) for each in plan.steps if each.run and each.machine]
    for note in untested_notes(run for run, _ in cutting):
        results.caution(note)
    speed_rules.ask_for_top_rpm(cutting)
    report().doubts += doubts_among(plan.problem.notes)
    report().doubts += [*cautions_of(plan), *speed_cautions(cutting)]
    results.waiting_doubts()
    speed_rules.purchase_cautions(edges_by_cutter(run for run, _ in cutting))


def shown_plan() -> Plan:
    search = steering.steered_search()
    plan, head = search.shown, Headline(search)
    with top, st.container(key="answer", horizontal=True, vertical_alignment="center"):
        with st.container():
            head.answer()
        with st.container():
            head.figures()
    with top, st.container(key="news_row", horizontal=True, vertical_alignment="center"):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            if not effect_line(search):
                head.gain()
        search_state(search)
    prospects = risk.prospects_of(search)
    with st.container():
        board(plan, prospects, partial(steering.on_event, search))
    packet_buttons(search, prospects)
    with st.container():
        wishes.wishes_in_force(search)
        adopted_list()
    with st.container():
        search_troubles(search)
        working_time_line(link=False)
        cautions(plan)
    with st.container():
        news.since_the_last_plan(search)
        news.keep_the_safe_dates(search, prospects)
    with st.container():
        sections.dates(search, prospects)
        head.left_out()
    with st.container():
        sections.way_to_the_options()
        wishes.days_of_return(search)
    with st.container():
        sections.speed_ups(plan)
        sections.lights_out(plan)
    sections.load(plan)
    dispatch_list(plan)
    return plan


st.html(_COMPACT)
top = st.container(key="above_the_board", gap="xsmall")
with top:
    with st.container(key="title_row", horizontal=True, vertical_alignment="center"):
        st.title(SCHEDULE.title, anchor=False, width="content")
        book_inputs.book_summary()
    news.old_start_caution()
book, shown = current()[BOOK], None
with st.sidebar:
    inputs.calendar_inputs()
    inputs.lateness_inputs()
    inputs.steadiness_inputs()
    speed_rules.rate_and_change_sliders(machine_rates=True)
    if any(order.cutters for order in book.orders):
        speed_rules.spindle_inputs()
    speed_rules.wear_risk_slider()
    cutter_sliders()
    typing_toggle()

with st.container(), results.explained_failures():
    shown = shown_plan()
with st.container():
    book_inputs.book_notes()
method_panel(shown)
with results.explained_failures():
    risk.finish_replays()
