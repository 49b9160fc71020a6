import os
from types import SimpleNamespace

import pytest

from core import memory, workers
from core.errors import SolverError
from core.replications import run_tasks

MB = 2**20


@pytest.fixture
def computer(monkeypatch, tmp_path):
    """It has 64 cores and 4,000 MB, and these files of Linux's control groups."""
    monkeypatch.setattr(memory, "_SYSTEM", tmp_path)
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(total=4000 * MB))
    monkeypatch.setattr("loky.cpu_count", lambda: 64)

    def limit(groups, files):
        named = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
        for name, text in (named | {"proc/self/cgroup": groups}).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")

    return limit


@pytest.mark.parametrize(
    ("groups", "files", "fitting"),
    [
        ("0::/", {"memory.max": "max"}, 17),
        ("0::/", {"memory.max": 690 * MB}, 2),
        ("0::/", {"memory.max": 300 * MB}, 1),
        ("0::/a/b", {"a/b/memory.max": "max", "a/memory.max": 1000 * MB}, 3),
        ("5:cpu:/\n4:memory:/docker/1", {"memory/memory.limit_in_bytes": 690 * MB}, 2),
        ("4:memory:/", {"memory/memory.limit_in_bytes": 2**63 - 4096}, 17),
    ],
)
def test_the_least_limit_counts(computer, groups, files, fitting):
    computer(groups, files)
    assert memory.workers_that_fit() == fitting


def test_without_control_groups_the_computers_memory_counts(computer):
    assert memory.workers_that_fit() == 17


def test_community_clouds_least_memory_gets_two_workers(computer, monkeypatch):
    computer("0::/", {"memory.max": 690 * MB})
    monkeypatch.setattr(workers, "_PATIENCE_SECONDS", 0.01)
    monkeypatch.setattr(workers, "_BUSY_SECONDS", 0.5)
    pool = workers._Pool()
    assert pool.take(list) is not pool.take(list)
    with pytest.raises(SolverError, match="busy"):
        pool.take(list)
    assert workers.spare_cores() == 1


def test_jobs_that_do_not_fit_are_not_started(computer):
    computer("0::/", {"memory.max": 500 * MB})
    assert set(run_tasks([os.getpid] * 8, jobs=8)) == {os.getpid()}
