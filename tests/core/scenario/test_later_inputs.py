"""Settings and tables that are added after a file was written."""

import json
from dataclasses import replace

from core.inputs.about import Added
from core.scenario.document import from_json, to_json
from core.scenario.settings import ABOUT, LAYOUTS, Settings
from core.shop.tables.machines import MACHINES
from core.tables import samples
from tests.scenarios import contents, unusual_snapshot
from tests.support import DATA

from .test_scenario import GONE, altered, refusal

VERSION_1 = (DATA / "scenario_v1.json").read_bytes()


def test_just_what_the_first_format_lacks_is_marked_as_added():
    first = json.loads(VERSION_1)
    assert {name for name, about in ABOUT.items() if not about.added} == first["settings"].keys()
    assert {each.file_stem for each in LAYOUTS if not each.added_later} == first["tables"].keys()


def test_a_file_without_a_later_setting_gets_the_old_value_and_not_the_default(monkeypatch):
    monkeypatch.setitem(ABOUT, "batch_size", replace(ABOUT["batch_size"], added=Added(7)))
    opened = from_json(altered("baseline/settings/batch_size", GONE), "old.json")
    assert opened.baseline.settings.batch_size == 7 != Settings.batch_size
    assert opened.scenario.settings == unusual_snapshot().scenario.settings


def test_a_file_without_a_later_table_gets_no_rows(monkeypatch):
    lacking = altered("baseline", None, altered("tables/machines", GONE))
    assert "table machines is missing" in refusal(lacking)
    monkeypatch.setitem(vars(MACHINES), "added_later", True)
    assert from_json(lacking, "old.json").scenario.tables[MACHINES].rows == ()


def test_a_key_of_a_later_release_is_named_as_one():
    assert "newer Cutwise, update" in refusal(altered("settings/coolant", "on"))


def test_an_old_file_takes_nothing_from_the_samples(monkeypatch):
    before = from_json(VERSION_1, "old.json")
    samples.sample_table.cache_clear()
    monkeypatch.setattr(samples, "read_file", None)
    after = from_json(VERSION_1, "old.json")
    assert contents(after.scenario) == contents(before.scenario)
    assert to_json(after) == to_json(before)
