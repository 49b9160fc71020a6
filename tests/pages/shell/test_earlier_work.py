"""Work that is set aside when other work takes its place."""

import pytest

from core.scenario.packing import unpacked
from tests.dashboard import labelled, opened, rerun, shared


def click(app, label):
    return rerun(labelled(app.button, label).click())


def moved(app, label, value):
    return rerun(labelled(app.slider, label).set_value(value))


def set_aside(app):
    return [each.why for each in app.session_state["earlier_work"].values()]


@pytest.mark.parametrize(
    ("page", "slider"), [("line", "Tool cost"), ("turning", "Tool cost"), ("turning", "Lathe rate")]
)
def test_a_papers_example_can_be_undone_and_sets_moved_sliders_aside(page, slider):
    app = moved(opened(page), slider, 17)
    own = app.session_state["workspace"].scenario
    assert labelled(click(app, "The paper's example").slider, slider).value != 17
    assert click(app, "Undo").session_state["workspace"].scenario == own
    moved(click(app, "The paper's example"), slider, 19)
    assert "before “The paper's example”" in set_aside(app)


@pytest.mark.parametrize("page", ["line", "turning"])
def test_looking_at_a_papers_example_sets_nothing_aside(page):
    app = opened(page)
    app.session_state["workspace"].is_own = True
    assert set_aside(click(click(app, "The paper's example"), "The sample")) == []


@pytest.mark.parametrize("button", ["Go back to the baseline", "Reset"])
def test_what_gave_way_is_still_set_aside_after_new_work(button):
    app = opened("speeds")
    app.session_state["workspace"].is_own = True
    click(moved(click(app, "Pin baseline"), "Machine rate", 150), button)
    moved(app, "Machine rate", 90)
    (entry,) = app.session_state["earlier_work"].values()
    assert unpacked(entry.text).snapshot.scenario.settings.rate_per_min == 2.5


def test_a_note_alone_is_work():
    app = shared(opened("speeds"), "For Monday")
    space = click(click(app, "Reset"), "Undo").session_state["workspace"]
    assert space.note.title == "For Monday"
