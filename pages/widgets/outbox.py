"""Holds a run's first messages back, so that the browser gets them together with its figures.

Each batch makes the browser go over the whole page, which also takes a core from the solver.
Streamlit has no way of its own to do this.
"""

import time
from collections.abc import Callable
from typing import Any

from streamlit.runtime.scriptrunner import get_script_run_ctx

_LONGEST_S = 0.25
"""A message after that, such as a spinner's, takes the others along."""


class _Outbox:
    def __init__(self, context: Any) -> None:
        self._context, self._until = context, time.monotonic() + _LONGEST_S
        self._send: Callable[[object], None] = context._enqueue
        self._held: list[object] = []

    def __call__(self, message: object) -> None:
        self._held.append(message)
        if time.monotonic() > self._until:
            self.empty()

    def empty(self) -> None:
        # First, as sending raises if a newer run is waiting.
        self._context._enqueue = self._send
        while self._held:
            self._send(self._held.pop(0))


def hold_messages() -> None:
    context: Any = get_script_run_ctx()
    # A Streamlit that sends otherwise is only slower.
    if hasattr(context, "_enqueue"):
        context._enqueue = _Outbox(context)


def send_held_messages() -> None:
    if isinstance(outbox := getattr(get_script_run_ctx(), "_enqueue", None), _Outbox):
        outbox.empty()
