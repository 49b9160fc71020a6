"""The limit on machine hours, and the method, of the Speed selection page."""

import math

import streamlit as st

from core.knapsack.frontier import Frontier
from core.knapsack.problem import fits
from core.milling.selection import METHODS, METHODS_WITH_LIMIT

from .sliders import Slider
from .state import Setting, bound

_LIMITED = Setting("hours_limited", False)
_LIMIT_MIN = Setting[float | None]("makespan_min", None)
_METHOD = Setting("speed_method", "exact")
_METHOD_NAMES = {
    "exact": "Cutwise exact search",
    "greedy": "The paper's greedy algorithm",
    "m1": "The paper's model M1, on CBC",
    "m1-lp": "The paper's model M1-LP, on CBC",
    "m2": "The paper's model M2, on CBC",
}


def available_minutes(frontier: Frontier) -> float | None:
    """Shows the widgets. None while hours are not limited."""
    help = "Find the cheapest speeds that finish the whole book within the hours you have."
    if not st.toggle("Limit the machine hours", help=help, **_LIMITED.widget()):
        return None
    fastest, cheapest = float(frontier.minutes[0]), float(frontier.minutes[-1])
    step = 10 ** math.floor(math.log10(max(cheapest - fastest, 60) / 60 / 20))
    limit = _LIMIT_MIN.get() or math.ceil((fastest + cheapest) / 120 / step) * step * 60
    _LIMIT_MIN.set(limit)
    Slider(
        "Available hours",
        f"The fastest plan takes {fastest / 60:,.1f} h and the cheapest {cheapest / 60:,.1f} h.",
        math.ceil(fastest / 60 / step) * step,
        (math.ceil(cheapest / 60 / step) + 1) * step,
        step,
        (1e-4, 1e15),
    ).show("available_hours", limit, _LIMIT_MIN.set, scale=1 / 60)
    minutes = bound("available_minutes", float(limit), _LIMIT_MIN.set)
    st.number_input("Or in minutes", min_value=1e-3, step=10.0, format="%.10g", **minutes)
    return limit


def reachable(limit_min: float | None, frontier: Frontier) -> float | None:
    """A limit below the fastest plan gives way to that plan, with the reason and a remedy."""
    fastest = float(frontier.minutes[0])
    if limit_min is None or fits(fastest, limit_min):
        return limit_min
    enough = math.ceil(fastest / 0.6) / 100
    st.warning(
        f"The orders do not fit in {limit_min / 60:,.2f} h at any speeds. They need at least "
        f"{enough:,.2f} h ({math.ceil(fastest * 100) / 100:,.2f} min). Below is that fastest plan.",
        icon=":material/schedule:",
    )
    st.button(f"Allow {enough:,.2f} h", on_click=_LIMIT_MIN.set, args=(enough * 60,))
    return fastest * (1 + 1e-10)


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
    return METHODS_WITH_LIMIT if _LIMITED.get() else METHODS
