import streamlit as st

from pages.order_book import book_inputs
from pages.shell.navigation import TOOL_LIFE
from pages.tool_life import sections
from pages.widgets import results
from pages.widgets.sliders import typing_toggle

TOOL_LIFE.heading()
with st.sidebar:
    cutter = book_inputs.picked_cutter("The cutter of your order book that the results are for.")
    sections.margin_sliders()
    typing_toggle()

st.text(f"For cutter {cutter.name}")
sections.life_section(cutter)
results.section("Stable speeds")
sections.stability_section(cutter)

with st.expander("Method"):
    results.assumptions(
        """
- Measured lives are fitted by least squares in logarithms, with a feed exponent where feeds differ.
- Worn and not-worn records are fitted by logistic regression, as in Ma et al. (2023). They hold
  less information, so it takes many more of them.
- The intervals are for 95%. Records that cannot pin the constants down get a message, not a fit.
- The cutter remembers the range of speeds tested, and plans outside it are flagged.
- The stability limit is taken as straight between its points, and as unknown beyond them.
"""
    )
