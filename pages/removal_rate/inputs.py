"""The sliders of the Removal-rate control page. Volumes are kept in cm³."""

import streamlit as st

from core.scenario.settings import Settings
from pages.widgets.fields import named_options, number_field, record_settings
from pages.widgets.sliders import setting_slider
from pages.widgets.state import settings

_OF_THE_PART = "mrr_price", "mrr_volume_cm3", "mrr_operating", "mrr_holding"


def is_example() -> bool:
    return all(getattr(settings(), name) == getattr(Settings, name) for name in _OF_THE_PART)


def job_sliders() -> None:
    inch = settings().units == "inch"
    rates = (1, 30, 0.05) if inch else (15, 500, 1)
    help = "The fastest removal allowed. It sets the tool's life."
    setting_slider("mrr_limit_cm3_min", help, *rates)
    setting_slider("mrr_price", "What a part earns after its material.", 0, 50, 0.5)
    help = "The material that roughing takes off each part."
    setting_slider("mrr_volume_cm3", help, *((0.1, 10, 0.1) if inch else (1, 160, 1)))
    help = "It grows with the square of the rate: twice the rate costs four times as much a minute."
    setting_slider("mrr_operating", help, *((0.05, 3, 0.05) if inch else (1, 100, 1)))
    help = "For chips and finished parts, which wait in the machine until the tool is changed."
    setting_slider("mrr_holding", help, *((0, 3, 0.01) if inch else (0, 15, 0.05)))
    setting_slider("mrr_tool_cost", "One tool or edge.", 0, 100, 0.5)
    setting_slider("mrr_change_min", "The stop to change it.", 0, 20, 0.25)
    with st.expander("Handbook range and tool life"):
        setting_slider("mrr_low_cm3_min", "The rate at the handbook's mildest cut.", *rates)
        setting_slider("mrr_high_cm3_min", "The rate at the handbook's heaviest cut.", *rates)
        setting_slider("mrr_life_k_cm3_min", "k in: limit × life^n = k", *rates)
        help = "The smaller it is, the faster life falls as the limit rises."
        setting_slider("mrr_life_n", help, 0.1, 0.7, 0.01)
    with st.expander("Required output"):
        help = "Profit per tool favours long lives, however slow. Per hour is what a machine earns."
        st.segmented_control("Judge", required=True, help=help, **named_options("mrr_basis"))
        basis = settings().mrr_basis
        number_field(f"mrr_parts_per_{basis}", f"Parts required per {basis} (0: any)", step=10.0)
        record_settings("mrr_basis", f"mrr_parts_per_{basis}")
