"""The sliders of the Removal-rate control page. Volumes are kept in cm³."""

import streamlit as st

from core.removal_rate.control import Roughing
from core.removal_rate.limit_choice import Accounting
from core.units import REMOVAL_RATE

from .display import current_display
from .sliders import Slider
from .state import Setting

_CUBIC_INCH = REMOVAL_RATE.inch.size
_PRICE = Setting("mrr_price", 13.0)
_VOLUME = Setting("mrr_volume_cm3", _CUBIC_INCH)
_OPERATING = Setting("mrr_operating", 1.05 / _CUBIC_INCH**2)
_HOLDING = Setting("mrr_holding", 0.03 / _CUBIC_INCH)
_LIFE_N = Setting("mrr_life_n", 0.2)
_LIFE_K = Setting("mrr_life_k", 16 * _CUBIC_INCH)
_LOW = Setting("mrr_handbook_low", 10 * _CUBIC_INCH)
_HIGH = Setting("mrr_handbook_high", 12 * _CUBIC_INCH)
_TOOL_COST = Setting("mrr_tool_cost", 10.0)
_CHANGE = Setting("mrr_change_min", 2.0)
LIMIT = Setting("mrr_limit", 10 * _CUBIC_INCH)


def current_job() -> Roughing:
    return Roughing(
        *(each.get() for each in (_PRICE, _VOLUME, _OPERATING, _HOLDING, _LIFE_N, _LIFE_K))
    )


def is_example() -> bool:
    return all(each.get() == each.default for each in (_PRICE, _VOLUME, _OPERATING, _HOLDING))


def handbook_range() -> tuple[float, float]:
    return min(_LOW.get(), _HIGH.get()), max(_LOW.get(), _HIGH.get())


def accounting(*, per_hour: bool) -> Accounting:
    return Accounting(_TOOL_COST.get(), _CHANGE.get(), per_hour)


def job_sliders() -> None:
    display = current_display()
    money, unit, inch = (
        display.currency.strip(),
        REMOVAL_RATE.unit(display.system),
        display.system == "inch",
    )
    volume, lot = ("in³", 1) if inch else ("cm³", 100)
    _rate_slider(LIMIT, "Rate limit", "The fastest removal allowed. It sets the tool's life.")
    help = "What a part earns after its material."
    Slider(f"Price per part ({money})", help, 0, 50, 0.5).for_setting(_PRICE)
    low, high, step = (0.1, 10.0, 0.1) if inch else (1, 160, 1)
    help = "The material that roughing takes off each part."
    Slider(f"Volume per part ({volume})", help, low, high, step, (1e-3, 1e6)).for_setting(
        _VOLUME, 1 / unit.size
    )
    Slider(
        f"Operating cost ({money} per min at {lot} {unit.symbol})",
        "It grows with the square of the rate: twice the rate costs four times as much per minute.",
        low=0.05 if inch else 1,
        high=3 if inch else 100,
        step=0.05 if inch else 1,
        allowed=(1e-4, 1e9),
    ).for_setting(_OPERATING, (lot * unit.size) ** 2)
    Slider(
        f"Holding cost ({money} per min per {lot} {volume})",
        "For chips and finished parts, which wait in the machine until the tool is changed.",
        *((0, 3, 0.01) if inch else (0, 15, 0.05)),
    ).for_setting(_HOLDING, lot * unit.size)
    Slider(f"Tool cost ({money})", "One tool or edge.", 0, 100, 0.5).for_setting(_TOOL_COST)
    Slider("Change time (min)", "The stop to change it.", 0, 20, 0.25).for_setting(_CHANGE)
    with st.expander("Handbook range and tool life"):
        _rate_slider(_LOW, "Handbook lowest", "The rate at the handbook's mildest cut.")
        _rate_slider(_HIGH, "Handbook highest", "The rate at the handbook's heaviest cut.")
        _rate_slider(_LIFE_K, "Rate for a life of one minute", "k in: limit × life^n = k")
        help = "The smaller it is, the faster life falls as the limit rises."
        Slider("Life exponent n", help, 0.1, 0.7, 0.01, (0.02, 5.0)).for_setting(_LIFE_N)


def _rate_slider(setting: Setting[float], name: str, help: str) -> None:
    system = current_display().system
    unit = REMOVAL_RATE.unit(system)
    low, high, step = (1, 30, 0.05) if system == "inch" else (15, 500, 1)
    Slider(f"{name} ({unit.symbol})", help, low, high, step, (1e-3, 1e6)).for_setting(
        setting, 1 / unit.size
    )
