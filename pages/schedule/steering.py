"""Pins, rush orders, machines down and days of return, and what they cost."""

from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from typing import Any

import streamlit as st

from core.errors import counted, quoted, some_of
from core.scenario.settings import ABOUT
from core.schedule.analysis.changes import changes_between, later_still
from core.schedule.outside import return_of
from core.schedule.problem import Problem
from core.schedule.settings.shop import MOST_WISHES
from core.schedule.sheets.briefing import outside_sheet
from core.schedule.steering import Back, Down, Pin
from core.shop.settings import BOOK
from pages.widgets import results
from pages.widgets.actions import action_button
from pages.widgets.choices import choice, open_panel, open_tab
from pages.widgets.display import current_display
from pages.widgets.glance import glance_table
from pages.widgets.state import current, scratch, settings, workspace

from .searching import Search

_PIN, _RUSH, _DOWN = "Pin a step", "Rush an order", "Mark a machine down"

Button = Callable[..., None]


def steering_panel(search: Search) -> None:
    def button(label: str, key: str, kind: Any = "primary", **wishes: tuple[Any, ...]) -> None:
        full = any(len(each) > MOST_WISHES for each in wishes.values())
        change = partial(_change, search, wishes)
        action_button(label, key, change, type=kind, disabled=full or not search.settled)

    if panel := open_panel("panel:steering", "Overrule the plan: pins, rush orders, machines down"):
        with panel:
            name, tab = open_tab("tab:steering", [_PIN, _RUSH, _DOWN])
            with tab, st.container(horizontal=True, vertical_alignment="bottom"):
                {_PIN: _pin, _RUSH: _rush, _DOWN: _mark_down}[name](search, button)
            if not search.settled:
                st.caption("You can steer the plan when the search ends. Stop it to go on now.")
    with st.container():
        _outside(search, button)
    with st.container():
        if search.settled:
            _effect(search)
        _in_force(search, button)


def _open_wishes() -> dict[str, Any]:
    return settings().open_wishes(current()[BOOK], settings().start)


def _change(search: Search, wishes: dict[str, Any]) -> None:
    before = _open_wishes()
    workspace().change(**before | wishes)
    freed = any(len(each) < len(before[name]) for name, each in wishes.items())
    scratch("steering").update(before=search.kept, scenario=current(), freed=freed)


def _order(problem: Problem, among: Sequence[int]) -> int:
    labels = problem.order_keys
    return among[choice("steer_order", "Order", [labels[n] for n in among], width=260)]


def _pin(search: Search, button: Button) -> None:
    problem, kept = search.shown.problem, search.kept.steps
    if not (orders := [n for n, job in enumerate(problem.model.jobs) if job.operations]):
        st.caption("No open step takes a machine.")
        return
    operations = problem.model.jobs[_order(problem, orders)].operations
    keys = [problem.sources[number].key for number in operations]
    places = [f"{step}, now on {kept[order, step].machine}" for order, step in keys]
    place = choice("steer_step", "Step", places, width=220)
    (order, step), machines = keys[place], problem.machines_for(operations[place])
    now = machines.index(kept[order, step].machine)
    machine = st.selectbox("On machine", machines, now, width=180, key=f"pin:{order}:{step}")
    pin = Pin(order, step, machine, st.checkbox("Run it next"))
    others = (each for each in _open_wishes()["pins"] if (each.order, each.step) != (order, step))
    button("Pin it", "steer:pin", pins=(*others, pin))
    if pin.next:
        st.caption(
            "The machine stands idle until the order is released and its earlier steps are done.",
            width="content",
        )
    if kept[order, step].state != "open" and machine != machines[now]:
        st.caption(
            "This step has begun, and is set up again on the other machine.", width="content"
        )


def _rush(search: Search, button: Button) -> None:
    problem = search.shown.problem
    order = problem.order_keys[_order(problem, range(len(problem.order_keys)))]
    button("Rush it", "steer:rush", rushed=tuple(dict.fromkeys([*_open_wishes()["rushed"], order])))
    st.caption("It is then ready as early as can be, after any frozen hours.", width="content")


def _mark_down(search: Search, button: Button) -> None:
    if not (machines := [each.name for each in search.shown.problem.machines]):
        st.caption("No open step takes a machine.")
        return
    machine = machines[choice("steer_machine", "Which machine", machines, width=200)]
    now, about = settings().start, ABOUT["start"]
    ask = partial(
        st.datetime_input,
        min_value=about.least,
        max_value=about.most,
        format="YYYY-MM-DD",
        required=True,
        width=200,
    )
    start, end = ask("Down from", now), ask("Until", min(now + timedelta(days=1), about.most))
    if start and end and max(start, now) < end:
        down = tuple(dict.fromkeys([*_open_wishes()["machines_down"], Down(machine, start, end)]))
        button("Mark it down", "steer:down", machines_down=down)
    else:
        st.warning("Give an end after the start, and after that of the plan.")


def _outside(search: Search, button: Button) -> None:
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
            others = (each for each in _open_wishes()["backs"] if each.order != order)
            backs = *others, Back(order, away.step, day or expected)
            button("Plan with this day", "steer:back", backs=backs)
        st.caption("The next step can start that morning. The day holds until the work is back.")


def _effect(search: Search) -> None:
    noted = scratch("steering")
    if noted.get("scenario") != current():
        return
    before, now = noted["before"], search.kept
    extra, changes = round(now.cost - before.cost), changes_between(before, now)
    amount = current_display().money(abs(extra), 0)
    cost = f"costs {amount}" if extra > 0 else f"saves {amount}" if extra else "costs nothing"
    late, mended = (
        some_of([quoted(each.order) for each in changes if each.kind == kind], 12)
        for kind in ("newly late", "on time again")
    )
    sentences = [f"Your last change {cost}, lateness included."]
    if extra < 0 and not noted["freed"]:
        sentences.append("Searching again may have found some of that.")
    sentences.append(f"Newly late: {late}." if late else "No order becomes late.")
    if slips := [
        f"{quoted(order)} by {counted(days, 'day')}" for order, days in later_still(changes)
    ]:
        sentences.append(f"Later still: {some_of(slips, 6)}.")
    sentences += [f"On time again: {mended}."] * bool(mended)
    if steps := sum(len(each.machines) for each in changes):
        sentences.append(f"On another machine: {counted(steps, 'step')}.")
    with st.container(border=True):
        results.plain_finding(" ".join(sentences))


def _in_force(search: Search, button: Button) -> None:
    ends = {each.order: each.end for each in search.kept.orders}
    for name, wishes in _open_wishes().items():
        for place, wish in enumerate(wishes):
            if isinstance(wish, Pin) and (wish.order, wish.step) not in search.kept.steps:
                continue
            words = (
                f"{wish}: rushed, ready {ends[wish]:%a %d %b, %H:%M}"
                if name == "rushed"
                else str(wish)
            )
            holds = _holds(wish, search.shown.problem)
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                icon = ":material/push_pin:" if holds else ":orange[:material/warning:]"
                st.markdown(icon, width="content")
                results.plain_finding(
                    words
                    if holds
                    else f"{words}. This cannot hold on the machines as they are now."
                )
                rest = {name: tuple(each for each in wishes if each is not wish)}
                button("Remove", f"unsteer:{name}:{place}", "tertiary", **rest)


def _holds(wish: Pin | Down | Back | str, problem: Problem) -> bool:
    if isinstance(wish, Pin):
        return any(pin == wish for _, pin in problem.pinned.values())
    names = (each.name.casefold() for each in problem.machines)
    return isinstance(wish, str | Back) or wish.machine.casefold() in names
