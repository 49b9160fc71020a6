"""A cutter's chatter-free speeds."""

from dataclasses import replace

import streamlit as st

from core.errors import counted
from core.shop.cutter import Cutter, PaperCutter
from core.speeds.calibration import stable_rpm
from core.tool_life.settings import BOUNDARY
from core.tool_life.tables import STABILITY
from pages.widgets.display import current_display
from pages.widgets.results import answer, chart, explained_failures, reading_notes
from pages.widgets.state import current, settings, workspace
from pages.widgets.tables.panel import source_line, tables_panel

from .charts import stability_chart
from .inputs import apply_button, cutter_for

_MOST_NAMED = 12


def stability_section() -> None:
    tables, cutter = workspace()[BOUNDARY], cutter_for(current(), BOUNDARY)
    boundary, stable = tables.problem, replace(cutter, stable_rpm=())
    with st.container(horizontal=True, vertical_alignment="center"):
        count = counted(len(boundary.rpm), "measured speed")
        source_line(tables, f"{count} for {cutter.name or 'your tool'}")
    with st.container(), explained_failures():
        ranges = stable_rpm(cutter, boundary, settings().depth_margin, settings().rpm_margin)
        stable = replace(cutter, stable_rpm=ranges)
        usable = _usable_ranges(stable)
        more = ", and more" * (len(usable) > _MOST_NAMED)
        answer(f"Free of chatter: {'; '.join(usable[:_MOST_NAMED])} rpm{more}.")
        limited = ", and within its limits on speed" * isinstance(cutter, PaperCutter)
        st.caption(f"At this cutter's depth of cut{limited}. An edge may not last at all of them.")
        apply_button(cutter, {"stable_rpm": ranges}, "these speeds", BOUNDARY)
    introduction = "From a tap test or test cuts: the deepest stable axial cut at each rpm."
    tables_panel("Upload or edit the stability limits", tables, {STABILITY: introduction})
    drawing = stability_chart(boundary, stable, current_display())
    chart(drawing, "The stability limits, the cutter's depth, and the stable ranges.")
    reading_notes(boundary.notes)


def _usable_ranges(cutter: Cutter) -> list[str]:
    spans = cutter.stable_rpm
    if isinstance(cutter, PaperCutter):
        rpm = cutter.candidate_rpm
        within = (rpm[(low <= rpm) & (rpm <= high)] for low, high in spans)
        spans = tuple((each[0], each[-1]) for each in within if len(each))
    return [f"{low:,.0f} to {high:,.0f}" for low, high in spans]
