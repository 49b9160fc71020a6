"""The server's work for a slider move: a page's whole script, its charts included."""

import logging
from functools import partial
from pathlib import Path

from streamlit.testing.v1 import AppTest

from .measure import print_table, time_each

APP = Path(__file__).parents[1] / "app.py"
MOVES = 21


def page_case(title: str, address: str, label: str) -> list[str]:
    logging.disable(logging.WARNING)
    app = AppTest.from_file(APP, default_timeout=60).run()
    app.switch_page(f"pages/{address}/view.py").run()

    def move(value: float) -> None:
        # Nothing is reused from the move before, as after an upload.
        for key in [key for key in app.session_state if str(key).startswith("results:")]:
            del app.session_state[key]
        next(each for each in app.slider if each.label.startswith(label)).set_value(value).run()
        assert app.metric

    timing = time_each(partial(move, 10.0 + step) for step in range(MOVES))
    floor = AppTest.from_string("import streamlit as st\nst.slider('Only a slider')").run()
    empty = time_each([floor.run] * MOVES)
    return [title, timing.summary, empty.summary, f"{timing.median / empty.median:.1f}×"]


def main() -> None:
    cases = [
        ("Removal-rate control", "removal_rate", "Price per part"),
        ("Tool life", "tool_life", "Margin in depth"),
    ]
    print_table("Pages", ["page", "s", "a page with one slider, s", "ratio"], page_case, cases)
