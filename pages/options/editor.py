"""The boxes in which an option is made or changed."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial
from itertools import islice, product
from typing import Any

import streamlit as st

from core.schedule.analysis.insights import load_of
from core.schedule.options.adopting import fault_of
from core.schedule.options.option import MOST_CHANGES, SKILLS, Change, Kind, Option
from core.schedule.plan import Plan
from pages.widgets.actions import action_button
from pages.widgets.state import bound, scratch

from .listing import store

_KINDS: dict[Kind, str] = {
    "overtime": "Overtime",
    "shift": "Another shift",
    "person": "Hire someone",
    "training": "Teach someone",
    "machine": "Another machine",
    "lights_out": "Lights-out hours",
    "outside": "Send a step outside",
    "tools": "More tools",
    "speeds": "Faster speeds",
}
_AMOUNTS = {
    "overtime": ("Hours a day", 2.0),
    "shift": ("Hours a day", 8.0),
    "lights_out": ("Hours a night", 8.0),
    "outside": ("Working days", 5.0),
    "speeds": ("Faster by (%)", 10.0),
}
"""Each box's label, and what it holds at first."""
_DAYS_OFFERED = 42
_MOST_LOOKED_AT = 10


@dataclass
class _Draft:
    changes: list[Change]
    replaces: Option | None


def begin(option: Option | None, changes: Iterable[Change] = ()) -> None:
    """Opens the boxes on that option, or on a new one with those changes."""
    scratch("options")["draft"] = _Draft([*(option.changes if option else changes)], option)


def _close() -> None:
    scratch("options").pop("draft", None)


def option_editor(plan: Plan, listed: Sequence[Option]) -> None:
    draft: _Draft | None = scratch("options").get("draft")
    if draft is None:
        return
    boxes = _Boxes(plan, listed, draft.changes)
    if not draft.changes:
        boxes.add()
    with st.container(border=True):
        for place in range(len(draft.changes)):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                boxes.row(place)
        option = Option(tuple(draft.changes))
        with st.container():
            if fault := fault_of(option, plan.problem.book, plan.problem.rules):
                st.text(f"{fault.cause} {fault.remedy}")

        def finish() -> None:
            store(option, draft.replaces)
            _close()

        with st.container(horizontal=True):
            action_button("Try it", "options:try", finish, disabled=bool(fault), type="primary")
            st.button("Cancel", on_click=_close)
            full, icon = len(draft.changes) >= MOST_CHANGES, ":material/add:"
            st.button("And also…", on_click=boxes.add, icon=icon, type="tertiary", disabled=full)


class _Boxes:
    def __init__(self, plan: Plan, listed: Sequence[Option], changes: list[Change]) -> None:
        self._listed, self._changes, self._problem = listed, changes, plan.problem
        idle = (each.centre for each in plan.problem.machines)
        self._centres = [*dict.fromkeys([*load_of(plan).centres, *idle])]
        self._people = [*dict.fromkeys(each.name for each in plan.problem.book.people)]
        self._steps = [each.key for each in plan.problem.sources if not each.step.begun]
        start = plan.calendar.start.date()
        self._days = [start + timedelta(each) for each in range(_DAYS_OFFERED)]

    def add(self) -> None:
        if len(self._changes) < MOST_CHANGES:
            used = {each.kind for each in self._changes}
            kind: Kind = next((each for each in _KINDS if each not in used), "overtime")
            self._changes.append(self._usual(kind))

    def row(self, place: int) -> None:
        change = self._changes[place]

        def box(field: str, value: object, form: Callable[[Any], object]) -> dict[str, Any]:
            return bound(f"option:{place}:{change.kind}:{field}", value, partial(put, field, form))

        def put(field: str, form: Callable[[Any], object], value: object) -> None:
            if place < len(self._changes):
                cell: dict[str, Any] = {field: form(value)}
                self._changes[place] = replace(self._changes[place], **cell)

        def put_kind(kind: Kind) -> None:
            self._changes[place : place + 1] = [self._usual(kind)]

        kind, widget = change.kind, bound(f"option:{place}", change.kind, put_kind)
        st.selectbox("What", [*_KINDS], format_func=_KINDS.__getitem__, width=190, **widget)
        if kind == "training":
            people = _with(self._people, *filter(None, [change.person]))
            st.selectbox("Who", people, width=170, **box("person", change.person or None, str))
        if kind in ("person", "training"):
            widget = box("does", change.does, str)
            st.selectbox(
                "To", [*SKILLS], format_func=lambda e: SKILLS[e].capitalize(), width=160, **widget
            )
        if kind == "outside":
            steps = _with(self._steps, *filter(None, [change.step]))
            words, widget = "{0[0]}, step {0[1]}".format, box("step", change.step, tuple)
            st.selectbox("Step", steps, format_func=words, width=320, **widget)
        elif kind != "tools":
            blank = "All centres" if kind in ("overtime", "shift", "speeds") else "Choose one"
            centres, widget = (
                _with(self._centres, *change.centres),
                box("centres", [*change.centres], tuple),
            )
            st.multiselect("Where", centres, placeholder=blank, width=280, **widget)
        if kind == "overtime":
            days = sorted(_with(self._days, *change.days))
            widget = box("days", [*change.days], lambda picked: tuple(sorted(picked)))
            words = "{0:%a} {0.day} {0:%b}".format
            st.multiselect("On", days, format_func=words, width=280, **widget)
        if kind in _AMOUNTS:
            unit, widget = _AMOUNTS[kind][0], box("amount", float(change.amount), float)
            st.number_input(unit, step=1.0, format="%.6g", width=130, **widget)
        if self._changes[1:]:
            looks: dict[str, Any] = {"icon": ":material/delete:", "type": "tertiary"}
            out = partial(self._changes.__delitem__, slice(place, place + 1))
            st.button("", f"option:{place}:out", "Take this part out", out, **looks)

    def _usual(self, kind: Kind) -> Change:
        """Like one that is listed, or else at the busiest centre where it can change anything."""
        listed = [each for option in self._listed for each in option.changes if each.kind == kind]
        plain = Change(
            kind,
            amount=_AMOUNTS[kind][1] if kind in _AMOUNTS else 0.0,
            days=tuple(self._days[:1]) if kind == "overtime" else (),
            step=next(iter(self._steps), None) if kind == "outside" else None,
        )
        centres = [] if kind in ("outside", "tools", "speeds") else self._centres
        people = self._people if kind == "training" else []
        others = (
            replace(plain, centres=(centre,), person=person)
            for centre, person in product(centres, people or [""])
        )
        offered = [*listed, *islice(others, _MOST_LOOKED_AT)] or [plain]
        shop = self._problem.book, self._problem.rules
        return next((each for each in offered if not fault_of(Option((each,)), *shop)), offered[0])


def _with(offered: Sequence[Any], *chosen: object) -> list[Any]:
    """What an option names may have left the shop."""
    return [*dict.fromkeys([*offered, *chosen])]
