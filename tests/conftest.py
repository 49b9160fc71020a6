import shutil
import sys
import uuid
from dataclasses import replace
from datetime import date
from unittest.mock import patch

import psycopg
import pytest
from hypothesis import HealthCheck, settings
from loky import cpu_count

from .postgres import postgres
from .support import ROOT, missing

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    # One process takes the browser's tests, so that the others start no server and no browser.
    items.sort(key=lambda item: "browser" not in item.fixturenames)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, as tests often wait for a server or a worker."""
    return cpu_count() + 1


@pytest.fixture(autouse=True)
def _own_store(monkeypatch, tmp_path_factory):
    """No test may touch the store of whoever runs it."""
    file = tmp_path_factory.getbasetemp() / f"{uuid.uuid4().hex}.sqlite3"
    monkeypatch.setenv("CUTWISE_DATABASE_URL", f"sqlite:///{file}")


@pytest.fixture
def brief_searches(monkeypatch):
    from pages.schedule import searching

    def brief(scenario, effort_of=searching.effort_of):
        effort = effort_of(scenario)
        return replace(effort, work=1e5 * effort.seconds)

    monkeypatch.setattr(searching, "effort_of", brief)


@pytest.fixture(autouse=True)
def _searches_of_its_own(request, monkeypatch):
    """A search outlasts its page by some seconds, and the sample's plan outlasts the visit."""
    if request.path.is_relative_to(ROOT / "tests" / "core"):
        yield
        return
    from pages.schedule.searching import SAMPLE_PLANS, Search

    watched, watch = [], Search.watch
    monkeypatch.setattr(Search, "watch", lambda search: watched.append(search) or watch(search))
    with patch.dict(SAMPLE_PLANS, clear=True):
        yield
    for search in watched:
        search.pause()


@pytest.fixture(autouse=True)
def _main_module_restored(monkeypatch):
    """AppTest leaves app.py as __main__, and a process spawned later would run it."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture(autouse=True, scope="session")
def _today():
    """The reader expects due dates near today, and the tests' dates are fixed."""
    with patch("core.tables.dates.today", lambda: date(2026, 12, 21)):
        yield


@pytest.fixture(scope="session")
def postgres_server():
    with postgres() as url:
        yield url


@pytest.fixture
def postgres_url(postgres_server):
    """An empty database."""
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(f"{postgres_server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{postgres_server}/{name}"


@pytest.fixture
def linuxcnc():
    if not shutil.which("rs274"):
        missing("LinuxCNC's interpreter was not found. Debian has it in linuxcnc-uspace.")
