"""Worker processes for anything that may crash or run long.

Streamlit serves all visitors from one process. Each call here gets a worker to itself, so it can
neither stall them nor take them down.
"""

import atexit
import os
import queue
import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from typing import Any, TypeVar

from .errors import SolverError

Result = TypeVar("Result")

_IDLE_SECONDS = 600
_GRACE_SECONDS = 3.0
_idle_workers: queue.LifoQueue[Any] = queue.LifoQueue(maxsize=4)


def in_worker(
    solve: Callable[..., Result], *args: object, seconds: float, grace: float = _GRACE_SECONDS
) -> Result:
    """Call `solve`, a module's function that returns plain data. It is killed if it overruns."""
    worker = _take_worker()
    reusable = False
    try:
        result: Result = worker.submit(solve, *args).result(timeout=max(seconds, 0) + grace)
        reusable = True
        return result
    except TimeoutError:
        raise SolverError(out_of_time(seconds)) from None
    except BrokenExecutor:
        raise SolverError("The solver crashed. Try again, or use another method.") from None
    finally:
        _release(worker, reusable)


def out_of_time(seconds: float) -> str:
    return f"No answer came in {seconds:.3g} s. Allow more time, or make the problem smaller."


def _take_worker() -> Any:
    try:
        return _idle_workers.get_nowait()
    except queue.Empty:
        # Unlike multiprocessing, loky does not run the main script again in its workers.
        from loky import ProcessPoolExecutor

        return ProcessPoolExecutor(max_workers=1, timeout=_IDLE_SECONDS, initializer=_silence)


def _release(worker: Any, reusable: bool) -> None:
    if reusable:
        try:
            return _idle_workers.put_nowait(worker)
        except queue.Full:
            pass
    worker.shutdown(kill_workers=True)


@atexit.register
def _dismiss_idle_workers() -> None:
    """Left to the interpreter's own clean-up, loky prints errors."""
    while not _idle_workers.empty():
        _idle_workers.get_nowait().shutdown(kill_workers=True)


def _silence() -> None:
    # CBC prints from C, which would spoil a command's JSON.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
