"""The calendar, machines, late policy and method of the Due-date scheduling page."""

from datetime import datetime

import streamlit as st

from core.files.book_layouts import ORDERS
from core.files.calendar_text import read_calendar
from core.files.machines import MACHINES, machines_in
from core.files.samples import SAMPLE_START, is_sample
from core.files.table import Table
from core.scheduling.calendar import WEEKDAYS, Calendar
from core.scheduling.planner import LATE_POLICIES, METHODS
from core.scheduling.workload import Machine

from .exports import report
from .order_book import book_tables
from .sliders import Slider
from .state import Setting, bound, kept
from .table_panel import record_tables, tables_panel
from .tables import TableSet

LATE_POLICY = Setting("late_policy", "fewest")
METHOD = Setting("schedule_method", "exact")
TIME_LIMIT = Setting("schedule_time_limit_s", 5.0)
_START = Setting[datetime | None]("start", None)
_DAYS = Setting("working_days", list(WEEKDAYS[:5]))
_SHIFTS = Setting("shifts", "08:00-16:00")
_BREAKS = Setting("breaks", "")
_HOLIDAYS = Setting("holidays", "")
_POLICY_NAMES = {"fewest": "Keep as many on time as possible", "in-order": "Keep due-date order"}
_METHOD_NAMES = {
    "exact": "Cutwise exact search",
    "m3-1": "The paper's model M3-1, on CBC",
    "m3-2": "The paper's model M3-2-L, on CBC",
    "m3-3": "The paper's model M3-3-L, on CBC",
}


def machine_tables() -> TableSet[tuple[Machine, ...]]:
    return kept(
        "machines",
        lambda: TableSet({MACHINES: Table(MACHINES)}, lambda tables: machines_in(tables[MACHINES])),
    )


def current_calendar() -> Calendar:
    report().inputs |= {
        "Start of the plan": _start(),
        "Working days": ", ".join(_DAYS.get()),
        "Shifts": _SHIFTS.get(),
        "Breaks": _BREAKS.get(),
        "Holidays": _HOLIDAYS.get(),
        "If not all dates can be met": _POLICY_NAMES[LATE_POLICY.get()],
        "Method": _METHOD_NAMES[METHOD.get()],
    }
    return read_calendar(
        _start(),
        days=",".join(_DAYS.get()),
        shifts=_SHIFTS.get(),
        breaks=_BREAKS.get(),
        holidays=_HOLIDAYS.get(),
    )


def _start() -> datetime:
    if chosen := _START.get():
        return chosen
    if is_sample(book_tables().in_use[ORDERS], edited=True):
        return SAMPLE_START
    return kept("opened_at", lambda: datetime.now().replace(second=0, microsecond=0))


def calendar_inputs() -> None:
    st.datetime_input(
        "Start of the plan",
        min_value=datetime(2000, 1, 1),
        max_value=datetime(2100, 1, 1),
        format="YYYY-MM-DD",
        required=True,
        **bound(_START.name, _start(), _START.set),
    )
    with st.expander("Shifts and holidays"):
        st.pills("Working days", WEEKDAYS, selection_mode="multi", **_DAYS.widget())
        help = "As in 06:00-14:00, 22:00-06:00. A night shift belongs to the day it starts on."
        st.text_input("Shifts", help=help, **_SHIFTS.widget())
        help = "The machine stands still, as in 10:00-10:15, 12:30-13:00."
        st.text_input("Breaks", help=help, placeholder="12:00-12:30", **_BREAKS.widget())
        help = "Days or ranges between commas, as in 2027-01-06, 2027-12-24..2027-12-31."
        st.text_input("Holidays", help=help, placeholder="2027-01-06", **_HOLIDAYS.widget())


def late_policy_picker() -> None:
    st.radio(
        "If not all dates can be met",
        LATE_POLICIES,
        format_func=_POLICY_NAMES.__getitem__,
        help="The first lets a few orders wait so that the rest are on time. The second spreads "
        "the delay: more orders are late, each by less.",
        **LATE_POLICY.widget(),
    )


def machines_panel() -> None:
    introduction = (
        "Without rows here, there is one machine at the rate in the sidebar. To keep an order to "
        "some machines, name them in its `machines` column under Home."
    )
    record_tables(machine_tables())
    tables_panel("Plan on several machines", machine_tables(), {MACHINES: introduction})


def method_picker() -> None:
    st.selectbox(
        "Solve with",
        METHODS,
        format_func=_METHOD_NAMES.__getitem__,
        help="The paper's models take one machine and up to 40 orders, and are far slower.",
        width=360,
        **METHOD.widget(),
    )
    with st.container(width=360):
        help = "After this long, the best plan so far is shown with its gap."
        Slider("Time limit (s)", help, 1, 60, 1, (1.0, 60.0)).for_setting(TIME_LIMIT)
