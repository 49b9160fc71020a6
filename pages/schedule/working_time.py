"""What a plan takes the shop's working time to be, until the visitor says."""

import streamlit as st

from core.milling.settings import BOOK
from core.milling.tables.layouts import ORDERS
from core.scenario.settings import Settings
from core.tables.samples import is_sample
from pages.shell.navigation import SCHEDULE
from pages.widgets.exports import record
from pages.widgets.state import current, settings


def working_time_line(*, link: bool) -> None:
    if is_sample(current().tables[ORDERS], edited=True) or not (assumed := _assumed()):
        return
    sentence = f"Assumed: {', and '.join(assumed)}."
    record("caution", sentence)
    if link:
        label = f"{sentence} **Give your shifts and holidays**"
        st.page_link(SCHEDULE.script, label=label, icon=":material/schedule:")
    else:
        st.caption(f"{sentence} Give yours under **Shifts and holidays**, in the sidebar.")


def _assumed() -> list[str]:
    chosen, usual, machines = settings(), Settings(), current()[BOOK].machines
    as_usual = (chosen.working_days, chosen.shifts) == (usual.working_days, usual.shifts)
    applies = not (machines and all(each.shifts for each in machines))
    week = f"work from {usual.working_days[0]} to {usual.working_days[-1]}, {usual.shifts}"
    return [week] * (as_usual and applies) + ["no holidays"] * (not chosen.holidays.strip())
