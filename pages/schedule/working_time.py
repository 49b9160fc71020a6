"""What a plan takes the shop's working time to be, until the visitor says."""

import streamlit as st

from core.errors import InputError
from core.scenario.planning import calendar_of
from core.scenario.settings import Settings
from core.shop.calendar import WEEKDAYS
from core.shop.settings import BOOK
from core.shop.tables.layouts import ORDERS
from core.tables.samples import is_sample
from pages.shell.navigation import SCHEDULE
from pages.widgets.exports import record
from pages.widgets.results import caution
from pages.widgets.state import current, settings


def working_time_line(*, link: bool) -> None:
    if idle := _days_without_a_shift():
        caution(
            f"No work is planned on {' or '.join(idle)}, as the shifts name no hours for it. "
            f"Add them under **Shifts and holidays**, as in `{idle[0].lower()} 07:00-12:00`."
        )
    if is_sample(current().tables[ORDERS], edited=True) or not (assumed := _assumed()):
        return
    sentence = f"Assumed: {', and '.join(assumed)}."
    record("caution", sentence)
    if link:
        label = f"{sentence} **Give your shifts and holidays**"
        st.page_link(SCHEDULE.script, label=label, icon=":material/schedule:")
    else:
        st.caption(f"{sentence} Give yours under **Shifts and holidays**, in the sidebar.")


def _days_without_a_shift() -> list[str]:
    try:
        worked = calendar_of(current()).working_days
    except InputError:
        return []
    return [day for day in settings().working_days if WEEKDAYS.index(day) not in worked]


def week_is_assumed() -> bool:
    chosen, usual, machines = settings(), Settings(), current()[BOOK].machines
    as_usual = (chosen.working_days, chosen.shifts) == (usual.working_days, usual.shifts)
    applies = not (machines and all(each.shifts for each in machines))
    return as_usual and applies and not is_sample(current().tables[ORDERS], edited=True)


def _assumed() -> list[str]:
    usual = Settings()
    week = f"work from {usual.working_days[0]} to {usual.working_days[-1]}, {usual.shifts}"
    return [week] * week_is_assumed() + ["no holidays"] * (not settings().holidays.strip())
