import json
import shutil
import sqlite3
import time
from contextlib import closing
from functools import partial

import pytest

from core import api
from tests.support import PAPERS_WEAR

from . import calls, links

RELEASED = json.loads((calls.HERE / "answers.json").read_text())
RELEASED_NAMES = """Batch InputError Lathe NoPlanError SolverError allocate_tools plan_turning
read_book read_calendar read_machines read_turning_shop schedule_orders select_speeds"""


def departures(now, released, place=""):
    """Keys may be added. A bound is proved to one part in a million, so it may move by that."""
    if isinstance(released, dict) and isinstance(now, dict):
        for key, value in released.items():
            yield from departures(now.get(key, "missing"), value, f"{place}/{key}")
    elif isinstance(released, list) and isinstance(now, list) and len(now) == len(released):
        for index, pair in enumerate(zip(now, released, strict=True)):
            yield from departures(*pair, f"{place}/{index}")
    elif isinstance(released, float):
        if now != pytest.approx(released, rel=2e-6, abs=1e-9):
            yield place, now, released
    elif now != released or type(now) is not type(released):
        yield place, now, released


def test_a_changed_a_lost_and_an_added_value_are_told_apart():
    released = {"cost": 1.0, "orders": [{"edges": 2, "late": False}]}
    found = departures({"cost": 1.001, "new": 1, "orders": [{"edges": 2.0}]}, released)
    assert [place for place, *_ in found] == ["/cost", "/orders/0/edges", "/orders/0/late"]


def test_no_public_name_is_gone():
    assert set(RELEASED_NAMES.split()) <= set(api.__all__) & vars(api).keys()


def upgraded(call, wear="per-order"):
    """With the changelog's flags in front, so that the call's own win."""
    command, rest = call.split(" ", 1)
    flags = f"--wear {wear} --wear-risk 0.5 " * (command in ("speeds", "schedule"))
    flags += "--late-policy fewest " * (command == "schedule" and "--late-cost" not in call)
    flags += "--scatter 0 " * (command == "schedule")
    flags += "--thorough " * (command == "line" and "--full-cost" in call)
    return f"{command} {flags}{rest}"


@pytest.mark.parametrize("call", calls.COMMANDS)
def test_a_command_answers_as_released(call):
    assert list(departures(calls.run_command(upgraded(call)), RELEASED[call])) == []


@pytest.mark.parametrize("function", calls.FUNCTIONS, ids=lambda each: each.__name__)
def test_a_function_answers_as_released(function, monkeypatch):
    for name in ("select_speeds", "schedule_orders"):
        monkeypatch.setattr(api, name, partial(getattr(api, name), **PAPERS_WEAR))
    monkeypatch.setattr(api, "schedule_orders", partial(api.schedule_orders, scatter=0))
    assert list(departures(function(), RELEASED[function.__name__])) == []


@pytest.mark.parametrize(
    ("name", "page"), [(name, page) for name, (_, on) in links.SCENARIOS.items() for page in on]
)
def test_a_scenario_shows_its_released_figures(name, page):
    assert RELEASED[f"{name} on {page}"]
    assert list(departures(links.figures_of(name, page), RELEASED[f"{name} on {page}"])) == []


def test_a_link_in_the_released_store_shows_its_released_figures(monkeypatch, tmp_path):
    store = shutil.copy(calls.HERE.parent / "data/store_v1.sqlite3", tmp_path)
    with closing(sqlite3.connect(store)) as connection, connection:
        # The stored link lasts a year, and this test is to outlast it.
        connection.execute("UPDATE cutwise_links SET expires_at = ?", [int(time.time()) + 3600])
    monkeypatch.setenv("CUTWISE_DATABASE_URL", f"sqlite:///{store}")
    shown = links.figures_behind("5c1e0b7a94d2483fb6a0c3e17d9f2a48", "speeds")
    assert list(departures(shown, RELEASED["unusual on speeds"])) == []
