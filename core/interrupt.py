"""Ctrl-C ends Cutwise and its workers at once, and prints nothing."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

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
    """A process that starts meanwhile does not get Ctrl-C until it calls `end_with`."""
    if not _CAN_HOLD_BACK:
        yield
        return
    from multiprocessing import resource_tracker

    # It comes with the first worker, and its start would let Ctrl-C through again.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def end_with(parent: int) -> None:
    """Has a worker end silently at Ctrl-C, and when its parent has gone."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if _CAN_HOLD_BACK:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Thread(target=_exit_with_parent, args=(parent,), daemon=True).start()


def _exit_with_parent(parent: int) -> None:
    """Windows gives an orphan no other parent, so the parent itself is watched."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    os._exit(1)
