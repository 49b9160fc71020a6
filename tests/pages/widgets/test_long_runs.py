import os
import time
from functools import partial

import pytest

from core.errors import SolverError
from pages.widgets.long_runs import Backlog

pytestmark = pytest.mark.slow


def ended(backlog):
    while not backlog.is_empty:
        backlog.watch()
        time.sleep(0.02)
    return backlog.collect()


def test_each_task_gives_its_result_once_and_a_crash_spares_the_others():
    backlog = Backlog()
    backlog.want({n: partial(pow, n, 2) for n in range(5)} | {"crash": partial(os._exit, 1)})
    found = ended(backlog)
    assert isinstance(found.pop("crash"), SolverError)
    assert found == {n: n * n for n in range(5)}
    assert backlog.collect() == {}


def test_a_task_that_is_no_longer_wanted_gives_nothing():
    backlog = Backlog()
    backlog.want({"old": partial(time.sleep, 0.3)})
    backlog.watch()
    time.sleep(0.1)
    backlog.want({"new": partial(time.sleep, 0.5)})
    assert ended(backlog) == {"new": None}
