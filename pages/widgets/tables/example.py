"""Switching a page between its made-up sample and its paper's example."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from core.scenario.settings import Settings
from core.tables.samples import example_table, is_sample, sample_table
from core.tables.table import Table
from pages.widgets.state import workspace
from pages.widgets.undo import replace_workspace

from .table_set import TableSet


def example_switch(tables: TableSet[Any], sample: str, papers_settings: Mapping[str, Any]) -> None:
    """It is offered only while that would lose no table of the user's."""
    back = on_the_example(tables)
    label = f"The sample {sample}" if back else "The paper's example"
    usual = {name: getattr(Settings, name) for name in papers_settings}
    old, new = (papers_settings, usual) if back else (usual, papers_settings)
    old_table, new_table = (example_table, sample_table) if back else (sample_table, example_table)

    def switch() -> None:
        space, twin = workspace(), workspace().twin()
        twin[tables.group].enter(*map(new_table, tables.entered))
        twin.change(**new)
        untouched = space.settings == replace(twin.settings, **old) and all(
            table.says_the_same(old_table(layout)) for layout, table in tables.entered.items()
        )
        replace_workspace(twin, "" if untouched else f"before “{label}”")

    if all(map(is_sample, tables.entered.values())):
        st.button(label, type="tertiary", icon=":material/school:", on_click=switch)


def on_the_example(tables: TableSet[Any]) -> bool:
    """By the names in the tables' first columns, which no slider changes."""

    def names(table: Table) -> set[object]:
        return {row.values.get(table.layout.columns[0].key) for row in table.rows}

    return any(names(table) & names(example_table(each)) for each, table in tables.in_use.items())
