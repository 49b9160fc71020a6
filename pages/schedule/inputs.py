"""The Due-date scheduling page's calendar, machines and method, and its plan for a scenario."""

from datetime import datetime

import streamlit as st

from core.machines.calendar import WEEKDAYS
from core.machines.settings import MACHINE_LIST
from core.machines.tables.calendar_text import read_calendar
from core.machines.tables.machines import MACHINES
from core.scenario.scenario import Scenario
from core.scenario.settings import ABOUT
from core.scheduling.planner import schedule_orders
from core.scheduling.schedule import Schedule
from pages.order_book.speed_rules import book_of, rules_of
from pages.widgets.fields import method_field, named_options, record_settings
from pages.widgets.sliders import setting_slider
from pages.widgets.solving import remembered
from pages.widgets.state import bound, bound_setting, settings, workspace
from pages.widgets.tables.panel import record_tables, tables_panel

_CALENDAR_TEXTS = {
    "shifts": (
        "As in 06:00-14:00, 22:00-06:00. A night shift belongs to the day it starts on.",
        "",
    ),
    "breaks": ("The machine stands still, as in 10:00-10:15, 12:30-13:00.", "12:00-12:30"),
    "holidays": (
        "Days or ranges between commas, as in 2027-01-06, 2027-12-24..2027-12-31.",
        "2027-01-06",
    ),
}


def schedule_of(scenario: Scenario) -> Schedule:
    chosen = scenario.settings
    texts = {name: getattr(chosen, name) for name in _CALENDAR_TEXTS}
    return remembered(
        schedule_orders,
        book_of(scenario),
        read_calendar(chosen.start, days=",".join(chosen.working_days), **texts),
        late_policy=chosen.late_policy,
        method=chosen.schedule_method,
        time_limit_s=chosen.schedule_time_limit_s,
        **rules_of(scenario),
    )


def calendar_inputs() -> None:
    def store_start(start: datetime) -> None:
        workspace().change(start=start, start_chosen=True)

    def store_days(days: list[str]) -> None:
        workspace().change(working_days=tuple(day for day in WEEKDAYS if day in days))

    st.datetime_input(
        ABOUT["start"].label,
        min_value=ABOUT["start"].least,
        max_value=ABOUT["start"].most,
        format="YYYY-MM-DD",
        required=True,
        **bound("start", settings().start, store_start),
    )
    with st.expander("Shifts and holidays"):
        days = bound("working_days", list(settings().working_days), store_days)
        st.pills("Working days", WEEKDAYS, selection_mode="multi", **days)
        for name, (help, example) in _CALENDAR_TEXTS.items():
            st.text_input(ABOUT[name].label, help=help, placeholder=example, **bound_setting(name))
    record_settings("start", "working_days", *_CALENDAR_TEXTS)


def late_policy_picker() -> None:
    st.radio(
        ABOUT["late_policy"].label,
        help="The first lets a few orders wait so that the rest are on time. The second spreads "
        "the delay: more orders are late, each by less.",
        **named_options("late_policy"),
    )
    record_settings("late_policy")


def machines_panel() -> None:
    introduction = (
        "Without rows here, there is one machine at the rate in the sidebar. To keep an order to "
        "some machines, name them in its `machines` column under Home."
    )
    record_tables(tables := workspace()[MACHINE_LIST])
    tables_panel("Plan on several machines", tables, {MACHINES: introduction})


def method_picker() -> None:
    help = "The paper's models take one machine and up to 40 orders, and are far slower."
    method_field("schedule_method", help)
    with st.container(width=360):
        help = "After this long, the best plan so far is shown with its gap."
        setting_slider("schedule_time_limit_s", help, 1, 60, 1)
