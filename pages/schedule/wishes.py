"""The wishes in force, and the days of return from outside."""

from functools import partial

import streamlit as st

from core.errors import counted
from core.scenario.settings import ABOUT
from core.schedule.outside import return_of
from core.schedule.problem import Problem
from core.schedule.sheets.briefing import outside_sheet
from core.schedule.steering import Absent, Back, Down, Pin
from pages.widgets import results
from pages.widgets.actions import action_button
from pages.widgets.choices import choice, open_panel
from pages.widgets.glance import glance_table
from pages.widgets.state import settings

from .searching import Search
from .steering import change, open_wishes

_MOST_IN_VIEW = 5


def wishes_in_force(search: Search) -> None:
    every, kept = open_wishes(), search.kept
    listed = [
        (name, wish)
        for name, wishes in every.items()
        for wish in wishes
        if not isinstance(wish, Pin) or (wish.order, wish.step) in kept.steps
    ]
    if not listed:
        return
    with st.container(height=220 if len(listed) > _MOST_IN_VIEW else "content", gap=None):
        for name, wish in listed:
            words, icon = str(wish), ":material/push_pin:"
            if name == "rushed":
                words += f": rushed, ready {kept.by_key[wish].end:%a %d %b, %H:%M}"
            if not _holds(wish, search.shown.problem):
                words += ". This cannot hold in the shop as it is now."
                icon = ":orange[:material/warning:]"
            rest = {name: tuple(each for each in every[name] if each != wish)}
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.markdown(icon, width="content")
                results.plain_finding(words)
                key = f"unsteer:{name}:{every[name].index(wish)}:{hash(wish)}"
                remove = partial(change, search, "Removing that wish", rest)
                st.button("Remove", key, on_click=remove, type="tertiary")


def _holds(wish: Pin | Down | Absent | Back | str, problem: Problem) -> bool:
    if isinstance(wish, Pin):
        return any(pin == wish for _, pin in problem.pinned.values())
    if isinstance(wish, Down):
        return wish.machine.casefold() in (each.name.casefold() for each in problem.machines)
    if isinstance(wish, Absent):
        return wish.person.casefold() in (each.name.casefold() for each in problem.book.people)
    return True


def days_of_return(search: Search) -> None:
    problem = search.shown.problem
    label = f"Outside now: {counted(len(problem.aways), 'order')}. Give a day of return"
    if not (problem.aways and (panel := open_panel("panel:outside", label))):
        return
    with panel:
        glance_table(outside_sheet(problem), rows=8)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            labels = [problem.order_keys[number] for number in problem.aways]
            place = choice("outside_order", "Order outside", labels, width=260)
            order, (number, away) = labels[place], [*problem.aways.items()][place]
            today, most = settings().start.date(), ABOUT["start"].most.date()
            expected = min(return_of(problem.book.orders[number], problem.clock).date(), most)
            day = st.date_input(
                "Back on", expected, today, most, f"back:{order}", format="YYYY-MM-DD", width=160
            )
            others = (each for each in open_wishes()["backs"] if each.order != order)
            backs = *others, Back(order, away.step, day or expected)
            plan_with_it = partial(change, search, "That day of return", {"backs": backs})
            action_button("Plan with this day", "steer:back", plan_with_it, type="primary")
        st.caption("The next step can start that morning. The day holds until the work is back.")
