import streamlit as st

from pages.shell.navigation import TOOL_LIFE
from pages.tool_life import inputs
from pages.tool_life.life import life_section
from pages.tool_life.stable_speeds import stability_section
from pages.widgets import results
from pages.widgets.choices import open_tab
from pages.widgets.sliders import typing_toggle

TOOL_LIFE.heading()
label, tab = open_tab("tab:tool_life", ("Tool life", "Stable speeds"))
with st.sidebar:
    inputs.cutter_picker()
with tab:
    if label == "Tool life":
        life_section()
    else:
        with st.sidebar:
            inputs.margin_sliders()
            typing_toggle()
        stability_section()

with st.expander("Method"):
    results.assumptions(
        """
- Measured lives are fitted by least squares in logarithms, with a feed exponent where feeds differ.
- Worn and not-worn records are fitted by logistic regression, as in Ma et al. (2023). They hold
  less information, so it takes many more of them.
- Records at one speed give the life there. Taylor n is then the cutter's own, or a guess.
- The intervals are for 95%. Records that cannot pin the constants down get a message, not a fit.
- The cutter remembers the range of speeds tested, and plans outside it are flagged.
- The stability limit is taken as straight between its points, and as unknown beyond them.
"""
    )
