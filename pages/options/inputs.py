"""The rates that price the options, and what they are tried on."""

import streamlit as st

from pages.widgets.sliders import setting_slider


def rate_sliders() -> None:
    st.caption("These only price the options, and answer at once.")
    help = "With its overheads, for everyone who has no rate in the people table."
    setting_slider("wage_per_h", help, 10, 100, 1)
    setting_slider("overtime_premium", "On top of the wage.", 0, 150, 5)
    setting_slider("machine_a_month", "Its lease or loan, and its upkeep.", 0, 10_000, 100)
    help = "For one machine's bar feeder, pallets or robot."
    setting_slider("lights_out_a_month", help, 0, 3000, 50)
    help = "For each hour that the step would take in your own shop."
    setting_slider("vendor_per_h", help, 20, 400, 5)


def trial_sliders() -> None:
    st.caption("Moving these starts new trials.")
    help = "How fast new orders come in over the quarter. Only lasting options depend on it."
    setting_slider("demand", help, 50, 200, 5)
    help = (
        "For each order and calendar day. An order's priority scales it. It changes the plan too."
    )
    setting_slider("late_cost_per_day", help, 0, 3000, 25)
