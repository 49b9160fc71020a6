"""Calling a model from a page: in a worker process, within a time limit, and only once."""

from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar

import streamlit as st

from core.workers import in_worker

from .state import kept

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")

_RESULTS_KEPT = 4
_MOST_SECONDS = 120


def remembered(
    solve: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    """The call's result, reused while its arguments stay equal.

    Comparing is far quicker than the hashing of st.cache_data, as unchanged inputs are identical.
    """
    recent: list[tuple[object, Result]] = kept(f"results:{solve.__module__}.{solve.__name__}", list)
    for place, (arguments, result) in enumerate(recent):
        if arguments == (args, kwargs):
            # To the front, so that a baseline outlasts any number of slider moves.
            recent.insert(0, recent.pop(place))
            return result
    with st.spinner("Working it out…", show_time=True):
        result = in_background(partial(solve, *args, **kwargs), _MOST_SECONDS)
        recent[:] = [((args, kwargs), result), *recent][:_RESULTS_KEPT]
    return result


def in_background(solve: Callable[[], Result], seconds: float) -> Result:
    """A changed input or a closed tab cancels it."""
    return in_worker(solve, seconds=seconds, while_waiting=_stop_if_outdated)


def _stop_if_outdated() -> None:
    # Streamlit ends an outdated run the next time that it touches the session state.
    st.session_state.get("workspace")
