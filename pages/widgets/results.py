"""The parts that every decision page shows its answer with."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from typing import Any, Literal

import plotly.graph_objects as go
import streamlit as st

from core.errors import Fault, InputError, NoPlanError, SolverError
from core.exports.excel_writer import to_workbook
from core.exports.report import Text
from core.exports.sheet import Sheet, SheetColumn
from core.proof import status_of
from core.tables.writer import as_text

from .display import current_display, no_math
from .exports import plain_words, record, report
from .state import scratch

_MOST_LINES = 200
_LONGEST_UNCUT = 30
_PIXELS_A_LETTER = 6
_WIDEST_COLUMN = 280
_MOST_IN_VIEW = 5
_LONGEST_CAUTION = 400
_DAYS_WITHOUT_A_YEAR = 180


def answer(sentence: str) -> None:
    """For the product's own words only: it renders Markdown."""
    st.subheader(no_math(sentence), anchor=False)
    record("answer", sentence)
    waiting_doubts()


def waiting_doubts() -> None:
    """Those about the page's tables, once."""
    doubts, report().doubts = report().doubts, []
    with st.container():
        standing_cautions(doubts)


def standing_cautions(doubts: Sequence[str]) -> None:
    """The visitor can put them away. The report keeps them, and a colleague sees them again."""
    noted = scratch("noted")
    report().blocks += [Text("caution", each) for each in doubts if each in noted]
    if new := dict.fromkeys(each for each in doubts if each not in noted):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            plain_cautions([*new])
            key = f"noted:{hash(tuple(new))}"
            st.button("Noted", type="tertiary", key=key, on_click=noted.update, args=(new,))


def section(title: str) -> None:
    st.subheader(title, anchor=False)
    record("heading", title)


def finding(sentence: str) -> None:
    st.markdown(no_math(sentence))
    record("finding", sentence)


def caution(sentence: str, *, mild: bool = False) -> None:
    (st.info if mild else st.warning)(sentence)
    record("caution", sentence)


def plain_cautions(sentences: Sequence[str]) -> None:
    """For sentences that hold users' text."""
    if sentences:
        height: Literal["content"] | int = 150 if len(sentences) > _MOST_IN_VIEW else "content"
        shown = (textwrap.shorten(each, _LONGEST_CAUTION, placeholder=" …") for each in sentences)
        with st.container(border=True, horizontal=True, wrap=False, height=height):
            st.markdown(":orange[:material/warning:]", width="content")
            st.text("\n".join(shown), width="stretch")
        report().blocks += [Text("caution", sentence) for sentence in sentences]


def plain_finding(sentence: str) -> None:
    """For a sentence that holds users' text."""
    st.text(sentence)
    report().blocks.append(Text("finding", sentence))


def sample_badge(label: str) -> None:
    st.badge(label, color="orange")
    record("caution", label)


def assumptions(markdown: str) -> None:
    st.markdown(markdown)
    report().assumptions += map(
        plain_words, re.split(r"\n- |\n\n", markdown.strip().removeprefix("- "))
    )


def chart(drawing: go.Figure, description: str, **options: Any) -> None:
    config = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}
    st.plotly_chart(drawing, config=config, alt=description, **options)
    report().blocks.append(drawing)


def lines(texts: Sequence[object]) -> None:
    """Messages that may hold users' text, which st.text shows as it is."""
    with st.container(height=260 if len(texts) > 6 else "content", border=True):
        for text in texts[:_MOST_LINES]:
            st.text(str(text))
    if len(texts) > _MOST_LINES:
        everything = "\n".join(map(str, texts))
        label = f"Download all {len(texts):,} messages"
        st.download_button(label, everything, "messages.txt", key=f"messages:{hash(everything)}")


def reading_notes(notes: Sequence[str], what: str = "tables") -> None:
    report().assumptions += notes
    waiting_doubts()
    if notes:
        with st.expander(f"Assumed in reading the {what} ({len(notes):,})"):
            lines(notes)


def fault_list(headline: str, faults: Sequence[Fault]) -> None:
    st.error(headline, icon=":material/error:")
    lines(faults)


