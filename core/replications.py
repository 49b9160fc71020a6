"""Running simulation tasks through joblib, here or on a Dask cluster.

A task's random numbers depend on the task alone, so the results do not depend on who runs it.
"""

import operator
import os
from collections.abc import Callable, Sequence
from typing import TypeVar

from .errors import Fault, InputError, SolverError
from .interrupt import end_with, held_back
from .memory import workers_that_fit

Result = TypeVar("Result")

SCHEDULER_SETTING = "CUTWISE_DASK_SCHEDULER"
_CONNECT_SECONDS = 5


def scheduler_address() -> str | None:
    return os.environ.get(SCHEDULER_SETTING) or None


def run_tasks(
    tasks: Sequence[Callable[[], Result]], jobs: int = 1, scheduler: str | None = None
) -> list[Result]:
    from joblib import Parallel, delayed, parallel_config

    calls = (delayed(operator.call)(task) for task in tasks)
    if scheduler is None:
        if (jobs := min(jobs, len(tasks), workers_that_fit())) <= 1:
            return [task() for task in tasks]
        # A worker process cannot exit until its own workers have, so they must not linger.
        with (
            parallel_config(
                "loky", idle_worker_timeout=2, initializer=end_with, initargs=(os.getpid(),)
            ),
            Parallel(jobs, return_as="generator") as parallel,
        ):
            with held_back():
                results = parallel(calls)
            return list(results)
    try:
        from distributed import Client
    except ImportError:
        cause = f"{SCHEDULER_SETTING} is set, but Dask is not installed."
        raise InputError(
            [Fault(cause, 'Run pip install ".[dask]", or remove the setting.')]
        ) from None
    try:
        with Client(scheduler, timeout=_CONNECT_SECONDS), parallel_config(backend="dask"):
            return list(Parallel(n_jobs=-1)(calls))
    except (OSError, ValueError, RuntimeError, ImportError) as error:
        remedy = (
            f"Check that it is running with this version of Cutwise, or remove {SCHEDULER_SETTING}."
        )
        raise SolverError(f"The Dask cluster failed ({type(error).__name__}). {remedy}") from error
