"""Putting a fit into a turning insert."""

from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from core.tables.samples import edited_name, is_sample
from core.tables.table import Table
from core.tool_life.fit import LifeFit
from core.turning.settings import SHOP
from core.turning.tables.laws import PAST_THE_TESTED, with_measured_life
from core.turning.tables.layouts import TOOLS
from pages.shell.navigation import TURNING
from pages.widgets.actions import action_button
from pages.widgets.choices import choice, open_panel
from pages.widgets.state import settings, workspace


def insert_panel(fit: LifeFit, name: str) -> None:
    if not (panel := open_panel("panel:into_insert", "Use it for a turning insert")):
        return
    tables = workspace()[SHOP]
    names = [tool.name for tool in tables.problem.tools]
    same = next((n for n, each in enumerate(names) if each.casefold() == name.casefold()), 0)
    with panel:
        row = choice("insert_of_the_fit", "Insert", names, same)
        table, records = tables.in_use[TOOLS], fit.records
        feed = table.rows[row].values.get("ref_feed_mm_rev")
        if records.feed_mm_rev is not None:
            feed = records.middle_feed_mm_rev
        if not feed:
            st.info("Neither the records nor this insert give a feed. Add it to the records.")
            return
        speed = float(np.median(records.speed_m_min))
        life = float(fit.life_min(np.array(speed), feed, settings().wear_risk))
        exponents = fit.taylor_n.value, fit.feed_exp.value if fit.feed_exp else None
        new = with_measured_life(
            table,
            row,
            (speed, feed, life),
            *exponents,
            (records.speed_m_min.min(), records.speed_m_min.max()),
        )
        st.caption(
            f"Its life becomes {life:,.3g} min at the records' middle speed, which is when "
            f"{settings().wear_risk:.0%} of edges are worn. Its speeds then stay within "
            f"{PAST_THE_TESTED - 1:.0%} of those tested."
        )
        if new.says_the_same(table):
            st.page_link(
                TURNING.script, label="The insert has it. See the new speeds", icon=TURNING.icon
            )
        else:
            put = partial(tables.adjust, TOOLS, lambda _: _own(new))
            action_button("Put this life into the insert", "into_insert", put)


def _own(table: Table) -> Table:
    """A sample with the user's measurements in it is no longer only a sample."""
    return replace(table, file=edited_name(table)) if is_sample(table) else table
