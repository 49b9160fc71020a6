"""The questions about an uploaded file, each with its answers beside it."""

from collections.abc import Mapping
from functools import partial
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from core.errors import FEW_ROWS, Fault, counted, quoted, rows_at_fault, some_of
from core.tables.questions import Question
from core.tables.table import Layout
from core.tables.text import CODE_PAGES
from pages.widgets.state import bound

from .table_set import Check, TableSet

_FEW_AS_A_SHARE = 0.1
_MOST_SHOWN = 50
_CONVENTIONS: dict[str, tuple[str, Mapping[str, str]]] = {
    "decimal": (
        "How are numbers written?",
        {"point": "Decimal point: 1,200.5", "comma": "Decimal comma: 1.200,5"},
    ),
    "date_order": (
        "How are dates written?",
        {
            "day-first": "Day first: 31/01/2027",
            "month-first": "Month first: 01/31/2027",
            "year-first": "Year first: 27/01/31",
        },
    ),
    "durations": (
        "What does 1:30 mean?",
        {"h:mm": "Hours and minutes", "m:ss": "Minutes and seconds"},
    ),
    "encoding": ("In which alphabet is the file? Check the names below.", CODE_PAGES),
    "time_zone": ("In which time zone is the shop?", {}),
}
ASKED = *_CONVENTIONS, "sheets", "answer"
"""The faults that are shown as questions."""


def questions(tables: TableSet[Any], layout: Layout, check: Check[Any]) -> None:
    source = check.table.source
    asked = {fault.setting: fault for fault in check.table.faults}
    _sheet(tables, layout, check, asked.get("sheets"))
    for setting, (text, choices) in _CONVENTIONS.items():
        fault, answer = asked.get(setting), getattr(source.given, setting)
        answer = answer or (source.code_page if setting == "encoding" else None)
        if fault or answer:
            choices = choices or _time_zones()
            if fault and fault.choices:
                choices = {key: words for key, words in choices.items() if key in fault.choices}
            if fault and fault.value:
                text += f' Row {fault.row} has "{fault.value}". {fault.cause}'
            store = partial(_convention, tables, layout, setting)
            _choice(f"{layout.name}:{setting}", text, choices, answer, store)
    listed = [each for each in source.questions if not each.unused_heading]
    still_open = [each for each in listed[_MOST_SHOWN:] if not (each.answer or each.proposal)]
    for each in listed[:_MOST_SHOWN] + still_open[:_MOST_SHOWN]:
        _question(tables, layout, each)
    if doubted := [quoted(each.unused_heading) for each in source.questions if each.unused_heading]:
        with question_row(
            f"Not used, but may change the plan: {some_of(doubted, 8)}.",
            True,
            proposed=True,
        ):
            st.caption("Give each orange column a meaning, or confirm without it.")


def _convention(tables: TableSet[Any], layout: Layout, setting: str, answer: str | None) -> None:
    tables.read_again(layout, **{setting: answer})


def _time_zones() -> dict[str, str]:
    zones = sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
    return {zone: zone for zone in sorted(zones, key=lambda zone: zone != st.context.timezone)}


def _sheet(tables: TableSet[Any], layout: Layout, check: Check[Any], asked: Fault | None) -> None:
    def read(sheet: str | None) -> None:
        tables.read_again(layout, sheets={layout.name: sheet}, columns={}, skip_rows={})

    source = check.table.source
    if len(sheets := asked.choices if asked else source.sheets) > 1 or asked:
        _choice(
            f"{layout.name}:sheet",
            "Which sheet is it?",
            dict(zip(sheets, sheets, strict=True)),
            source.sheet,
            read,
        )


def _question(tables: TableSet[Any], layout: Layout, question: Question) -> None:
    name, answer = f"{layout.name}:{question.key}", question.answer or question.proposal
    if question.choices:
        store = partial(tables.answer, layout, question.key)
        return _choice(
            name,
            question.text,
            question.choices,
            answer,
            lambda new: store(new or ""),
            proposed=not question.answer,
        )

    def typed(number: float | None) -> None:
        tables.answer(layout, question.key, "" if number is None else f"{number:.10g}")

    with question_row(question.text, answer, proposed=not question.answer):
        widget = bound(f"answer:{name}", float(answer) if answer else None, typed)
        st.number_input(
            "Answer",
            question.least,
            question.most,
            None,
            1.0,
            "%g",
            label_visibility="collapsed",
            placeholder="Type a number",
            **widget,
        )


def _choice(
    name: str,
    text: str,
    choices: Mapping[str, str],
    answer: str | None,
    store: Any,
    *,
    proposed: bool = False,
) -> None:
    with question_row(text, answer in choices, proposed=proposed):
        widget = bound(f"answer:{name}", answer if answer in choices else None, store)
        st.selectbox(
            "Answer",
            choices,
            None,
            choices.__getitem__,
            label_visibility="collapsed",
            placeholder="Choose",
            **widget,
        )


def question_row(text: str, answer: object, *, proposed: bool = False) -> Any:
    """The place for its answer."""
    row = st.container(border=True).columns([2, 8, 7], vertical_alignment="center", gap="xsmall")
    state = (
        "red-badge[Open]"
        if not answer
        else "orange-badge[Guess]"
        if proposed
        else "gray-badge[Settled]"
    )
    row[0].markdown(f":{state}")
    row[1].text(text)
    return row[2]


def row_buttons(tables: TableSet[Any], layout: Layout, check: Check[Any]) -> None:
    source, bad = (
        check.table.source,
        rows_at_fault([e for e in check.faults if e.setting not in ASKED]),
    )
    skipped, again = source.given.skip_rows.get(layout.name, ()), partial(tables.read_again, layout)
    few = 0 < len(bad) <= max(FEW_ROWS, _FEW_AS_A_SHARE * source.rows)
    if few and {row.number for row in check.table.rows} - set(bad):
        leave = partial(again, skip_rows={layout.name: {*skipped, *bad}})
        label = f"Leave out {'this row' if len(bad) == 1 else f'these {len(bad):,} rows'}"
        st.button(label, on_click=leave, key=f"skip:{layout.name}")
    if skipped:
        label = f"Take the {counted(len(skipped), 'row')} back in"
        st.button(label, on_click=partial(again, skip_rows={}), key=f"unskip:{layout.name}")
