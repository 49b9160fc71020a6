"""The limit on machine hours, and the method, of the Speed selection page."""

import streamlit as st

from core.milling.selection import METHODS, METHODS_WITH_LIMIT

from .hours_limit import HoursLimit
from .state import Setting, bound

HOURS = HoursLimit("speeds")
_METHOD = Setting("speed_method", "exact")
_METHOD_NAMES = {
    "exact": "Cutwise exact search",
    "greedy": "The paper's greedy algorithm",
    "m1": "The paper's model M1, on CBC",
    "m1-lp": "The paper's model M1-LP, on CBC",
    "m2": "The paper's model M2, on CBC",
}


def current_method() -> str:
    return _METHOD.get() if _METHOD.get() in _offered() else "exact"


def method_picker() -> None:
    st.selectbox(
        "Solve with",
        _offered(),
        format_func=_METHOD_NAMES.__getitem__,
        help="All give the same cost. Only the exact search and M2 can keep to limited hours.",
        width=360,
        **bound(_METHOD.name, current_method(), _METHOD.set),
    )


def _offered() -> tuple[str, ...]:
    return METHODS_WITH_LIMIT if HOURS.limited.get() else METHODS
