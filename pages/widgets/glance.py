"""A short table that is only read. It shows at once, without pandas and the grid's code."""

from functools import partial

import streamlit as st

from core.exports.html_table import html_table
from core.exports.sheet import Sheet

from .display import current_display
from .exports import report
from .results import cell_text, needs_the_year, sheet_table

# Like the grid, in either theme.
_STYLE = """<style>
.glance {--line: 1px solid color-mix(in srgb, currentColor 10%, transparent);
  border: var(--line); border-radius: 0.5rem; overflow-x: auto; font-size: 0.875rem}
.glance table {border-collapse: collapse; border-style: hidden; width: 100%}
.glance :is(th, td) {border: var(--line); padding: 6px 8px; text-align: left}
.glance th {font-weight: 400; color: color-mix(in srgb, currentColor 70%, transparent);
  background: color-mix(in srgb, currentColor 4%, transparent)}
.glance th[title] {text-decoration: underline dotted; cursor: help}
.glance :is(th, td).number {text-align: right; font-variant-numeric: tabular-nums}
.glance td.short {white-space: nowrap}
.glance td.long {min-width: 9em}
</style>"""


def glance_table(sheet: Sheet, *, rows: int) -> None:
    """With more than `rows` rows it is the grid, which scrolls and sorts."""
    if len(sheet.columns[0].cells) > rows:
        return sheet_table(sheet, rows=rows)
    report().blocks.append(sheet)
    text_of = partial(cell_text, with_year=any(map(needs_the_year, sheet.columns)))
    table = html_table(sheet, current_display().currency, text_of)
    st.html(f'<div class="glance">{_STYLE}{table}</div>')
