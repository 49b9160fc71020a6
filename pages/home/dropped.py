"""The files that are dropped on Home: which table each is, and in which turn they are read."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from core.shop.book import Book
from core.shop.tables.actuals import ACTUALS, is_of_tickets
from core.shop.tables.deliveries import DELIVERIES
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from core.shop.tables.people import PEOPLE
from core.tables.reader import read_table
from core.tables.table import Conventions, Layout, Table
from pages.widgets.state import scratch
from pages.widgets.tables.table_set import TableSet, Upload

TAKEN = MACHINES, ORDERS, PEOPLE, DELIVERIES, ACTUALS
"""In their turn. With the machines in, the export's check need not ask for their numbers."""
_OF_A_DELIVERY = {"order", "part", "customer", "quantity", "due"}
_MOST_BYTES = 200_000
"""Only an export is larger, and it would be slow to read twice."""


@dataclass
class Tray:
    """The files that were dropped together, and wait for each other's check screens."""

    waiting: list[Upload] = field(default_factory=list)
    has_orders: bool = False
    """One of the files that came together was taken for the export."""
    unread: list[str] = field(default_factory=list)
    """Further files that would have replaced that export."""


def _tray() -> Tray:
    tray: Tray = scratch("dropped").setdefault("tray", Tray())
    return tray


def drop_box(tables: TableSet[Book], label: str) -> None:
    # A fresh key empties the box, so that a corrected file of the same name can follow.
    key = f"upload:home:{st.session_state.get('drops', 0)}"

    def take() -> None:
        st.session_state["drops"] = st.session_state.get("drops", 0) + 1
        files = [Upload(each.name, each.getvalue()) for each in st.session_state[key]]
        if files[1:]:
            files.sort(key=lambda each: _turn(tables, each))
        scratch("dropped")["tray"] = Tray([*files, *_tray().waiting])
        _read_next(tables)

    help = "CSV, Excel or OpenDocument. Several files can come together."
    st.file_uploader(label, help=help, accept_multiple_files=True, key=key, on_change=take)


def read_until_a_check(tables: TableSet[Book]) -> None:
    while _tray().waiting and tables.checks.keys().isdisjoint(TAKEN):
        _read_next(tables)


def files_to_come() -> None:
    if waiting := _tray().waiting:
        st.text(f"Next: {', '.join(each.file for each in waiting)}")
    if unread := _tray().unread:
        st.info("One export is read at a time. Programs and price lists go on **NC programs**.")
        st.text(f"Not read: {', '.join(unread)}")


def _read_next(tables: TableSet[Book]) -> None:
    tray = _tray()
    for upload in tray.waiting[:1]:
        layout = layout_of(tables, upload)
        if layout is ORDERS and tray.has_orders:
            tray.unread.append(upload.file)
        else:
            tables.upload(layout, upload)
        tray.has_orders |= layout is ORDERS
        tray.waiting.remove(upload)


def _turn(tables: TableSet[Book], upload: Upload) -> tuple[int, int]:
    """Deliveries pass for orders until their export is in, so the fullest table goes first."""
    layout = layout_of(tables, upload)
    known = len(_read(tables, upload, ORDERS).headings) if layout is ORDERS else 0
    return TAKEN.index(layout), -known


def _read(tables: TableSet[Book], upload: Upload, layout: Layout) -> Table:
    given = Conventions(accept=True, saved=tables.answers)
    return read_table(upload.data, upload.file, layout, given)


def layout_of(tables: TableSet[Book], upload: Upload) -> Layout:
    """In doubt, it is the orders."""
    read = partial(_read, tables, upload)
    if is_of_tickets(read(ACTUALS)):
        return ACTUALS
    if len(upload.data) > _MOST_BYTES:
        return ORDERS
    orders = read(ORDERS)
    if "quantity" in orders.headings:
        schedule = orders.headings.keys() <= _OF_A_DELIVERY
        return DELIVERIES if schedule and _splits(read(DELIVERIES), tables) else ORDERS
    return next((each for each in (PEOPLE, MACHINES) if _fits(read(each))), ORDERS)


def _fits(table: Table) -> bool:
    return table.header_sound and 2 * len(table.source.meanings) > len(table.source.headings)


def _splits(deliveries: Table, tables: TableSet[Book]) -> bool:
    """It names an order of the book twice, which itself came with other columns."""
    known = {order.name.casefold() for order in tables.problem.orders}
    names = [str(row.values.get("order")).casefold() for row in deliveries.rows]
    named = [name for name in names if name in known]
    more = tables.in_use[ORDERS].headings.keys() - _OF_A_DELIVERY
    return bool(more) and len(set(named)) < len(named)
