"""Sliders whose range widens to hold any value, and that can turn into number boxes."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from .display import current_display, no_math
from .exports import report
from .state import Setting, bound, kept

_TYPED = Setting("type_values", False)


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
        report().inputs[self.label] = shown
        label, help = no_math(self.label), no_math(self.help)
        if _TYPED.get():
            least, most = min(self.allowed[0], shown), max(self.allowed[1], shown)
            widget = bound(f"{name}:typed", shown, lambda typed: store(typed / scale))
            st.number_input(
                label, least, most, step=float(self.step), format="%.10g", help=help, **widget
            )
            return
        low, high = self._range(name, shown)
        # The range is part of the name because Streamlit resets a slider whose range changes.
        widget = bound(f"{name}:{low}:{high}", shown, lambda moved: store(moved / scale))
        st.slider(label, low, high, step=float(self.step), format=self._format, help=help, **widget)

    def for_setting(self, setting: Setting[float], scale: float = 1.0) -> None:
        self.show(setting.name, setting.get(), setting.set, scale)

    @property
    def _format(self) -> str:
        return "%,.0f" if self.step >= 1 and self.high >= 1000 else "%.4g"

    def _range(self, name: str, value: float) -> tuple[float, float]:
        """It never narrows again, so the handle does not jump under the pointer."""
        seen: dict[str, tuple[tuple[float, float], float, float]] = kept("slider_ranges", dict)
        usual, low, high = seen.get(name, ((self.low, self.high), self.low, self.high))
        if usual != (self.low, self.high):
            low, high = self.low, self.high
        if value < low:
            low = min(value, max(self.allowed[0], math.floor(value / self.step) * self.step))
        if value > high:
            high = max(value, min(self.allowed[1], math.ceil(1.5 * value / self.step) * self.step))
        seen[name] = (self.low, self.high), low, high
        return float(f"{low:.12g}"), float(f"{high:.12g}")


def machine_rate_slider(rate_per_min: Setting[float]) -> None:
    label = f"Machine rate ({current_display().currency.strip()} per hour)"
    help = "What an hour on the machine costs, operator and overhead included."
    Slider(label, help, 10, 400, 1, (0.01, 1e9)).for_setting(rate_per_min, scale=60)


def typing_toggle() -> None:
    st.toggle(
        "Type exact values",
        help="Number boxes in place of sliders. They also take values beyond a slider's ends.",
        **_TYPED.widget(),
    )
