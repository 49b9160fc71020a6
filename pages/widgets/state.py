"""The visitor's session: their workspace, and widgets tied to it."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from core.scenario.scenario import Scenario, Snapshot, sample_scenario
from core.scenario.settings import Settings

from .workspace import Workspace

Value = TypeVar("Value")

DIALOG_OPEN = "dialog_open"
"""While it is set, running the page again would close the dialog."""


def kept(name: str, make: Callable[[], Value]) -> Value:
    if name not in st.session_state:
        st.session_state[name] = make()
    value: Value = st.session_state[name]
    return value


def workspace() -> Workspace:
    return kept("workspace", lambda: Workspace(Snapshot(sample_scenario())))


def current() -> Scenario:
    return workspace().scenario


def settings() -> Settings:
    return workspace().settings


def scratch(name: str) -> dict[Any, Any]:
    """Notes that last until another scenario is opened."""
    notes: dict[Any, Any] = workspace().scratch.setdefault(name, {})
    return notes


def bound(name: str, value: Value, store: Callable[[Value], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and hand each change to `store`."""
    key = f"widget:{name}"
    # Set on every run: a click can cut a run short before its value has reached the browser,
    # which would then report the widget's default as a change.
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def bound_setting(name: str) -> dict[str, Any]:
    return bound(name, getattr(settings(), name), lambda value: workspace().change(**{name: value}))
