"""Navigation and the shared sidebar."""

import streamlit as st

from pages.widgets.display import display_picker
from pages.widgets.navigation import DECISIONS, HOME

# A Material icon here would be fetched from another host.
st.set_page_config(page_icon="⚙️", layout="wide")
page = st.navigation([view.page() for view in (HOME, *DECISIONS)])
with st.sidebar:
    display_picker()
page.run()
