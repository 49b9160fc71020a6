"""What the customer asks for."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.errors import InputError
from core.scenario import quoting
from core.scenario.settings import ABOUT
from core.schedule.settings.quote import MOST_STEPS
from core.shop.enquiry import TypedStep, work_centres
from core.shop.settings import BOOK
from pages.widgets.choices import bound_pick, choice, pick
from pages.widgets.fields import number_field, record_settings
from pages.widgets.state import bound, bound_setting, current, workspace

Steps = tuple[TypedStep, ...]

_KINDS = {quoting.REPEAT: "Repeat part", quoting.COPY: "Copy with changes", quoting.NEW: "New part"}
_FIGURES = {
    "setup_min": "Set-up (min)",
    "run_min": "Minutes a part",
    "days_outside": "Days outside",
}
_WIDTHS = 0.5, 4, 2.4, 2.4, 2.4, 0.8, 0.8


def enquiry_fields() -> None:
    scenario, book = current(), current()[BOOK]
    pick(quoting.KIND, kind := quoting.kind_of(scenario, workspace().picks))
    st.segmented_control(
        "What to quote",
        quoting.kinds_in(book),
        format_func=_KINDS.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound_pick(quoting.KIND, kind),
    )
    with st.container(horizontal=True):
        if kind != quoting.NEW:
            parts = quoting.parts_in(scenario)
            named = {k: f"{k}, {e.description}" for k, e in parts.items() if e and e.description}
            choice(quoting.PART, "Part", [*parts], width=300, named=named)
        if kind != quoting.REPEAT:
            text_field("quote_new_part", "The same" if kind == quoting.COPY else "New part")
        number_field("quote_quantity", "Quantity", width=140)
        _date_field("quote_material", "No step starts before it. Blank: the material is in.")
        _date_field("quote_date", "If the customer names one.")
    if kind == quoting.NEW and not book.is_routed:
        _cut_fields()
    elif kind != quoting.REPEAT:
        _step_fields(kind)


def text_field(name: str, blank: str) -> None:
    about = ABOUT[name]
    st.text_input(
        about.label, max_chars=about.most, placeholder=blank, width=190, **bound_setting(name)
    )


def _date_field(name: str, help: str) -> None:
    about, widget = ABOUT[name], bound_setting(name)
    limits = about.least, about.most
    st.date_input(about.label, None, *limits, help=help, format="YYYY-MM-DD", width=150, **widget)
    record_settings(name)


def _cut_fields() -> None:
    with st.container(horizontal=True):
        choice(quoting.CUTTER, "Cutter", [*quoting.cutters_in(current()[BOOK])], width=240)
        number_field("quote_cut_min", step=0.1)
        number_field("quote_rpm", step=100)
        number_field("quote_setup_min", step=5.0)
        number_field("quote_handling_min", step=0.1)


def _step_fields(kind: str) -> None:
    try:
        steps = _steps()
    except InputError:
        # The answer's place says why the part cannot be copied.
        return
    centres = work_centres(current()[BOOK])
    with st.container(gap="xxsmall"):
        for column, title in zip(_row(), ("", "Work centre", *_FIGURES.values()), strict=False):
            column.caption(title)
        for place, step in enumerate(steps):
            _step_row(place, step, centres)
    with st.container(horizontal=True, vertical_alignment="center"):
        full, args = len(steps) >= MOST_STEPS, (len(steps),)
        st.button("Add a step", icon=":material/add:", on_click=_add, args=args, disabled=full)
        kept = " The copy keeps its cuts, fixed times and sub-jobs." * (kind == quoting.COPY)
        st.caption(f"Outside work has only its days, which are working days.{kept}")


def _row() -> list[Any]:
    return [*st.columns(_WIDTHS, gap="xsmall", vertical_alignment="center")]


def _step_row(place: int, step: TypedStep, centres: list[str]) -> None:
    def widget(key: str, value: object) -> dict[str, Any]:
        store = partial(_change, place, key)
        return {"label_visibility": "collapsed", **bound(f"step:{place}:{key}", value, store)}

    number, centre, *figures, above, out = _row()
    number.text(str(place + 1))
    centre.selectbox(
        f"Work centre of step {place + 1}",
        [*dict.fromkeys(filter(None, (*centres, step.work_centre)))],
        index=None,
        placeholder="Outside" if step.days_outside else "Choose one",
        **widget("work_centre", step.work_centre or None),
    )
    for column, (key, title) in zip(figures, _FIGURES.items(), strict=True):
        label, value = f"{title} of step {place + 1}", getattr(step, key)
        column.number_input(label, value=None, step=1.0, format="%.6g", **widget(key, value))
    for column, icon, help, act in (
        (above, "add_row_above", "Add a step before this one", _add),
        (out, "delete", "Take this step out", _remove),
    ):
        looks: dict[str, Any] = {"icon": f":material/{icon}:", "type": "tertiary", "help": help}
        column.button("", f"step:{place}:{icon}", on_click=act, args=(place,), **looks)


def _steps() -> Steps:
    return quoting.steps_of(current(), workspace().picks) or (TypedStep(),) * 3


def _store(steps: Steps) -> None:
    space = workspace()
    if quoting.kind_of(current(), space.picks) == quoting.NEW:
        space.change(quote_steps=steps[:MOST_STEPS])
    else:
        part = quoting.part_of(current(), space.picks)
        space.change(quote_changes=steps[:MOST_STEPS], quote_changes_of=part)


def _change(place: int, key: str, value: object) -> None:
    cell: dict[str, Any] = {key: (value or "") if key == "work_centre" else value}
    _store(tuple(replace(e, **cell) if n == place else e for n, e in enumerate(_steps())))


def _add(place: int) -> None:
    if len(steps := _steps()) < MOST_STEPS:
        _store((*steps[:place], TypedStep(), *steps[place:]))


def _remove(place: int) -> None:
    _store(tuple(each for n, each in enumerate(_steps()) if n != place))
