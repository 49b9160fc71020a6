import json
import shutil
import sqlite3
import time
from contextlib import closing

import pytest

from core.scenario.document import VERSION, from_json, to_json
from core.scenario.packing import unpacked

from . import calls, calls_2, links
from .record_2 import PAGES, STORED
from .test_release_1 import departures, upgraded

RELEASED = json.loads((calls.HERE / "answers_2.json").read_text())


@pytest.mark.parametrize("call", calls_2.COMMANDS)
def test_a_command_answers_as_released(call):
    """After the upgrade steps in the changelog. A program's reamer is now a fixed cut."""
    top = " --max-rpm 200000" * (call.startswith(("speeds", "schedule")) and "-rpm" not in call)
    top += " --no-safe-limits" * call.startswith(("frontier", "allocate", "line"))
    top += " --max-rpm 200000" * call.startswith("allocate")
    reamer = [("/json/cuts/2/fixed", True, False)] * call.startswith("program")
    found = calls.run_command(upgraded(call + top, "shared"))
    # What bears only on the short runs beside a line's plan is now a note.
    noted = call.startswith("line") and RELEASED[call]["json"]["warnings"]
    warning = [("/json/warnings", [], noted)] if noted else []
    assert list(departures(found, RELEASED[call])) == reamer + warning


@pytest.mark.slow
@pytest.mark.parametrize("call", calls_2.SCHEDULES)
def test_a_schedule_has_the_released_steps_and_cost(call):
    """Release 2 tore down J101's begun step for free. Its set-up costs 180, so J102 now waits.

    That makes J102 nine hours late. Odoo's export shows nothing as begun.
    """
    found = calls_2.without_sequence(calls.run_command(upgraded(call, "shared")))
    waits = [("/late_cost", 300 * 9 / 24, 0), ("/late_count", 1, 0)] * ("odoo" not in call)
    assert list(departures(found, RELEASED[call])) == waits


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_a_scenario_shows_its_released_figures(page):
    in_seconds = {"Cycle time": ["49.3 s", ""]} if page == "line" else {}
    expected = RELEASED[f"sample on {page}"] | in_seconds
    assert links.figures_in(STORED / "sample.json", page) == expected


@pytest.mark.parametrize("name", ["sample.json", "export.json"])
def test_a_scenario_loses_nothing_when_it_is_saved_again(name):
    data = (STORED / name).read_bytes()
    again = json.loads(to_json(from_json(data, name)))
    assert list(departures(again, json.loads(data))) == [("/version", VERSION, 2)]


def test_a_link_in_the_released_store_shows_its_released_figures(monkeypatch, tmp_path):
    store = shutil.copy(STORED / "links.sqlite3", tmp_path)
    with closing(sqlite3.connect(store)) as connection, connection:
        # The stored link lasts a year, and this test is to outlast it.
        connection.execute("UPDATE cutwise_links SET expires_at = ?", [int(time.time()) + 3600])
    monkeypatch.setenv("CUTWISE_DATABASE_URL", f"sqlite:///{store}")
    assert links.figures_behind(RELEASED["link"], "schedule") == RELEASED["export on schedule"]


def test_the_browsers_copy_holds_the_scenario_and_the_table_that_waited():
    work = unpacked((STORED / "browser.txt").read_text().strip())
    file = json.loads((STORED / "export.json").read_bytes())
    again = json.loads(to_json(work.snapshot))
    assert list(departures(again, file)) == [("/version", VERSION, 2)]
    waiting = {layout.name: table for layout, table in work.waiting.items()}
    assert waiting["parts"].rows[0].values["cutter"] == "Not listed yet"
