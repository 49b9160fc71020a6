"""The Due-date scheduling page's calendar, policy and method."""

from datetime import datetime

import streamlit as st

from core.scenario.planning import allows_policies, is_exact, scatter_of
from core.scenario.settings import ABOUT
from core.shop.calendar import WEEKDAYS
from core.shop.settings import BOOK
from pages.widgets.choices import bound_pick, picked
from pages.widgets.fields import method_field, named_options, record_settings
from pages.widgets.sliders import setting_slider, time_limit_slider
from pages.widgets.state import bound, bound_setting, current, settings, workspace

from .working_time import week_is_assumed

_SHIFTS = "panel:shifts"
_CALENDAR_TEXTS = {
    "shifts": (
        "As 06:00-14:00, 22:00-06:00, or mon-thu 07:00-16:00, fri 07:00-12:00.",
        "",
    ),
    "breaks": ("The machine stands still, as in 10:00-10:15, 12:30-13:00.", "12:00-12:30"),
    "holidays": (
        "Days or ranges between commas, as in 2027-01-06, 2027-12-24..2027-12-31.",
        "2027-01-06",
    ),
}


def calendar_inputs() -> None:
    def store_start(start: datetime) -> None:
        workspace().change(start=start, start_chosen=True)

    st.datetime_input(
        ABOUT["start"].label,
        min_value=ABOUT["start"].least,
        max_value=ABOUT["start"].most,
        format="YYYY-MM-DD",
        required=True,
        **bound("start", settings().start, store_start),
    )
    if week_is_assumed():
        workspace().picks.setdefault(_SHIFTS, True)
    with st.expander("Shifts and holidays", **bound_pick(_SHIFTS, picked(_SHIFTS, False))):
        _days_input("working_days")
        for name, (help, example) in _CALENDAR_TEXTS.items():
            st.text_input(ABOUT[name].label, help=help, placeholder=example, **bound_setting(name))
        _days_input("vendor_days", "Outside work goes on then. With none, on your working days.")
    record_settings("start", "working_days", *_CALENDAR_TEXTS)
    record_settings(*["vendor_days"] * bool(settings().vendor_days))


def _days_input(name: str, help: str | None = None) -> None:
    def store(days: list[str]) -> None:
        workspace().change(**{name: tuple(day for day in WEEKDAYS if day in days)})

    days = bound(name, list(getattr(settings(), name)), store)
    st.pills(ABOUT[name].label, WEEKDAYS, selection_mode="multi", help=help, **days)


def lateness_inputs() -> None:
    if allows_policies(current()):
        widget = named_options("late_policy")
        if settings().late_policy != "usual":
            # Only scenarios of release 2 and before have it.
            widget["options"].remove("usual")
        st.selectbox(
            ABOUT["late_policy"].label,
            help="Keeping as many on time as possible can make a few very late. Due-date order "
            "spreads the delay over more orders.",
            **widget,
        )
        record_settings("late_policy")
    if not is_exact(current()):
        help = "For each order and calendar day. An order's priority scales it."
        setting_slider("late_cost_per_day", help, 0, 3000, 25)


def steadiness_inputs() -> None:
    with st.expander("Steadiness and safety"):
        help = "Steps that are to start within so many working hours stay as they are."
        setting_slider("frozen_h", help, 0, 40, 1)
        if not is_exact(current()):
            help = "Making an order late that was on time must save ten times as much."
            setting_slider("move_cost", help, 0, 500, 5)
        if settings().margin_h:
            help = "The plan aims to have each order ready so many working hours before it is due."
            setting_slider("margin_h", help, 0, 40, 1)
        _scatter_inputs()


def _scatter_inputs() -> None:
    if not settings().plan_for_scatter:
        help = (
            "This scenario was saved with a plan for exact times. Switch on to plan for the lowest "
            "cost to expect, and to count what is overdue apart."
        )
        st.toggle(ABOUT["plan_for_scatter"].label, help=help, **bound_setting("plan_for_scatter"))
        record_settings("plan_for_scatter")
    if not current()[BOOK].estimates:
        help = (
            "How far a step's real time usually is from its estimate: one standard deviation. "
            "The plan allows for it. With 0, times are exact."
        )
        setting_slider("replay_spread", help, 0, 100, 1)
    if scatter_of(current()).spread or not settings().plan_for_scatter:
        setting_slider("replay_breakdowns", "For each machine, while it runs.", 0, 50, 1)
        setting_slider("replay_repair_h", "On average, in working hours.", 0, 40, 0.5)


def method_inputs() -> None:
    if is_exact(current()):
        help = "The paper's models take one machine and up to 40 orders, and are far slower."
        method_field("schedule_method", help)
        time_limit_slider("schedule_time_limit_s")
    else:
        with st.container(width=360):
            setting_slider("search_seconds", "Large books gain from a longer search.", 1, 120, 1)
