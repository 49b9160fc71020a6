"""Calling a model from a page: in a worker process, within a time limit, and only once."""

import contextlib
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, ParamSpec, TypeVar, cast

import streamlit as st

from core.errors import InputError, NoPlanError, OutOfTimeError
from core.workers import in_worker, start_early

from .state import kept

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")

_RESULTS_KEPT = 4
_MOST_SECONDS = 120


def remembered(
    solve: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    """The call's result or its refusal, reused while its arguments stay equal.

    Comparing is far quicker than the hashing of st.cache_data, as unchanged inputs are identical.
    """
    recent: list[tuple[object, Any]] = kept(f"results:{solve.__module__}.{solve.__name__}", list)
    call = args, kwargs
    entry = next((each for each in recent if each[0] == call), None)
    with contextlib.nullcontext() if entry else st.spinner("Working it out…", show_time=True):
        entry = entry or (call, _outcome(partial(solve, *args, **kwargs)))
        # To the front, so that a baseline outlasts any number of slider moves.
        recent[:] = [entry, *(each for each in recent if each is not entry)][:_RESULTS_KEPT]
    if isinstance(entry[1], Exception):
        raise entry[1].with_traceback(None)
    return cast(Result, entry[1])


def _outcome(solve: Callable[[], object]) -> object:
    try:
        return in_background(solve, _MOST_SECONDS)
    except (InputError, NoPlanError, OutOfTimeError) as refusal:
        return refusal


def prepare_to_solve(module: str) -> None:
    """Has a worker load `module` while the page is drawn."""
    if "worker_started" not in st.session_state:
        st.session_state["worker_started"] = True
        threading.Thread(target=start_early, args=(module,), daemon=True).start()


def in_background(solve: Callable[[], Result], seconds: float) -> Result:
    """A changed input or a closed tab cancels it."""
    return in_worker(solve, seconds=seconds, while_waiting=_stop_if_outdated)


def _stop_if_outdated() -> None:
    # Streamlit ends an outdated run the next time that it touches the session state, as this does.
    st.session_state.get("workspace")
