"""Sliders whose range widens to hold any value, and that can turn into number boxes."""

import math
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from core.scenario.settings import ABOUT
from core.units import is_converted

from .choices import bound_pick, picked
from .display import no_math
from .exports import report
from .fields import store_number, title_of
from .state import bound, kept, scratch, settings


@dataclass(frozen=True)
class Slider:
    label: str
    help: str
    low: float
    high: float
    step: float
    allowed: tuple[float, float] = (0.0, 1e9)
    """What may be typed."""

    def show(
        self, name: str, value: float, store: Callable[[float], None], scale: float = 1.0
    ) -> None:
        """The slider shows `value` times `scale`, and stores in the unit of `value`."""
        shown = float(f"{value * scale:.12g}")
        report().inputs[self.label] = float(f"{shown:.4g}") if is_converted(shown) else shown
        label, help = no_math(self.label), no_math(self.help)

        def take(moved: float) -> None:
            # Rounded, or the end of a range could come back from another unit a hair outside it.
            store(float(f"{moved / scale:.15g}"))

        if picked("type_values", False):
            least, most = float(min(self.allowed[0], shown)), float(max(self.allowed[1], shown))
            widget = bound(f"{name}:typed", shown, take)
            st.number_input(
                label, least, most, step=float(self.step), format="%.10g", help=help, **widget
            )
            return
        low, high = self._range(name, shown)
        widget = _handle_at(name, shown, take)
        st.slider(
            label, low, high, step=float(self.step), format=self._format(shown), help=help, **widget
        )

    def _format(self, value: float) -> str:
        if self.step >= 1 and self.high >= 1000:
            return "%,.0f"
        return "%.3g" if is_converted(value) and abs(value) < 1000 else "%.4g"

    def _range(self, name: str, value: float) -> tuple[float, float]:
        """It never narrows again, so the handle does not jump under the pointer."""
        seen: dict[str, tuple[tuple[float, float], float, float]] = scratch("slider_ranges")
        usual, low, high = seen.get(name, ((self.low, self.high), self.low, self.high))
        if usual != (self.low, self.high):
            low, high = self.low, self.high
        if value < low:
            low = min(value, max(self.allowed[0], math.floor(value / self.step) * self.step))
        if value > high:
            high = max(value, min(self.allowed[1], math.ceil(1.5 * value / self.step) * self.step))
        seen[name] = (self.low, self.high), low, high
        return float(f"{low:.12g}"), float(f"{high:.12g}")


def _handle_at(name: str, value: float, store: Callable[[float], None]) -> dict[str, Any]:
    """As `bound`, which would pull the handle back if the page were drawn during a move.

    The value is only the slider's default. One that was set elsewhere gets a new slider.
    """
    handles: dict[str, tuple[str, float]] = kept("slider_handles", dict)
    if name not in handles or not math.isclose(handles[name][1], value, rel_tol=1e-11):
        # Not counted, as the browser may hold the sliders of an earlier visit.
        handles[name] = f"widget:{name}:{secrets.token_hex(4)}", value
    key = handles[name][0]

    def take() -> None:
        handles[name] = key, st.session_state[key]
        store(st.session_state[key])

    return {"value": value, "key": key, "on_change": take}


def setting_slider(
    name: str, help: str, low: float, high: float, step: float, unset: float = 0
) -> None:
    """The range is in the unit that the page shows. `unset` is shown in place of None."""
    about = ABOUT[name]
    scale = 1 / about.unit_size(settings().units)
    slider = Slider(
        title_of(name), help, low, high, step, (about.least * scale, about.most * scale)
    )
    value = getattr(settings(), name)
    slider.show(name, unset if value is None else value, partial(store_number, name), scale)


def rate_slider(name: str) -> None:
    help = "What an hour on the machine costs, operator and overhead included."
    setting_slider(name, help, 10, 400, 1)


def time_limit_slider(name: str) -> None:
    with st.container(width=360):
        setting_slider(
            name, "After this long, the best plan so far is shown with its gap.", 1, 60, 1
        )


def typing_toggle() -> None:
    st.toggle(
        "Type exact values",
        help="Number boxes in place of sliders. They also take values beyond a slider's ends.",
        **bound_pick("type_values", picked("type_values", False)),
    )
