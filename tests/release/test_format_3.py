"""The two files are as format 3 first wrote them, and are never made again."""

import json
from datetime import date, datetime

import pytest

from core.scenario.document import from_json, to_json
from core.scenario.packing import unpacked
from core.shop.settings import BOOK
from core.shop.tables.corrections import corrections_in
from core.shop.tables.layouts import ORDERS
from pages.shell.hosting import link_store
from pages.widgets.workspace import Workspace
from tests.dashboard import following, words
from tests.scenarios import contents
from tests.support import DATA

from .test_release_1 import departures

FILE = (DATA / "scenario_v3.json").read_bytes()
HELD = (DATA / "browser_v3.txt").read_text().strip()


@pytest.mark.parametrize("version", [1, 2, 3])
def test_all_that_a_file_of_each_format_holds_is_saved_again(version):
    data = (DATA / f"scenario_v{version}.json").read_bytes()
    old, new = json.loads(data), json.loads(to_json(from_json(data, "old")))
    assert old.pop("version") == version
    assert new["version"] >= 3
    # A 0 may come back as 0.0.
    assert [place for place, now, then in departures(new, old) if now != then] == []


def test_the_file_opens_with_its_corrections_its_return_and_its_history():
    snapshot = from_json(FILE, "v3")
    orders, book = snapshot.scenario.tables[ORDERS], snapshot.scenario[BOOK]
    assert [each.words for each in corrections_in(orders)] == [
        "J1006: Due is 2027-01-13, where the file has 2027-01-15.",
        "J1010 is left out.",
        "R1 is added.",
    ]
    assert {row.values["priority"] for row in orders.dormant} == {"rush"}
    assert {("J1016", "held"), ("J1010", "left out")} <= {(n, why) for n, _, why in book.absent}
    assert snapshot.scenario.settings.backs[0].order == "J1002 SHAFT-22"
    assert date(2027, 1, 4) in {each.given_on for each in snapshot.plans.history}
    assert book.estimates


def test_a_link_compares_with_the_day_before_and_has_no_way_back():
    app = following(link_store().save(FILE, "key", ""), "home")
    assert "Since the plan of Mon 4 Jan" in words(app)
    assert "You had 2027-01-20" in words(app)
    assert "Take it back" not in [each.label for each in app.button]


def test_the_browsers_copy_holds_the_file_and_the_day_before():
    work, file = unpacked(HELD), from_json(FILE, "v3")
    assert contents(work.snapshot.scenario) == contents(file.scenario)
    assert work.snapshot.plans == file.plans
    space = Workspace(work.snapshot)
    space.last_upload = work.last_upload
    monday = space.without_last_upload()
    assert monday.settings.start == monday.plans.last.start == datetime(2027, 1, 4, 7)
    assert "J1016" in {each.name for each in monday[BOOK].problem.orders}
