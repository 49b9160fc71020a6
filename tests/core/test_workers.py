import contextlib
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import mock_open, patch

import psutil
import pytest

from core import interrupt, workers
from core.errors import NoPlanError, SolverError
from core.workers import in_worker
from tests.support import ROOT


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
    with pytest.raises(SolverError, match="No answer came"):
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


def refuse():
    raise NoPlanError("Too few tools.")


def test_a_refusal_comes_through_and_the_worker_lives_on():
    before = in_worker(os.getpid, seconds=60)
    with pytest.raises(NoPlanError, match="Too few tools"):
        in_worker(refuse, seconds=60)
    assert in_worker(os.getpid, seconds=60) == before != os.getpid()


def test_a_cancelled_solve_is_killed():
    def cancel():
        raise KeyboardInterrupt

    worker = in_worker(os.getpid, seconds=60)
    with pytest.raises(KeyboardInterrupt):
        in_worker(time.sleep, 600, seconds=600, while_waiting=cancel)
    assert not psutil.pid_exists(worker)


def test_workers_are_bounded_and_a_full_server_says_so(monkeypatch):
    for name, value in (("MOST_WORKERS", 3), ("_PATIENCE_SECONDS", 0.01), ("_BUSY_SECONDS", 0.5)):
        monkeypatch.setattr(workers, name, value)
    pool = workers._Pool()
    taken = [pool.take(list) for _ in range(3)]
    with pytest.raises(SolverError, match="busy"):
        pool.take(list)
    pool.release(taken[0], reusable=True)
    assert pool.take(list) is taken[0]


def with_a_worker_of_its_own():
    return os.getpid(), in_worker(os.getpid, seconds=60)


def test_a_worker_killed_while_idle_takes_its_own_along_and_costs_no_solve():
    outer, inner = map(psutil.Process, in_worker(with_a_worker_of_its_own, seconds=60))
    outer.kill()
    for _ in range(600):
        with contextlib.suppress(psutil.NoSuchProcess):
            if outer.is_running() or inner.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.05)
                continue
        break
    else:
        pytest.fail("The inner worker lives on.")
    assert in_worker(abs, -2, seconds=60) == 2


def grow(megabytes):
    workers.ballast = [*getattr(workers, "ballast", ()), b"x" * (megabytes * 2**20)]
    # Loky looks at a worker's size once a second.
    time.sleep(1)
    return os.getpid()


@pytest.mark.slow
def test_a_grown_worker_goes_on_and_a_huge_one_is_replaced():
    workers._pool.dismiss_idle()
    first = in_worker(os.getpid, seconds=60)
    assert in_worker(grow, 350, seconds=60) == in_worker(grow, 350, seconds=60) == first
    assert in_worker(os.getpid, seconds=60) != first


SOLVING_AT_THE_EXIT = """
import atexit
from core.workers import in_worker
in_worker(abs, 1, seconds=30)
atexit.register(in_worker, abs, 1, seconds=30)
"""


def test_a_call_that_outlasts_the_server_fails_as_a_solver_does():
    command = [sys.executable, "-c", SOLVING_AT_THE_EXIT]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert "SolverError: The server is shutting down" in ended.stderr


def test_a_worker_sees_its_parent_go_even_where_getppid_never_changes(monkeypatch):
    monkeypatch.setattr(os, "_exit", sys.exit)
    with subprocess.Popen([sys.executable, "-c", "pass"]) as parent:
        monkeypatch.setattr(os, "getppid", lambda: parent.pid)
        with pytest.raises(SystemExit):
            interrupt._exit_with_parent(parent.pid)


@pytest.mark.parametrize(("quota", "spare"), [("max", 63), ("300000", 2), ("50000", 1)])
def test_the_cores_of_a_container_are_those_of_its_quota(monkeypatch, quota, spare):
    monkeypatch.setattr("os.cpu_count", lambda: 64)
    monkeypatch.setattr(workers, "workers_that_fit", lambda: 100)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(64), raising=False)
    with (
        patch("os.path.exists", lambda path: path == "/sys/fs/cgroup/cpu.max"),
        patch("loky.backend.context.open", mock_open(read_data=f"{quota} 100000"), create=True),
    ):
        assert workers.spare_cores() == spare
