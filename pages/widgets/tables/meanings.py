"""The top of an uploaded file, with a meaning over each column."""

from functools import partial
from html import escape
from typing import Any

import streamlit as st

from core.errors import counted
from core.tables.headings import column_named
from core.tables.questions import IGNORE, ignoring, plain_key
from core.tables.table import Column, Layout
from pages.widgets.state import bound

from .table_set import Check, TableSet

_UNUSED = "Not used"
_WIDTH = 156
_MOST_UNUSED = 80
_ROWS, _IN_VIEW = 4, 6
_STYLE = """<style>
.file-column {font-size: 0.8125rem; line-height: 1.5rem; margin-top: -0.5rem}
.file-column div {white-space: pre; overflow: hidden; text-overflow: ellipsis;
  padding-inline: 0.5rem; height: 1.5rem;
  border-bottom: 1px solid color-mix(in srgb, currentColor 10%, transparent)}
.file-column div:first-child {font-weight: 600}
.file-column.unused {opacity: 0.55}
.file-column.doubted {background: color-mix(in srgb, orange 22%, transparent)}
</style>"""


def columns_strip(tables: TableSet[Any], check: Check[Any]) -> None:
    """The columns that are asked about come first, and stay there once they have a meaning."""
    layout, source = check.table.layout, check.table.source
    doubted = {each.unused_heading for each in source.questions} - {""}
    keys = (each.key.partition(" ")[2] for each in source.questions)
    asked = {*keys, *(each.answer or each.proposal for each in source.questions)}
    first = check.typed["first"] = check.typed.get("first", set()) | doubted | asked
    unused = [h for h in source.filled if h not in source.meanings and h not in doubted]
    shown = {*source.meanings, *doubted, *unused[:_MOST_UNUSED]}
    options = {_UNUSED: None} | {column.label: column for column in layout.readable}
    words = f"**Your {counted(len(shown), 'column')}**, each under its meaning."
    words += " Scroll sideways for the rest." * (len(shown) > _IN_VIEW)
    st.markdown(words)
    st.html(_STYLE)
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        for position, heading in sorted(
            enumerate(source.headings), key=lambda e: e[1] not in first
        ):
            if heading not in shown:
                continue
            meaning = source.meanings.get(heading)
            store = partial(_choose, tables, layout, heading, options)
            widget = bound(
                f"meaning:{layout.name}:{position}", meaning.label if meaning else _UNUSED, store
            )
            cells = (row[position] if row[position:] else "" for _, row in source.sample[:_ROWS])
            lines = "".join(
                f'<div title="{escape(e[:200])}">{escape(" ".join(e[:60].split()))}</div>'
                for e in (heading, *cells)
            )
            kind = "doubted" if heading in doubted else "" if meaning else "unused"
            with st.container(width=_WIDTH):
                label = f"Meaning of column {position + 1}"
                st.selectbox(label, options, label_visibility="collapsed", **widget)
                st.html(f'<div class="file-column {kind}">{lines}</div>')


def _choose(
    tables: TableSet[Any],
    layout: Layout,
    heading: str,
    options: dict[str, Column | None],
    label: str,
) -> None:
    if layout not in tables.checks:
        return
    given, column = tables.checks[layout].table.source.given, options[label]
    chosen = {
        key: own
        for key, own in given.columns.get(layout.name, {}).items()
        if own != heading and _named(layout, key) != column
    }
    # Answers about the column were for its old meaning.
    answers = {
        key: answer
        for key, answer in given.answers.items()
        if answer != heading and plain_key(key).partition(" ")[2] != plain_key(heading)
    }
    if column is None:
        answers[ignoring(heading)] = IGNORE
    else:
        # By its stem alone, the unit is the heading's own, or else is asked for.
        chosen[column.stem if _named(layout, column.stem) == column else column.key] = heading
    tables.read_again(layout, columns={layout.name: chosen}, answers=answers)


def _named(layout: Layout, key: str) -> Column | None:
    return (column_named(layout, key) or [None])[0]
