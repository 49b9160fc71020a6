import streamlit as st

from pages.charts.removal_rate import profile_chart
from pages.widgets import removal_rate_inputs, removal_rate_sections, results
from pages.widgets.display import current_display
from pages.widgets.navigation import REMOVAL_RATE
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current, settings

REMOVAL_RATE.heading()
with st.container():
    if removal_rate_inputs.is_example():
        results.sample_badge(
            "Sample values: from Lan's paper, with a made-up tool cost and change time"
        )
with st.sidebar:
    removal_rate_inputs.job_sliders()
    typing_toggle()

with st.container(), results.explained_failures():
    found = removal_rate_sections.policies_of(current())
    with st.container():
        removal_rate_sections.headline(found)

    results.section("Three ways to run one tool")
    drawing = profile_chart(found, removal_rate_inputs.handbook_range(), current_display())
    results.chart(drawing, "The removal rate over a tool's life under each policy.")
    removal_rate_sections.policy_table(found)

    results.section("Which rate limit is best?")
    with st.container():
        for_output = removal_rate_sections.limit_choice(removal_rate_inputs.job_of(settings()))

    results.section("Feed table")
    removal_rate_sections.feed_table(for_output or found.best_profile, for_output=bool(for_output))

with st.expander("Method"):
    results.assumptions(
        """
- The tool's life follows from the rate limit alone. Running below the limit is not credited with a
  longer life, so the model understates what slower cutting saves in tools.
- Material removed early waits longest for the tool change. That holding cost is the only reason to
  ramp.
- The best profile is a formula, and exact. The best limit is found on ever finer grids.
- The paper reports that its ramp wins only above a certain limit. That cannot hold: running at the
  limit is itself one of the allowed profiles.

Model: T.-S. Lan (2010), *Dynamic MRR function optimization using calculus of variations*.
"""
    )
