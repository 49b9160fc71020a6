"""One visitor's settings and recent results. Nothing here is shared between visitors."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, ParamSpec, TypeVar

import streamlit as st

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")

_RESULTS_KEPT = 3


def kept(name: str, make: Callable[[], Value]) -> Value:
    if name not in st.session_state:
        st.session_state[name] = make()
    value: Value = st.session_state[name]
    return value


@dataclass(frozen=True)
class Setting(Generic[Value]):
    """A value kept apart from its widget, so it outlives the page and can be read before it."""

    name: str
    default: Value

    def get(self) -> Value:
        value: Value = _settings().get(self.name, self.default)
        return value

    def set(self, value: Value) -> None:
        _settings()[self.name] = value

    def widget(self) -> dict[str, Any]:
        return bound(self.name, self.get(), self.set)


def bound(name: str, value: Value, store: Callable[[Value], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and hand each change to `store`."""
    key = f"widget:{name}"
    # Set on every run: a click can cut a run short before its value has reached the browser,
    # which would then report the widget's default as a change.
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def remembered(
    solve: Callable[Arguments, Value], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Value:
    """The call's result, reused while its arguments stay equal.

    Comparing is far quicker than the hashing of st.cache_data, as unchanged inputs are identical.
    """
    recent: list[tuple[object, Value]] = kept(f"results:{solve.__module__}.{solve.__name__}", list)
    for arguments, result in recent:
        if arguments == (args, kwargs):
            return result
    with st.spinner("Working it out…", show_time=True):
        result = solve(*args, **kwargs)
        recent[:] = [((args, kwargs), result), *recent][:_RESULTS_KEPT]
    return result


def _settings() -> dict[str, Any]:
    return kept("settings", dict)
