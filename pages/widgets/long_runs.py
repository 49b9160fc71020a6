"""Many tasks through joblib or Dask: while the page waits, or while it is looked at."""

import contextlib
import threading
import time
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import partial
from typing import Generic, TypeVar

import streamlit as st

from core.errors import REFUSALS, SolverError
from core.replications import run_tasks, scheduler_address
from core.workers import MOST_WORKERS, in_worker, spare_cores

from .solving import in_background

Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result")

QUEUED = "Waiting for other visitors' runs…"
_SECONDS_PER_BATCH = 900
_UNWATCHED_SECONDS = 4
_MOST_LANES = 3
_CLUSTER_BATCH = 4
_turns = threading.BoundedSemaphore(2)
"""Of all visitors together, so that some workers stay free for sliders."""


@contextlib.contextmanager
def _turn(while_waiting: Callable[[], object]) -> Iterator[None]:
    while not _turns.acquire(timeout=0.5):
        while_waiting()
    try:
        yield
    finally:
        _turns.release()


def with_progress(tasks: Sequence[Callable[[], Result]]) -> list[Result]:
    """Changing any input cancels it."""
    jobs, scheduler = min(spare_cores(), MOST_WORKERS), scheduler_address()
    batch = max(jobs, len(tasks) // (4 if scheduler else 20))
    bar, found = st.progress(0.0, "Starting…"), list[Result]()
    for first in range(0, len(tasks), batch):
        run = partial(run_tasks, tasks[first : first + batch], jobs, scheduler)
        with _turn(partial(bar.progress, len(found) / len(tasks), QUEUED)):
            found += in_background(run, _SECONDS_PER_BATCH)
        bar.progress(len(found) / len(tasks), f"{len(found):,} of {len(tasks):,} runs done")
    bar.empty()
    return found


class Backlog(Generic[Key, Result]):
    """Tasks that go on between runs of a page, and whose results come one by one."""

    def __init__(self) -> None:
        self.is_queued = False
        self._lock, self._watched_at = threading.Lock(), 0.0
        self._wanted: dict[Key, Callable[[], Result]] = {}
        self._begun: set[Key] = set()
        self._done: dict[Key, Result | Exception] = {}
        self._thread: threading.Thread | None = None

    @property
    def has_news(self) -> bool:
        return bool(self._done)

    @property
    def is_empty(self) -> bool:
        return not self._wanted

    def want(self, tasks: Mapping[Key, Callable[[], Result]]) -> None:
        """These, in their order, in place of all that were wanted before."""
        with self._lock:
            self._wanted = {key: task for key, task in tasks.items() if key not in self._done}

    def collect(self) -> dict[Key, Result | Exception]:
        """What has ended since the last call: each task's result, or why it has none."""
        with self._lock:
            done, self._done = self._done, {}
        return done

    def watch(self) -> None:
        """It pauses unless this is called every few seconds."""
        self._watched_at = time.monotonic()
        if self._wanted and not (self._thread and self._thread.is_alive()):
            self._thread = threading.Thread(target=self._work, daemon=True)
            self._thread.start()

    @property
    def _is_watched(self) -> bool:
        return time.monotonic() < self._watched_at + _UNWATCHED_SECONDS

    def _work(self) -> None:
        # The dashboard only draws now and then, so it needs no core of its own.
        lanes = min(spare_cores() + 1, _MOST_LANES)
        with _turn(partial(setattr, self, "is_queued", True)), ThreadPoolExecutor(lanes) as pool:
            self.is_queued = False
            for lane in [pool.submit(self._lane) for _ in range(lanes)]:
                lane.result()

    def _lane(self) -> None:
        scheduler = scheduler_address()
        while batch := self._next(_CLUSTER_BATCH if scheduler else 1):
            ended: Sequence[Result | Exception] = []
            try:
                ended = self._run(batch, scheduler)
            except CancelledError:
                pass
            except (*REFUSALS, SolverError) as error:
                ended = [error] * len(batch)
            except Exception as error:
                ended = [SolverError(f"The run failed ({type(error).__name__}).")] * len(batch)
                raise
            finally:
                with self._lock:
                    self._begun -= batch.keys()
                    for key, outcome in zip(batch, ended, strict=False):
                        if self._wanted.pop(key, None):
                            self._done[key] = outcome

    def _next(self, most: int) -> dict[Key, Callable[[], Result]]:
        with self._lock:
            free = [each for each in self._wanted.items() if each[0] not in self._begun]
            batch = dict(free[: most * self._is_watched])
            self._begun |= batch.keys()
        return batch

    def _run(
        self, batch: Mapping[Key, Callable[[], Result]], scheduler: str | None
    ) -> list[Result]:
        needed_at = time.monotonic()

        def cancel_if_unneeded() -> None:
            # Not at once: most tasks end sooner than another worker would start.
            nonlocal needed_at
            if self._is_watched and any(key in self._wanted for key in batch):
                needed_at = time.monotonic()
            elif time.monotonic() > needed_at + _UNWATCHED_SECONDS:
                raise CancelledError

        run = partial(run_tasks, [*batch.values()], 1, scheduler)
        return in_worker(run, seconds=_SECONDS_PER_BATCH, while_waiting=cancel_if_unneeded)
