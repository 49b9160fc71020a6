"""A page's headline figures, and how they compare with the pinned baseline's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import streamlit as st

from core.errors import REFUSALS
from core.exports.sheet import Sheet, SheetColumn
from core.scenario.differences import differences
from core.scenario.scenario import Scenario

from .display import no_math
from .exports import record, report
from .results import caution, sheet_table
from .state import current, workspace


@dataclass(frozen=True)
class Figure:
    label: str
    amount: float | None
    form: Callable[[float], str]
    """Writes the amount, and a change in it."""
    comparison: str
    """What it is measured against while no baseline is pinned."""
    better: Literal["lower", "higher", "neither"] = "lower"
    text: str = ""
    """Shown in place of the amount."""

    @property
    def value(self) -> str:
        return self.text or self.form(self.amount or 0)


def figure_row(shown: Sequence[Figure], baseline: Sequence[Figure] = ()) -> None:
    with st.container(horizontal=True):
        for place, figure in enumerate(shown):
            if baseline:
                _against(figure, baseline[place])
            else:
                record("finding", f"{figure.label}: {figure.value} ({figure.comparison})")
                value, note = no_math(figure.value), no_math(figure.comparison)
                st.metric(figure.label, value, delta_description=note, border=True)


def headline_figures(figures_of: Callable[[Scenario], Sequence[Figure]]) -> None:
    shown, baseline, before = figures_of(current()), workspace().baseline, None
    if baseline:
        try:
            before = figures_of(baseline)
        except REFUSALS:
            caution("The baseline has no answer on this page to compare with.", mild=True)
    figure_row(shown, before or ())
    differing_inputs()


def differing_inputs() -> None:
    if not (baseline := workspace().baseline):
        return
    with st.container():
        if not (found := differences(baseline, current())):
            st.caption("The inputs are the baseline's. Change one to see what it does.")
            return
        for each in found:
            report().inputs[f"In the baseline: {each.what}"] = each.before
        columns = (
            SheetColumn("input", "Differs from the baseline", [each.what for each in found]),
            SheetColumn("baseline", "Baseline", [each.before for each in found]),
            SheetColumn("now", "Now", [each.now for each in found]),
        )
        sheet_table(Sheet(columns), rows=4)


def _against(figure: Figure, before: Figure) -> None:
    alike = figure.label == before.label
    note = f"Baseline: {'' if alike else f'{before.label.lower()} '}{before.value}"
    change = None
    if alike and figure.amount is not None and before.amount is not None:
        step = figure.amount - before.amount
        if (size := figure.form(abs(step))) != figure.form(0):
            change = f"{'+' if step > 0 else '-'}{size}"
    record("finding", f"{figure.label}: {figure.value} ({f'{change}. ' if change else ''}{note})")
    # Blue and orange, as red and green look alike to many.
    good = bool(change and change.startswith("+")) == (figure.better == "higher")
    st.metric(
        figure.label,
        no_math(figure.value),
        change and no_math(change),
        "gray" if figure.better == "neither" else "blue" if good else "orange",
        delta_description=no_math(note),
        help=no_math(figure.comparison),
        border=True,
        height="stretch",
    )
