"""Ctrl-C ends Cutwise and its workers at once, and prints nothing."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager

_INTERRUPTED = 130
_CAN_HOLD_BACK = hasattr(signal, "pthread_sigmask")


def exit_at_ctrl_c() -> None:
    """A KeyboardInterrupt would not do: the compiler's callbacks print it, and then go on."""
    signal.signal(signal.SIGINT, lambda *_: os._exit(_INTERRUPTED))
    # Loky's tracker then clears up after the workers, and would warn that it had to.
    filters = "ignore:resource_tracker", os.environ.get("PYTHONWARNINGS")
    os.environ["PYTHONWARNINGS"] = ",".join(filter(None, filters))


@contextmanager
def held_back() -> Iterator[None]:
    """A process that starts meanwhile does not get Ctrl-C until it calls `die_at_ctrl_c`."""
    if not _CAN_HOLD_BACK:
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def die_at_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if _CAN_HOLD_BACK:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
