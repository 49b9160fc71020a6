"""Worker processes for anything that may crash or run long.

Streamlit serves all visitors from one process. Each call here gets a worker to itself, so it can
neither stall them nor take them down.
"""

import atexit
import contextlib
import importlib
import multiprocessing.util
import os
import pickle
import queue
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, wait
from typing import Any, TypeVar

from .deadline import Deadline
from .errors import REFUSALS, OutOfTimeError, SolverError
from .interrupt import end_with, held_back
from .memory import workers_that_fit

Result = TypeVar("Result")

MOST_WORKERS = 8
_STARTED_AT_ONCE = 2
_PATIENCE_SECONDS = 1.0
"""Starting a worker takes about this long, so for this long it is better to wait for a busy one."""
_BUSY_SECONDS = 60
_IDLE_SECONDS = 600
_GRACE_SECONDS = 3.0
_POLL_SECONDS = 0.1
_MOST_KEPT_MB = 700
"""A worker that has grown past this is not used again."""
_NEVER_RECYCLED = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}
"""Loky waits for a grown worker to exit, which one with workers of its own is slow to do."""


class _Pool:
    def __init__(self) -> None:
        self._idle: queue.LifoQueue[Any] = queue.LifoQueue()
        self._lock, self.size = threading.Lock(), 0

    def take(self, while_waiting: Callable[[], None]) -> Any:
        started = time.monotonic()
        while (waited := time.monotonic() - started) < _BUSY_SECONDS:
            with self._lock:
                most = MOST_WORKERS if waited > _PATIENCE_SECONDS else _STARTED_AT_ONCE
                if self._idle.empty() and self.size < min(most, workers_that_fit()):
                    self._idle.put(_new_worker())
                    self.size += 1
            try:
                return self._idle.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                while_waiting()
        raise SolverError("The server is busy with other plans. Try again in a minute.")

    def release(self, worker: Any, *, reusable: bool) -> None:
        if reusable:
            return self._idle.put(worker)
        with self._lock:
            self.size -= 1
        worker.shutdown(kill_workers=True)

    def dismiss_idle(self) -> None:
        while not self._idle.empty():
            self.release(self._idle.get_nowait(), reusable=False)


_pool = _Pool()
# Left to the interpreter's own clean-up, loky prints errors.
atexit.register(_pool.dismiss_idle)


def in_worker(
    solve: Callable[..., Result],
    *args: object,
    seconds: float,
    grace: float = _GRACE_SECONDS,
    while_waiting: Callable[[], None] = lambda: None,
) -> Result:
    """Call `solve`, a module's function that returns plain data. It is killed if it overruns.

    `while_waiting` is called now and then during a long call, which it cancels by raising.
    """
    worker, reusable = _pool.take(while_waiting), False
    try:
        if not (call := _handed_to(worker, solve, args)):
            worker.shutdown(kill_workers=True)
            worker = _new_worker()
            call = _submit(worker, _outcome, solve, *args)
        if not _finishes(call, max(seconds, 0) + grace, while_waiting):
            raise OutOfTimeError(seconds)
        result, refusal, reusable = call.result()
    except (BrokenExecutor, MemoryError):
        raise SolverError("The solver crashed. Try again, or use another method.") from None
    finally:
        _pool.release(worker, reusable=reusable)
    if refusal:
        raise refusal
    answer: Result = pickle.loads(result)
    return answer


def _handed_to(
    worker: Any, solve: Callable[..., object], args: tuple[object, ...]
) -> Future[Any] | None:
    """None if the worker died while idle, which loky may notice only a moment later."""
    try:
        call = _submit(worker, _outcome, solve, *args)
    except BrokenExecutor:
        return None
    except RuntimeError as error:
        if "shutdown" not in str(error):
            raise
        raise SolverError("The server is shutting down. Start it again.") from None
    failed_at_once = wait([call], _POLL_SECONDS).done and isinstance(
        call.exception(), BrokenExecutor
    )
    return None if failed_at_once else call


def _submit(worker: Any, *call: object) -> Future[Any]:
    """This starts the process, if there is none."""
    with held_back():
        return worker.submit(*call)


def spare_cores() -> int:
    """Those for which there is memory. One is left for the dashboard."""
    # Unlike the standard library's, this count keeps to a container's quota.
    from loky import cpu_count

    return max(min(int(cpu_count()), workers_that_fit()) - 1, 1)


def start_early(*modules: str) -> None:
    """Have a first worker import these, without waiting for it."""
    # A RuntimeError comes from a server that is shutting down.
    with contextlib.suppress(RuntimeError):
        if not _pool.size:
            worker = _pool.take(lambda: None)
            try:
                _submit(worker, _import, modules)
            finally:
                _pool.release(worker, reusable=True)


def _finishes(call: Future[Any], seconds: float, while_waiting: Callable[[], None]) -> bool:
    started = time.monotonic()
    while (waited := time.monotonic() - started) < seconds:
        if waited > _PATIENCE_SECONDS:
            while_waiting()
        if wait([call], min(_POLL_SECONDS, seconds - waited)).done:
            return True
    return False


def _outcome(solve: Callable[..., object], *args: object) -> tuple[bytes, Exception | None, bool]:
    """With whether the worker may go on. A refusal leaves it sound, as no other exception does."""
    import psutil

    try:
        # Loky's own pickler takes three times as long over a plan.
        result, refusal = pickle.dumps(solve(*args)), None
    except REFUSALS as error:
        result, refusal = b"", error
    return result, refusal, psutil.Process().memory_info().rss < _MOST_KEPT_MB * 2**20


def _new_worker() -> Any:
    # Unlike multiprocessing, loky does not run the main script again in its workers.
    from loky import ProcessPoolExecutor

    return ProcessPoolExecutor(
        max_workers=1,
        timeout=_IDLE_SECONDS,
        initializer=_set_up,
        initargs=(os.getpid(),),
        env=_NEVER_RECYCLED,
    )


def _set_up(parent: int) -> None:
    end_with(parent)
    # CBC prints from C, which would spoil a command's JSON.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # A crowd should make a visitor wait longer, not get a worse plan.
    Deadline.patience = 3.0
    if hasattr(os, "nice"):
        # Serving pages comes before solving.
        os.nice(2)
    # A worker cannot exit before its own workers, and skips atexit.
    multiprocessing.util.Finalize(None, _pool.dismiss_idle, exitpriority=100)


def _import(modules: tuple[str, ...]) -> None:
    for module in modules:
        importlib.import_module(module)
