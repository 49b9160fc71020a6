"""The answers that a file's reader can be given, each with one click."""

from functools import partial
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from core.errors import Fault
from core.tables.table import Layout
from core.tables.text import CODE_PAGES
from pages.widgets.state import bound

from .column_choice import choose
from .table_set import TableSet

_UNIT_WORDS = {"s": "seconds", "min": "minutes", "h": "hours", "days": "days"}
_ANSWERS = {
    "decimal": {"point": "Decimal point: 1,200.5", "comma": "Decimal comma: 1.200,5"},
    "date_order": {
        "day-first": "Day first: 31/01/2027",
        "month-first": "Month first: 01/31/2027",
        "year-first": "Year first: 27/01/31",
    },
    "durations": {"h:mm": "Hours and minutes", "m:ss": "Minutes and seconds"},
    "encoding": CODE_PAGES,
}


def answers_to(question: Fault, tables: TableSet[Any], layout: Layout) -> None:
    setting, name = question.setting, f"{layout.name}:{question.setting}:{question.column}"
    for reply, label in _ANSWERS.get(setting, {}).items():
        if reply in question.choices or not question.choices:
            again = partial(tables.read_again, layout, **{setting: reply})
            st.button(label, on_click=again, type="primary", key=f"{name}:{reply}")
    if setting == "unit":
        for key in question.choices:
            again = partial(choose, tables, layout, key, question.column)
            st.button(_unit_label(layout, key), on_click=again, type="primary", key=f"{name}:{key}")
    elif setting == "columns" and question.choices:
        column = layout[question.column]
        label = f"Which column is the {column.label.lower()}{' date' * (column.kind == 'date')}?"
        widget = bound(
            name, None, lambda heading: choose(tables, layout, question.column, heading or "")
        )
        st.selectbox(label, question.choices, index=None, width=320, **widget)
    elif setting == "time_zone":
        _time_zones(tables, layout)


def _unit_label(layout: Layout, key: str) -> str:
    match = layout.match(key)
    assert match is not None
    suffix = key.removeprefix(f"{match[0].stem}_").removeprefix("wait_")
    units = (match[0].dimension.metric, match[0].dimension.inch) if match[0].dimension else ()
    words = {unit.suffix: unit.symbol for unit in units} | _UNIT_WORDS
    unit = words.get(suffix, suffix.replace("_", " "))
    return f"{match[0].label}, {'' if unit.startswith('per') else 'in '}{unit}"


def _time_zones(tables: TableSet[Any], layout: Layout) -> None:
    zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
    if (own := st.context.timezone) in zones:
        again = partial(tables.read_again, layout, time_zone=own)
        st.button(f"As on this computer: {own}", on_click=again, type="primary")
    widget = bound(
        f"zone:{layout.name}", None, lambda zone: tables.read_again(layout, time_zone=zone)
    )
    st.selectbox("The shop's time zone", zones, index=None, width=320, **widget)
