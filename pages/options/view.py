import streamlit as st

from core.errors import doubts_among
from core.schedule.options.trials import QUARTERS, SEARCHES
from pages.options import answer, inputs
from pages.options.picked import option_desk
from pages.options.trying import Comparison, go_on
from pages.order_book import book_inputs
from pages.schedule.adopted import adopted_list
from pages.schedule.news import old_start_caution
from pages.schedule.progress import search_state
from pages.schedule.searching import search_of
from pages.schedule.working_time import working_time_line
from pages.shell.navigation import OPTIONS
from pages.widgets import results
from pages.widgets.exports import report
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current
from pages.widgets.undo import can_undo, undo

# The sentence looks like a heading, and the charts stand side by side where there is room.
_STYLE = """<style>
.st-key-above_the_charts h1 {padding: 0; font-size: 1.5rem}
.st-key-above_the_charts [data-testid=stHeading] [data-testid=stMarkdownContainer] {margin: 0}
.st-key-advice [data-testid=stText] * {font-size: 1.2rem; font-weight: 600; line-height: 1.3}
.st-key-advice_row > :first-child {flex: 1 1 24rem}
.st-key-charts > * {flex: 1 1 25rem}
.st-key-charts .stMarkdown div {margin: 0}
[class*=st-key-table_] .glance td.short {white-space: normal}
[class*=st-key-][class*=_stale] :is(.stPlotlyChart, .glance) {opacity: 0.4}
</style>"""


def compare() -> None:
    search = search_of(current())
    comparison = Comparison(search.shown) if search.settled else None
    groups = answer.groups_of(comparison)
    with top, st.container(key="advice_row", horizontal=True, vertical_alignment="center"):
        if comparison:
            answer.headline(comparison, groups)
        else:
            answer.say("The options are tried as soon as the plan is ready.")
            search_state(search)
    with top, st.container():
        if comparison and comparison.failures:
            results.plain_cautions([f"No result for {each}" for each in comparison.failures])
            st.button("Try again", on_click=go_on)
    answer.charts(groups)
    with st.container():
        answer.tables(comparison, groups)
    with st.container(), results.explained_failures():
        if comparison:
            option_desk(comparison, answer.fresh_verdicts(groups))
        elif can_undo():
            # The toolbar's is out of view for whoever has just adopted an option down here.
            st.caption("The plan is being made again.")
            st.button("Undo", "options:undo", icon=":material/undo:", on_click=undo)
    report().doubts += doubts_among(search.shown.problem.notes)


st.html(_STYLE)
top = st.container(key="above_the_charts", gap="xsmall")
with top:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(OPTIONS.title, anchor=False, width="content")
        book_inputs.book_summary()
    with st.container(gap=None):
        old_start_caution()
        adopted_list()
with st.sidebar:
    inputs.trial_sliders()
    inputs.rate_sliders()
    typing_toggle()

with st.container(), results.explained_failures():
    compare()
with st.container():
    working_time_line(link=True)
    book_inputs.book_notes()
with st.expander("Method"):
    results.assumptions(
        f"""
- A one-off option is judged on today's orders. They are planned again {SEARCHES} times with it and
  without it, and each plan is replayed with scatter and breakdowns.
- A lasting option is judged over {QUARTERS} simulated quarters of orders like today's, in which
  each machine takes its next step by a dispatching rule. An option with a lasting part is lasting.
- Every option meets the same orders and the same luck. Nine times in ten its true gain lies within
  the margin, if the model is right.
- Machine time and edges are charged once, whenever the work is done. Overtime, shifts and hires
  add their wages. Lateness that has already happened is left out.
- Each option is compared with doing nothing. Two gains need not add up: combine the two to see.
"""
    )
