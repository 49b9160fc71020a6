import streamlit as st

from core.scenario.solving.removal_rate import roughing_of
from pages.removal_rate import inputs, sections
from pages.removal_rate.charts import profile_chart
from pages.shell.navigation import REMOVAL_RATE
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.sliders import typing_toggle
from pages.widgets.state import current, settings

REMOVAL_RATE.heading()
with st.container():
    if inputs.is_example():
        results.sample_badge(
            "Sample values: from Lan's paper, with a made-up tool cost and change time"
        )
with st.sidebar:
    inputs.job_sliders()
    typing_toggle()

with st.container(), results.explained_failures():
    found = sections.policies_of(current())
    with st.container():
        sections.headline(found)

    results.section("Three ways to run one tool")
    drawing = profile_chart(found, inputs.handbook_range(), current_display())
    results.chart(drawing, "The removal rate over a tool's life under each policy.")
    sections.policy_table(found)

    results.section("Which rate limit is best?")
    with st.container():
        for_output = sections.limit_choice(roughing_of(settings()))

    results.section("Feed table")
    plan = for_output or sections.advised(found.best_profile)
    sections.feed_table(plan, for_output=bool(for_output))

with st.expander("Method"):
    results.assumptions(
        """
- The tool's life follows from the rate limit alone. Running below the limit is not credited with a
  longer life, so the model understates what slower cutting saves in tools.
- Material removed early waits longest for the tool change. That holding cost is the only reason to
  ramp. A ramp that adds under 0.1% gives way to a steady rate, though the figures include it.
- The best profile is a formula, and exact. The best limit is found on ever finer grids.
- The paper reports that its ramp wins only above a certain limit. That cannot hold: running at the
  limit is itself one of the allowed profiles.

Model: T.-S. Lan (2010), *Dynamic MRR function optimization using calculus of variations*.
"""
    )
