import os

import pytest

from benchmarks.local import free_port
from tests.ctrl_c import terminal, worked
from tests.support import DATA, SAMPLES

pytestmark = pytest.mark.slow

QUIET = 130, ""
SHOP = SAMPLES / "shop14" / "open_jobs_mon.csv"
LINE = "line", SAMPLES / "stations.csv", "--jobs", 2, "--parts", 200_000
WITH_CBC = "speeds", DATA / "orders_20.csv", "--method", "m2", "--makespan-min", 7200


def test_a_command_that_is_loading():
    with terminal("-m", "core", *LINE) as running:
        running.waits_until(lambda each: each.has_loaded("numpy"))
        assert running.ctrl_c() == QUIET


def test_a_command_that_is_reading(tmp_path):
    os.mkfifo(orders := tmp_path / "orders.csv")
    with terminal("-m", "core", "schedule", orders) as running, orders.open("w"):
        assert running.ctrl_c() == QUIET


@pytest.mark.parametrize("compiling", [True, False])
def test_a_command_that_is_searching(tmp_path, compiling):
    settings = {"NUMBA_CACHE_DIR": str(tmp_path)} if compiling else {}
    with terminal("-m", "core", "schedule", SHOP, "--time-limit", 600, **settings) as running:
        running.waits_until(lambda each: each.has_loaded("llvmlite") and worked(each.process, 4))
        assert running.ctrl_c() == QUIET


@pytest.mark.parametrize(
    ("command", "seconds"), [(LINE, 0.02), (LINE, 1), (WITH_CBC, 0.02), (WITH_CBC, 0.2)]
)
def test_a_command_whose_workers_start_or_work(command, seconds):
    with terminal("-m", "core", *command) as running:
        running.waits_until(lambda each: any(worked(one, seconds) for one in each.workers))
        assert running.ctrl_c() == QUIET


def test_a_server_that_is_starting():
    with terminal("serve.py", "--server.port", free_port(), "--server.headless", "true") as running:
        running.waits_until(lambda each: worked(each.process, 0.2))
        assert running.ctrl_c() == QUIET
