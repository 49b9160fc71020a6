"""Whose records the Tool life page shows, and putting its results into that cutter."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from core.errors import quoted
from core.inputs.group import Group
from core.scenario.measurements import are_made_up, cutters_offered, measured_cutter, picked_cutter
from core.scenario.scenario import Scenario
from core.shop.cutter import Cutter
from core.shop.settings import BOOK
from core.shop.tables.cutters import with_values
from core.shop.tables.lives import without_lives
from core.shop.tables.tooling import CUTS, CUTTERS
from core.tables.samples import edited_name, is_sample
from core.tables.table import Table
from core.tool_life.settings import RECORDS
from pages.order_book.book_inputs import book_tables
from pages.shell.navigation import SPEEDS
from pages.widgets.actions import action_button
from pages.widgets.choices import bound_pick, picked
from pages.widgets.exports import report
from pages.widgets.sliders import setting_slider
from pages.widgets.state import current, workspace
from pages.widgets.undo import replace_workspace


def cutter_picker() -> None:
    names = [each.name for each in cutters_offered(current())]
    name = picked_cutter(current(), picked("cutter", "")).name
    help = "The cutter that your own measurements are for."
    st.selectbox(
        "Cutter",
        names,
        format_func=lambda name: name or "Your tool",
        help=help,
        **bound_pick("cutter", name),
    )
    report().inputs["Cutter of the records"] = cutter_for(current(), RECORDS).name


def margin_sliders() -> None:
    help = "The stability limit must lie this far above the cutter's depth."
    setting_slider("depth_margin", help, 0, 100, 1)
    setting_slider("rpm_margin", "Taken off both ends of each range.", 0, 300, 5)


def is_made_up(scenario: Scenario, measurements: Group[Any]) -> bool:
    return are_made_up(scenario, measurements, picked("cutter", ""))


def cutter_for(scenario: Scenario, measurements: Group[Any]) -> Cutter:
    return measured_cutter(scenario, measurements, picked("cutter", ""))


def apply_button(
    cutter: Cutter,
    values: dict[str, Any],
    what: str,
    measurements: Group[Any],
    notes: Sequence[str] = (),
    guessed: Collection[int] = (),
) -> None:
    """`guessed` are the rows of the cuts table whose lives it replaces."""
    book = book_tables()

    def calibrate(table: Table) -> Table:
        # With the user's measurements the table is theirs, and stays when they upload orders.
        noted = (f"{quoted(cutter.name)}: {note}" for note in notes)
        changed = with_values(table, cutter.name, **values)
        made_up = is_sample(current().tables[measurements.layouts[0]])
        return replace(
            changed,
            file=table.file if made_up else edited_name(table),
            notes=(*table.notes, *noted),
        )

    def put_in() -> None:
        # In a copy of the workspace, so that Undo brings the old lives back.
        twin = workspace().twin()
        twin[BOOK].adjust(CUTTERS, calibrate)
        if guessed:
            twin[BOOK].adjust(CUTS, lambda cuts: without_lives(cuts, guessed))
        replace_workspace(twin)

    if is_made_up(current(), measurements):
        st.info(f"Upload your own measurements below to put {what} into your cutter.")
    elif not cutter.listed:
        st.info(f"No order uses a cutter of this name. Once one does, {what} can be put into it.")
    elif (
        with_values(book.in_use[CUTTERS], cutter.name, **values) == book.in_use[CUTTERS]
        and not guessed
    ):
        st.success(f"The cutter now has {what}, and the plans follow.", icon=":material/check:")
        st.page_link(SPEEDS.script, label="See the new speeds", icon=SPEEDS.icon)
    else:
        label, help = f"Put {what} into the cutter", "It is the one picked in the sidebar."
        action_button(label, label, put_in, type="primary", help=help)