@contextmanager
def explained_failures() -> Iterator[None]:
    """Where there is no answer, say why and leave out the rest of the block."""
    try:
        yield
    except InputError as error:
        fault_list("Something in the input needs changing.", error.faults)
    except (NoPlanError, SolverError) as error:
        st.warning("There is no answer yet. This is why, and what would give one.")
        lines(str(error).splitlines())
        if "more time" in str(error):
            st.caption("The time is set under **Method**, at the bottom of the page.")


def sheet_table(sheet: Sheet, *, rows: int = 20, printed: Sheet | None = None) -> None:
    """It scrolls if it has more than `rows` rows. `printed` takes its place in the report."""
    report().blocks.append(printed or sheet)
    unprinted_table(sheet, rows=rows)


def unprinted_table(sheet: Sheet, *, rows: int) -> None:
    columns = [*map(_of_one_kind, sheet.without_blank_columns().columns)]
    st.dataframe(
        {column.heading: column.shown_cells for column in columns},
        column_config={column.heading: column_config(column) for column in columns},
        hide_index=True,
        height="content" if len(sheet.columns[0].cells) <= rows else 33 * rows + 50,
        placeholder="",
    )


def _of_one_kind(column: SheetColumn) -> SheetColumn:
    """A grid's column holds days or moments, so a mix of both is given in words."""
    if not {date, datetime} <= {*map(type, column.cells)}:
        return column
    with_year = needs_the_year(column)
    return replace(column, cells=[cell_text(each, with_year=with_year) for each in column.cells])


def cell_text(cell: object, *, with_year: bool) -> str:
    if not isinstance(cell, date):
        return as_text(cell)
    day = f"{cell:%a} {cell.day} {cell:%b}{f' {cell.year}' * with_year}"
    return f"{day}, {cell:%H:%M}" if isinstance(cell, datetime) else day


def sheet_download(sheet: Sheet, label: str, file_stem: str) -> None:
    makers: dict[str, Callable[[], bytes]] = {
        "csv": sheet.csv,
        "xlsx": partial(to_workbook, {"Plan": sheet}, report()),
    }
    with st.container(horizontal=True, width="content"):
        for (ending, make), words in zip(makers.items(), ("CSV", "Excel"), strict=True):
            name, icon = f"{file_stem}.{ending}", ":material/download:"
            st.download_button(
                f"{label} ({words})",
                make,
                name,
                key=f"download:{name}",
                icon=icon,
                on_click="ignore",
            )


def proof_sentence(cost: float, bound: float) -> str:
    if status_of(cost, bound) == "optimal":
        return "**Proved optimal:** no plan is cheaper by more than one part in a million."
    least = no_math(current_display().money(bound))
    gap = f"{1 - bound / cost:.2%}" if bound < 0.9999 * cost else "under 0.01%"
    return f"**Not proved optimal:** no plan costs less than {least}, a gap of {gap}."


def needs_the_year(column: SheetColumn) -> bool:
    days = [cell.toordinal() for cell in column.cells if isinstance(cell, date)]
    return max(days, default=0) - min(days, default=0) > _DAYS_WITHOUT_A_YEAR


def column_config(column: SheetColumn) -> Any:
    title, help = column.title_in(current_display().currency), column.help or None
    if column.decimals is not None:
        return st.column_config.NumberColumn(title, help=help, format=f"%,.{column.decimals}f")
    if days := [cell for cell in column.cells if isinstance(cell, date)]:
        day = "ddd D MMM" + " YYYY" * needs_the_year(column)
        if isinstance(days[0], datetime):
            return st.column_config.DatetimeColumn(title, help=help, format=f"{day}, HH:mm")
        return st.column_config.DateColumn(title, help=help, format=day)
    longest = max((len(str(cell)) for cell in column.cells), default=0)
    # The grid fits a column to its usual cell, which cuts off the few that a sparse one has.
    uncut = _LONGEST_UNCUT / 2 if "" in column.cells else _LONGEST_UNCUT
    width = min(_PIXELS_A_LETTER * longest + 16, _WIDEST_COLUMN) if longest > uncut else None
    return st.column_config.TextColumn(title, help=help, width=width)
