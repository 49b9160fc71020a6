"""Buttons that act on what was entered beside them.

A callback holds the values of the run that drew its button, and so lacks one that was typed just
before the click.
"""

from collections.abc import Callable
from typing import Any

import streamlit as st

from .state import kept


def action_button(
    label: str, key: str, act: Callable[[], object], *, disabled: bool = False, **looks: Any
) -> None:
    # The button's own value would be lost if a newer run cut this one short.
    clicks = _clicks()
    st.button(label, key=key, on_click=clicks.add, args=(key,), disabled=disabled, **looks)
    if key in clicks and not disabled:
        clicks.discard(key)
        act()
        st.rerun()


def forget_clicks() -> None:
    """At the end of a page, so that a click whose button has gone does not act later."""
    _clicks().clear()


def _clicks() -> set[str]:
    return kept("clicks", set)
