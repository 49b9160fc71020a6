import time

import pytest
from streamlit.runtime.scriptrunner import ScriptRunner

from pages.widgets import solving
from tests.dashboard import figure, labelled, opened, rerun


@pytest.fixture
def sent(monkeypatch):
    """The kinds of element that have left for the browser."""
    kinds, send = [], ScriptRunner._enqueue_forward_msg

    def noting(runner, message):
        elements = message.delta.new_element, *message.delta.new_transient.elements
        kinds.extend(filter(None, (each.WhichOneof("type") for each in elements)))
        send(runner, message)

    monkeypatch.setattr(ScriptRunner, "_enqueue_forward_msg", noting)
    return kinds


def moved(app, sent, monkeypatch, before_a_solve):
    def solve_here(solve, _):
        before_a_solve()
        return solve()

    monkeypatch.setattr(solving, "in_background", solve_here)
    sent.clear()
    return rerun(labelled(app.slider, "Lathe rate").set_value(90))


def test_after_a_slider_move_nothing_leaves_before_the_figures_and_nothing_is_lost(
    sent, monkeypatch
):
    monkeypatch.setattr("pages.widgets.outbox._LONGEST_S", 60)
    app, at_each_solve = opened("turning"), []
    before = app.metric[0].label, app.metric[0].value
    moved(app, sent, monkeypatch, lambda: at_each_solve.append(len(sent)))
    assert at_each_solve[0] == 0
    assert figure(app, before[0]) != before[1].replace("\\", "")
    assert sent.index("metric") < sent.index("slider")
    after_the_move = sorted(sent)
    sent.clear()
    rerun(app)
    assert after_the_move == sorted(sent)


def test_a_slow_solve_still_shows_its_spinner(sent, monkeypatch):
    def wait_for_the_spinner():
        for _ in range(200):
            if "spinner" in sent:
                return
            time.sleep(0.05)

    moved(opened("turning"), sent, monkeypatch, wait_for_the_spinner)
    assert sent.index("heading") < sent.index("spinner") < sent.index("metric")
