"""The figures that a link or a scenario file shows, read as a visitor would see them."""

from pathlib import Path

from streamlit.testing.v1 import AppTest

import core
from pages.shell.hosting import link_store

from .calls import HERE

PAGES = "speeds", "schedule", "turning", "allocation", "removal_rate", "line", "tool_life"
SCENARIOS = {
    # Its scheduling method is for one machine and it has two, so that page has no figures.
    "unusual": (HERE.parent / "data/scenario_v1.json", PAGES[:1] + PAGES[2:]),
    "sample": (HERE / "inputs/sample_v1.json", PAGES),
    "export": (HERE / "inputs/export_v1.json", PAGES[:2]),
}


def figures_behind(link, page):
    app = AppTest.from_file(str(Path(core.__file__).parents[1] / "app.py"), default_timeout=120)
    app.query_params.update(page=page, s=link)
    assert not app.run().exception
    return {each.label: [each.value, each.delta] for each in app.metric}


def figures_in(file, page):
    return figures_behind(link_store().save(file.read_bytes(), "key", ""), page)


def figures_of(scenario, page):
    return figures_in(SCENARIOS[scenario][0], page)
