"""Navigation and the shared sidebar."""

import streamlit as st

from pages.widgets.display import display_picker
from pages.widgets.exports import report_button, start_report
from pages.widgets.navigation import DECISIONS, HOME

# A Material icon here would be fetched from another host.
st.set_page_config(page_icon="⚙️", layout="wide")
page = st.navigation([view.page() for view in (HOME, *DECISIONS)])
with st.sidebar:
    display_picker()
    report_slot = st.container()
start_report(page.title)
page.run()
if page.title != HOME.title:
    with report_slot:
        report_button()
