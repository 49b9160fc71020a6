from contextlib import suppress

import streamlit as st

from core.errors import InputError
from core.scenario.quoting import just_accepted
from pages.order_book import book_inputs
from pages.quote import accepting, answer, inputs
from pages.schedule.adopted import adopted_list
from pages.schedule.news import old_start_caution
from pages.schedule.working_time import working_time_line
from pages.shell.navigation import QUOTE
from pages.widgets.state import current, workspace

with st.container(horizontal=True, vertical_alignment="center"):
    st.title(QUOTE.title, anchor=False, width="content")
    book_inputs.book_summary()
with st.container():
    old_start_caution()
# The answer stands first, but the boxes are drawn before it is worked out.
top = st.container()
with st.container():
    inputs.enquiry_fields()
beside, held, below = st.container(), st.container(), st.container()
with held:
    accepting.held_orders()
with st.container():
    working_time_line(link=True)
    # The answer names a fault in the calendar.
    with suppress(InputError):
        adopted_list()

if name := just_accepted(current(), workspace().picks):
    with top:
        accepting.confirmation(name)
else:
    answer.quote_in(top, beside, below)
with st.container():
    book_inputs.book_notes()
