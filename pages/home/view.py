import streamlit as st

from core.shop.tables.layouts import ORDERS
from core.tables.samples import is_sample
from pages.home.briefing import briefing
from pages.home.dropped import TAKEN, drop_box, files_to_come, read_until_a_check
from pages.order_book.book_inputs import book_notes, book_tables, what_is_missing
from pages.order_book.checking import SHOP_PREVIEW
from pages.order_book.last_upload import summary_and_last_upload
from pages.schedule.risk import finish_replays
from pages.shell.navigation import HOME, ORDER_BOOK
from pages.widgets import results
from pages.widgets.tables.panel import waiting_changes
from pages.widgets.tables.reading import reading_panel

tables = book_tables()
read_until_a_check(tables)
checking = any(each in tables.checks for each in TAKEN)
on_the_sample = is_sample(tables.in_use[ORDERS], edited=True)

title_side, upload_side = st.columns([3, 2], vertical_alignment="bottom")
with title_side:
    st.title("Cutwise", anchor=False)
    st.markdown(HOME.question)
with upload_side:
    own = "**Load your own orders**: your ERP system's export will do"
    daily = "**Upload today's export**, or machines, people, deliveries, tickets"
    drop_box(tables, own if on_the_sample else daily)
with st.container():
    if not checking:
        summary_and_last_upload()
    files_to_come()
with st.container():
    # One check screen at a time. Of the files that are in, the last one stands for the rest.
    for layout in [each for each in (*tables.taken, *tables.checks) if each in TAKEN][-1:]:
        reading_panel(tables, layout, SHOP_PREVIEW)
with st.container():
    if tables.faults and not checking:
        waiting_changes(tables, what_is_missing)
        st.page_link(ORDER_BOOK.script, label="Go on under **Order book**", icon=ORDER_BOOK.icon)

# Below a file that is not in use, the figures of the sample or of yesterday would pass for its own.
if not (checking or ORDERS in tables.waiting or (on_the_sample and tables.faults)):
    with st.container(), results.explained_failures():
        briefing()
    book_notes()
    with results.explained_failures():
        finish_replays()
