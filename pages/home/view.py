import streamlit as st

from core.milling.tables.layouts import CUTTERS, ORDERS, PARTS
from pages.order_book.book_inputs import book_notes, book_summary, book_tables, missing_cuts_request
from pages.shell.navigation import DECISIONS, HOME
from pages.widgets.figures import differing_inputs
from pages.widgets.state import settings
from pages.widgets.tables.panel import table_tabs

st.title("Cutwise", anchor=False)
st.markdown(HOME.question)

with st.container(horizontal=True):
    for view in DECISIONS:
        with st.container(border=True, width=220, height="stretch", gap="xsmall"):
            st.page_link(view.script, label=f"**{view.title}**", icon=view.icon)
            st.caption(view.question)

st.header("Your order book", anchor=False)
book_summary(link=False)
differing_inputs()
units = settings().units
table_tabs(
    book_tables(),
    {
        ORDERS: "Your ERP system's export will do, as CSV or Excel: you will be asked for what it "
        "lacks. A complete file has `order`, `quantity` and the cut: `cut_min` per part with the "
        f"`current_rpm` it was timed at, or `{ORDERS['volume_mm3'].heading(units)}` per part.",
        CUTTERS: "One row per tool and material. Orders that name no cutter use your only one, or "
        f"else a built-in {'¾ in' if units == 'inch' else '19.05 mm'} end mill, so the results are "
        "only as true as these constants.",
        PARTS: "Cutting data by part, for orders that give only a part and a quantity.",
    },
    missing_cuts_request,
)
book_notes()
