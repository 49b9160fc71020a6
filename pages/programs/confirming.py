"""The two tables in which the matches are checked, and the button that takes them."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from core.errors import counted, some_of
from core.exports.sheet import Sheet, SheetColumn
from core.programs.matching import Names
from core.programs.sheets import cuts_sheet, programs_sheet
from core.programs.tables.book import Matched, each_with_a_part, replaced_by, with_programs
from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTS
from core.tables.samples import is_sample
from core.tables.table import Table
from core.tables.writer import table_to_csv
from pages.order_book.book_inputs import book_tables, what_is_missing
from pages.order_book.desk import Desk
from pages.shell.navigation import HOME, SPEEDS
from pages.widgets.actions import action_button
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.results import column_config, plain_finding
from pages.widgets.tables.panel import waiting_changes

_MOST_ROWS = 12


def programs_table(desk: Desk, matched: Matched, cycles: Mapping[str, float], names: Names) -> None:
    programs = [each for each, _ in matched]
    sheet = programs_sheet(matched, cycles)
    report().blocks.append(sheet)
    own: dict[str, list[object]] = {
        "parts_per_run": [match.parts_per_run for _, match in matched],
        "kind": [each.kind for each in programs],
        "measured": [desk.measured.get(each.name) for each in programs],
    }
    parts = {*(match.part for _, match in matched), *(each.stem for each in programs)} - {""}
    config = st.column_config
    editable = {
        "part": config.SelectboxColumn(
            "Part", options=[*sorted(names.steps), *sorted(parts - {*names.steps})]
        ),
        "step": config.TextColumn("Step", help="Of the part's routing.", max_chars=40),
        "parts_per_run": config.NumberColumn(
            "Parts per run", help="Made by one cycle.", min_value=1, max_value=10_000, step=1
        ),
        "kind": config.SelectboxColumn("Machine", options=["mill", "lathe"], required=True),
        "measured": config.NumberColumn(
            "Measured cycle (min)",
            help="One run without loading. It calibrates all times of this kind of machine.",
            min_value=0.01,
            max_value=1e5,
            step=0.01,
        ),
    }

    def store(row: int, key: str, value: Any) -> None:
        desk.answer(programs[row].name, key, value or ("" if key in ("part", "step") else None))

    program, part, step, *times = sheet.columns
    count, kind, measured = (SheetColumn(key, key, cells, 0) for key, cells in own.items())
    _editor(
        f"programs:{id(desk)}:{desk.version}",
        Sheet((program, part, step, count, kind, *times, measured)),
        editable,
        store,
    )


def cuts_table(desk: Desk, matched: Matched, names: Names) -> None:
    tools = [(program.name, cut.tool) for program, _ in matched for cut in program.cuts]
    sheet = cuts_sheet(matched, current_display().system)
    report().blocks.append(sheet)
    filled = sheet.without_blank_columns().columns
    shown = (each for each in sheet.columns if each in filled or each.heading == "cutter")
    help = "From your price list. A tool that is left blank keeps today's speed."
    cutter = st.column_config.SelectboxColumn(
        "Cutter",
        help=help,
        width=min(max(7 * max(map(len, names.diameters), default=0), 140), 330),
        options=sorted(names.diameters),
    )

    def store(row: int, _: str, value: str | None) -> None:
        desk.cutters[tools[row]] = value or ""

    _editor(f"cuts:{id(desk)}:{desk.version}", Sheet(tuple(shown)), {"cutter": cutter}, store)


def _editor(
    name: str, sheet: Sheet, editable: Mapping[str, Any], store: Callable[[int, str, Any], None]
) -> None:
    cells: dict[str, Sequence[object]] = {
        each.heading: [None if cell == "" else cell for cell in each.cells]
        for each in sheet.columns
    }
    kinds = {c.heading: "string" if c.decimals is None else "float" for c in sheet.columns}
    frame = pd.DataFrame(cells).astype(kinds | {"kind": "string"} if "kind" in kinds else kinds)
    # Edits are reported by position, so other rows need another grid.
    key = f"grid:nc {name}:{hash(tuple(cells['program']))}"

    def apply() -> None:
        for row, edits in st.session_state[key]["edited_rows"].items():
            for column, value in edits.items():
                store(row, column, value)

    st.data_editor(
        frame,
        column_config={each.heading: column_config(each) for each in sheet.columns} | {**editable},
        disabled=[heading for heading in cells if heading not in editable],
        hide_index=True,
        height="content" if len(frame) <= _MOST_ROWS else 33 * _MOST_ROWS + 50,
        placeholder="",
        key=key,
        on_change=apply,
    )


def taking(matched: Matched, cycles: Mapping[str, float]) -> None:
    tables = book_tables()
    if is_sample(tables.entered[ORDERS]):
        st.page_link(
            HOME.script,
            label="To match these with your parts, **load your orders** and come back",
            icon=":material/upload:",
        )
        return
    cuts = tables.entered[CUTS]
    new, converted = with_programs(cuts, matched, cycles, tables.problem.cutters)
    going = [row.values for row in replaced_by(cuts, matched)]
    count = len(new.rows) - len(cuts.rows) + len(going)
    if count and _same_rows(cuts, new):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.badge("These cuts are in the order book", color="blue", icon=":material/check:")
            if not tables.faults:
                st.page_link(SPEEDS.script, label="See the speed changes", icon=SPEEDS.icon)
        waiting_changes(tables, what_is_missing)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        label = f"Put {counted(count, 'cut')} into the order book"
        action_button(
            label, "take_cuts", partial(tables.enter, new), type="primary", disabled=not count
        )
        if replaced := sum("cut_min" in values for values in going):
            st.caption(f"They replace {counted(replaced, 'earlier cut')}, whose lives are kept.")
    if converted:
        plain_finding(
            f"These now run at another speed, so their lives are converted by Taylor's law: "
            f"{some_of(converted)}. Correct each life when you have seen it, and its step's run "
            "in your ERP system."
        )


def _same_rows(first: Table, second: Table) -> bool:
    first_rows, second_rows = (
        {frozenset(row.values.items()) for row in table.rows} for table in (first, second)
    )
    return first_rows == second_rows


def download_button(matched: Matched, cycles: Mapping[str, float]) -> None:
    system = current_display().system
    named = each_with_a_part(matched)
    st.download_button(
        "These cuts (CSV)",
        lambda: table_to_csv(with_programs(Table(CUTS), named, cycles)[0], system),
        "cuts.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )
