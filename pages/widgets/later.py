"""After a slider move, a page's controls are drawn only once its figures are on their way.

The browser draws all that has arrived in one go, and sliders and buttons take most of that time.
A control acts through its callback, before the run, so no figure depends on when it is drawn.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .outbox import hold_messages, send_held_messages
from .state import kept

Drawing = Callable[[], object]

_HEAD_START_S = 0.06
"""The browser is about this far behind, and would draw the controls along with the figures."""
_BEFORE_THE_FIRST_CHART_S = 0.5
"""Loading Plotly stops the browser for seconds, with whatever it has not drawn yet."""


def slider_moved() -> None:
    st.session_state["slider_moved"] = True


@contextmanager
def page_run() -> Iterator[bool]:
    """Gives whether it follows a slider move."""
    _waiting().clear()
    moved = st.session_state["figures_first"] = bool(st.session_state.pop("slider_moved", False))
    if moved:
        hold_messages()
    try:
        yield moved
    finally:
        send_held_messages()
    catch_up()


def later(place: DeltaGenerator, *drawings: Drawing) -> None:
    _waiting().extend((place, each) for each in drawings)
    if not st.session_state.get("figures_first"):
        catch_up()


def figures_sent() -> None:
    if st.session_state.get("figures_first"):
        _let_the_browser_draw(_HEAD_START_S)
    catch_up()


def before_a_chart() -> None:
    if "has_charts" not in st.session_state:
        st.session_state["has_charts"] = True
        _let_the_browser_draw(_BEFORE_THE_FIRST_CHART_S)


def _let_the_browser_draw(seconds: float) -> None:
    send_held_messages()
    if st.context.url:  # AppTest has no browser.
        time.sleep(seconds)


def catch_up() -> None:
    """Called during a long solve, and at the end of the page."""
    send_held_messages()
    st.session_state["figures_first"], waiting = False, _waiting()
    while waiting:
        place, draw = waiting.pop(0)
        with place:
            draw()


def _waiting() -> list[tuple[DeltaGenerator, Drawing]]:
    return kept("later", list)
