"""A limit on machine time, between a fastest and a cheapest plan."""

import math

import streamlit as st

from core.knapsack.problem import fits

from .results import caution
from .sliders import Slider
from .state import Setting, bound


class HoursLimit:
    def __init__(self, page: str) -> None:
        self.limited = Setting(f"{page}_limited", False)
        self._minutes = Setting[float | None](f"{page}_makespan_min", None)

    def inputs(self, fastest: float, cheapest: float) -> float | None:
        """Shows the widgets and gives the limit in minutes, or None."""
        help = "Find the cheapest speeds that finish everything within the time you have."
        if not st.toggle("Limit the machine time", help=help, **self.limited.widget()):
            return None
        name, unit, symbol = ("hours", 60, "h") if cheapest > 600 else ("minutes", 1, "min")
        low, high = fastest / unit, cheapest / unit
        step = 10 ** math.floor(math.log10(max(high - low, high / 100) / 20))
        limit = self._minutes.get() or math.ceil((low + high) / 2 / step) * step * unit
        self._minutes.set(limit)
        help = f"The fastest plan takes {low:,.5g} {symbol} and the cheapest {high:,.5g} {symbol}."
        ends = math.ceil(low / step) * step, (math.ceil(high / step) + 1) * step
        slider = Slider(f"Available {name}", help, *ends, step, (1e-4, 1e15))
        slider.show(self._minutes.name, limit, self._minutes.set, scale=1 / unit)
        if unit > 1:
            widget = bound(f"{self._minutes.name}:minutes", float(limit), self._minutes.set)
            st.number_input("Or in minutes", min_value=1e-4, step=10.0, format="%.10g", **widget)
        return limit

    def reachable(self, limit_min: float | None, fastest: float) -> float | None:
        """A limit below the fastest plan gives way to that plan, with the reason and a remedy."""
        if limit_min is None or fits(fastest, limit_min):
            return limit_min
        enough = math.ceil(fastest * 100) / 100
        caution(
            f"The work does not fit in {limit_min:,.2f} min at any speeds. It needs at least "
            f"{math.ceil(fastest / 0.6) / 100:,.2f} h ({enough:,.2f} min). Below is that fastest "
            "plan.",
        )
        st.button(f"Allow {enough:,.2f} min", on_click=self._minutes.set, args=(enough,))
        return fastest * (1 + 1e-10)
