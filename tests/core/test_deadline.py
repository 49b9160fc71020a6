from types import SimpleNamespace

import pytest

from core.deadline import Deadline
from core.workers import in_worker


@pytest.mark.parametrize(
    ("patience", "limit", "worked", "elapsed", "passed"),
    [
        (0, 5, 1, 4.9, False),
        (0, 5, 1, 5, True),
        (3, 5, 1, 19, False),
        (3, 5, 5, 6, True),
        (3, 5, 1, 20, True),
        (3, 100, 1, 115, True),
    ],
)
def test_waiting_counts_only_past_its_patience(
    monkeypatch, patience, limit, worked, elapsed, passed
):
    clocks = SimpleNamespace(thread_time=lambda: 7, monotonic=lambda: 900)
    monkeypatch.setattr("core.deadline.time", clocks)
    monkeypatch.setattr(Deadline, "patience", patience)
    deadline = Deadline(limit)
    clocks.thread_time, clocks.monotonic = lambda: 7 + worked, lambda: 900 + elapsed
    assert deadline.passed == passed


def test_only_a_worker_is_patient():
    assert in_worker(getattr, Deadline, "patience", seconds=30) > Deadline.patience == 0
