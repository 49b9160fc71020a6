"""Mounts the board, and hands on what is done on it."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from core.exports.report import Picture
from core.schedule.analysis.outlook import Prospect
from core.schedule.plan import Plan
from pages.widgets.exports import report

from .events import Event, event_from
from .layout import COLOURS, Bar, Job, Lane, Layout, Outlook, layout_of, outlooks
from .picture import picture

_KEY = "board"
_SCRIPTS = "plan", "view", "paint", "moving", "gestures", "panel", "controls", "board"
"""A component takes one module, so these are joined, and share their names."""


def board(
    plan: Plan, prospects: Sequence[Prospect] | None, on_event: Callable[[Event], None]
) -> None:
    """`on_event` is called before the run that follows."""

    def hand_on() -> None:
        if event := event_from((st.session_state.get(_KEY) or {}).get("event"), plan.problem):
            on_event(event)

    layout = layout_of(plan)
    standing = outlooks(layout, prospects)
    component = st.components.v2.component("cutwise_board", **_sources())
    data = {"layout": _as_json(layout), "outlooks": json.dumps([Outlook._fields, *standing])}
    component(key=_KEY, data=data, on_event_change=hand_on)
    report().blocks.append(Picture(partial(picture, layout, standing)))


def _sources() -> dict[str, Any]:
    def read(name: str) -> str:
        return (Path(__file__).parent / "browser" / name).read_text("utf-8")

    script = "\n".join(read(f"{name}.js") for name in _SCRIPTS)
    return {"html": read("board.html"), "css": read("board.css"), "js": script}


def _as_json(layout: Layout) -> str:
    """Each table is its field names and then its rows."""
    data = {
        "start": f"{layout.start:%Y-%m-%dT%H:%M}",
        "axis": layout.axis._asdict(),
        "week": layout.week,
        "whole": layout.whole,
        "hours": layout.hours,
        "colours": COLOURS,
        "lanes": [Lane._fields, *layout.lanes],
        "people": [Lane._fields, *layout.people],
        "jobs": [Job._fields, *layout.jobs],
        "bars": [Bar._fields, *layout.bars],
    }
    return json.dumps(data, separators=(",", ":"))
