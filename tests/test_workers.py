import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from core.errors import SolverError
from core.workers import in_worker


def wait_for(path):
    path.with_name("waiting").touch()
    while not path.exists():
        time.sleep(0.01)
    return "released"


def test_a_crash_is_an_error_and_the_next_solve_works():
    with pytest.raises(SolverError, match="crashed"):
        in_worker(os._exit, 1, seconds=60)
    assert in_worker(abs, -2, seconds=60) == 2


def test_a_solve_that_overruns_is_stopped():
    with pytest.raises(SolverError, match="more time"):
        in_worker(time.sleep, 600, seconds=0.1, grace=0)


def test_a_long_solve_does_not_hold_up_another(tmp_path):
    """The first can only end once the second has run."""
    signal = tmp_path / "signal"
    with ThreadPoolExecutor() as threads:
        first = threads.submit(in_worker, wait_for, signal, seconds=60)
        while not (tmp_path / "waiting").exists() and not first.done():
            time.sleep(0.01)
        in_worker(signal.touch, seconds=60)
        assert first.result() == "released"
