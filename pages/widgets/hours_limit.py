"""A limit on machine time, between a fastest and a cheapest plan."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.errors import REFUSALS
from core.inputs.section import wanted_min
from core.knapsack.problem import fits
from core.scenario.settings import ABOUT, Settings

from .fields import store_number
from .results import caution
from .sliders import Slider
from .state import bound_setting, settings


@dataclass(frozen=True)
class _Span:
    """In minutes."""

    fastest: float
    cheapest: float

    @property
    def unit(self) -> tuple[str, int, str]:
        return ("hours", 60, "h") if self.cheapest > 600 else ("minutes", 1, "min")

    @property
    def step(self) -> float:
        """In the slider's unit."""
        width = max(self.cheapest - self.fastest, self.cheapest / 100) / self.unit[1]
        return 10.0 ** math.floor(math.log10(width / 20))

    @property
    def middle(self) -> float:
        step_min = self.step * self.unit[1]
        return math.ceil((self.fastest + self.cheapest) / 2 / step_min) * step_min


class HoursLimit:
    def __init__(self, page: str, time: str = "machine time") -> None:
        """`time` is what the page's figure calls it."""
        self._page, self._label = page, f"Limit the {time}"
        self._limited, self._minutes = f"{page}_limited", f"{page}_makespan_min"
        self._store = partial(store_number, self._minutes)

    def wanted(self, chosen: Settings) -> float | None:
        return wanted_min(chosen, self._page)

    @contextmanager
    def around(
        self, place: DeltaGenerator, minutes: Callable[[], tuple[float, float]]
    ) -> Iterator[None]:
        """`minutes` gives the fastest and the cheapest plan's, and waits for the figures inside."""
        help = "Find the cheapest speeds that finish everything within the time you have."
        place.toggle(self._label, help=help, **bound_setting(self._limited))
        if not getattr(settings(), self._limited):
            yield
            return
        if self.wanted(settings()) is None:
            self._store(_Span(*minutes()).middle)
        warning = st.container()
        try:
            yield
        except REFUSALS:
            self._show(place, warning, _Span(*minutes()))
            raise
        self._show(place, warning, _Span(*minutes()))

    def _show(self, place: DeltaGenerator, warning: DeltaGenerator, span: _Span) -> None:
        (name, unit, symbol), step, about = span.unit, span.step, ABOUT[self._minutes]
        low, high = span.fastest / unit, span.cheapest / unit
        help = f"The fastest plan takes {low:,.5g} {symbol} and the cheapest {high:,.5g} {symbol}."
        ends = math.ceil(low / step) * step, (math.ceil(high / step) + 1) * step
        slider = Slider(f"Available {name}", help, *ends, step, (about.least, about.most / unit))
        limit = getattr(settings(), self._minutes)
        with place:
            slider.show(self._minutes, limit, self._store, 1 / unit)
        with warning:
            self._warn_if_short(span.fastest)

    def _warn_if_short(self, fastest: float) -> None:
        limit = self.wanted(settings())
        if limit is None or fits(fastest, limit):
            return
        enough = math.ceil(fastest * 100) / 100
        caution(
            f"The work does not fit in {limit:,.2f} min at any speeds. It needs at least "
            f"{math.ceil(fastest / 0.6) / 100:,.2f} h ({enough:,.2f} min). Below is that fastest "
            "plan.",
        )
        st.button(f"Allow {enough:,.2f} min", on_click=self._store, args=(enough,))
