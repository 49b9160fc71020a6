"""Units and currency, chosen once for all pages."""

import streamlit as st

from core.units import System
from pages.charts.style import Display

from .state import Setting

# A fixed list, because the symbol goes into labels that render Markdown.
_CURRENCIES = ("$", "€", "£", "¥", "₹", "₩", "₺", "R$", "CHF ", "kr ", "zł ", "Kč ")
_SYSTEM = Setting[System]("units", "metric")
_CURRENCY = Setting("currency", "$")


def current_display() -> Display:
    return Display(_SYSTEM.get(), _CURRENCY.get())


def display_picker() -> None:
    with st.popover("Units and currency", icon=":material/straighten:", width="stretch"):
        st.segmented_control(
            "Units", ("metric", "inch"), format_func=str.title, required=True, **_SYSTEM.widget()
        )
        st.selectbox(
            "Currency",
            _CURRENCIES,
            help="A label only: nothing is converted.",
            **_CURRENCY.widget(),
        )


def no_math(text: str) -> str:
    """Two dollar signs would turn what lies between them into a formula."""
    return text.replace("$", r"\$")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
