"""The one door to CBC. Every model is built and solved in a worker process.

CBC takes over signal handlers, can crash, and overruns its time limit. In a process of its own it
can do none of that to the dashboard, and one visitor's solve does not wait for another's.
"""

import atexit
import os
import queue
import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from typing import TYPE_CHECKING, Any, TypeVar

from .errors import SolverError

if TYPE_CHECKING:
    import mip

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
        raise SolverError("The CBC solver crashed. Try again, or use another method.") from None
    finally:
        _release(worker, reusable)


def warm_up() -> None:
    """Have a worker ready, so that the next solve does not pay for loading CBC."""
    in_worker(os.getpid, seconds=60)


def out_of_time(seconds: float) -> str:
    return (
        f"CBC found no plan in {seconds:.3g} s. Allow it more time, or use the method named exact."
    )


def new_model() -> "mip.Model":
    """For use inside a worker."""
    import mip

    model = mip.Model(solver_name="CBC")
    model.verbose = 0
    model.threads = 1
    # The default of 1e-4 is reported as optimal too.
    model.max_mip_gap = 1e-7
    return model


def optimize(model: "mip.Model", seconds: float) -> float | None:
    """The proved lower bound, or None without a solution: CBC's bound is junk then."""
    import mip

    status = model.optimize(max_seconds=max(seconds, 0.05))
    if status == mip.OptimizationStatus.OPTIMAL:
        value = float(model.objective_value)
        return value - abs(value) * model.max_mip_gap
    if status == mip.OptimizationStatus.FEASIBLE:
        return float(min(model.objective_bound, model.objective_value))
    return None


def _take_worker() -> Any:
    try:
        return _idle_workers.get_nowait()
    except queue.Empty:
        # Unlike multiprocessing, loky does not run the main script again in its workers.
        from loky import ProcessPoolExecutor

        return ProcessPoolExecutor(max_workers=1, timeout=_IDLE_SECONDS, initializer=_load_cbc)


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


def _load_cbc() -> None:
    # CBC prints from C, which would spoil a command's JSON.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    new_model()
