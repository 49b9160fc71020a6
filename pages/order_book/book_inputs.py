"""The visitor's order book: where it comes from, and what it still lacks."""

from collections.abc import Sequence

import streamlit as st

from core.errors import Fault, counted
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.scenario.settings import Settings
from core.shop.assemblies import children_of
from core.shop.book import Book
from core.shop.settings import BOOK
from core.shop.tables.actuals import ACTUALS
from core.shop.tables.deliveries import DELIVERIES
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from core.shop.tables.people import PEOPLE
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTS, CUTTERS
from core.tables.samples import example_table, is_sample
from core.tables.table import Table
from pages.shell.keeper import open_another
from pages.shell.navigation import ORDER_BOOK
from pages.widgets.results import reading_notes
from pages.widgets.state import workspace
from pages.widgets.tables.panel import source_line
from pages.widgets.tables.table_set import TableSet
from pages.widgets.workspace import Workspace


def book_tables() -> TableSet[Book]:
    return workspace()[BOOK]


def book_summary(*, link: bool = True) -> None:
    tables = book_tables()
    book = tables.problem
    with st.container(horizontal=True, vertical_alignment="center"):
        inner = len(set().union(*children_of(book.orders).values()))
        counts = {"order": len(book.orders) - inner, "sub-job": inner}
        counts["step"] = sum(len(each.steps) for each in book.orders)
        counts["cutter"] = len(book.cutters)
        source_line(tables, ", ".join(counted(n, what) for what, n in counts.items() if n))
        if link:
            st.page_link(ORDER_BOOK.script, label="Change the order book", icon=":material/edit:")
        if is_sample(tables.in_use[CUTS]) and not workspace().has_own_tables:
            help = "Ma et al.'s model, in which every order starts on a new edge. It can be undone."
            st.button(
                "The paper's example",
                type="tertiary",
                icon=":material/school:",
                help=help,
                on_click=_open_example,
            )
    if link and tables.checks:
        st.warning(
            "A file waits for you to confirm it under Order book. This is the previous book."
        )
    elif link and tables.faults:
        st.warning(
            "Your latest changes under Order book are not in use yet. This is the previous book."
        )


def _open_example() -> None:
    tables = {ORDERS: example_table(ORDERS), CUTTERS: example_table(CUTTERS)}
    unused = CUTS, ROUTINGS, MACHINES, PEOPLE, DELIVERIES, ACTUALS
    tables |= {layout: Table(layout) for layout in unused}
    chosen = Settings(
        wear="per-order",
        wear_risk=0.5,
        max_change=None,
        late_policy="fewest",
        **workspace().display,
    )
    example = assembled(chosen, {**sample_scenario().tables, **tables}, sample_scenario())
    open_another(Workspace(Snapshot(example)))


def what_is_missing(awaited: Sequence[Fault]) -> str:
    first = [fault for fault in awaited if fault.awaited == awaited[0].awaited]
    if first[0].awaited == CUTTERS.name:
        need = f"the prices of {counted(len({fault.value for fault in first}), 'cutter')}"
        how = "Upload your price list under **Cutters**, or type them there."
    else:
        need = f"the cutting data of {counted(len({fault.row for fault in first}), 'part')}"
        how = "Drop their programs on **NC programs**, or type each tool's minutes and rpm under "
        how += "**Cuts**. "
        how += "For a schedule alone, each part's steps under **Routings** will do."
    waiting = "Until then, the other pages show the previous book."
    return f"Your orders are read. They need {need}. {how} {waiting}"


def book_notes() -> None:
    reading_notes(book_tables().problem.notes)
