"""Accepting a quote, and the orders that hold their capacity until an export has them."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.scenario import quoting
from core.schedule.analysis.quote import Terms
from core.schedule.keeping import kept
from core.schedule.mornings import with_plan
from core.schedule.sheets.quote import day_in_words
from core.shop.settings import BOOK
from core.shop.tables.corrections import AddedOrder, added_orders, withdrawn
from core.shop.tables.layouts import ORDERS
from core.shop.tables.next_export import taken_over
from pages.order_book.book_inputs import book_tables
from pages.widgets import results
from pages.widgets.actions import action_button
from pages.widgets.choices import pick
from pages.widgets.solving import remembered
from pages.widgets.state import current, workspace
from pages.widgets.undo import replace_workspace

from .inputs import text_field

_MOST_LISTED = 50
_WAITING = "First finish or undo the changes that wait under **Order book**."


def accept_fields(terms: Sequence[Terms]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text_field("quote_order", quoting.order_name(current()))
        text_field("quote_customer", "")
        for each in terms:
            # A click must not accept another date than the one that its button showed.
            action_button(
                f"Accept for {each.date.day} {each.date:%b}",
                f"accept:{each.date}",
                partial(_accept, each),
                disabled=_is_waiting(),
                type="primary" if each is terms[0] else "secondary",
            )
    if _is_waiting():
        st.caption(_WAITING)


def _is_waiting() -> bool:
    return bool(book_tables().waiting or book_tables().checks)


def _accept(terms: Terms) -> None:
    """In a copy of the workspace, so that Undo takes it back."""
    name, twin = quoting.order_name(current()), workspace().twin()
    scenario, plan = quoting.accepted(current(), twin.picks, terms, remembered)
    twin.settings = scenario.settings
    twin[BOOK].enter(*(scenario.tables[layout] for layout in BOOK.layouts))
    twin.plans = with_plan(twin.plans, kept(plan), plan.problem)
    twin.picks = dict(quoting.marked_as_accepted(scenario, twin.picks, name))
    replace_workspace(twin)


def confirmation(name: str) -> None:
    order = next(each for each in added_orders(current().tables[ORDERS]) if each.name == name)
    due = order.cells.get("due")
    results.answer(f"Accepted for {day_in_words(due)}." if due else "Accepted.")
    with st.container(horizontal=True, vertical_alignment="center"):
        results.plain_finding(f"Every plan now has it as {name}, until an export has it.")
        st.button("Quote it again", on_click=pick, args=(quoting.ACCEPTED, ""))


def held_orders() -> None:
    table = current().tables[ORDERS]
    held, over = added_orders(table), taken_over(table)
    if held or over:
        results.section("Accepted orders")
    if over:
        st.success("The export has these now, so Cutwise no longer adds them:")
        results.lines(over)
    if held:
        st.caption(
            "These and any that you added by hand hold their capacity until an export has the same "
            "number, or a new order of the same part, quantity and customer at about that date."
        )
    for order in held[-_MOST_LISTED:]:
        with st.container(horizontal=True, vertical_alignment="center"):
            key = f"withdraw:{order.places[0]}:{hash(order.name)}"
            st.button("Withdraw", key, on_click=_withdraw, args=(order,), disabled=_is_waiting())
            st.text(_in_words(order))
    if held[_MOST_LISTED:]:
        st.caption("The earlier ones are under **Order book**, among your corrections.")


def _in_words(order: AddedOrder) -> str:
    cells = order.cells
    part = f" of {cells['part']}" if "part" in cells else ""
    customer = f" for {cells['customer']}" if "customer" in cells else ""
    due = f", promised for {day_in_words(cells['due'])}" if "due" in cells else ""
    return f"{order.name}: {cells['quantity']:,}{part}{customer}{due}"


def _withdraw(order: AddedOrder) -> None:
    twin = workspace().twin()
    table = twin[BOOK].entered[ORDERS]
    # A second click names one that has gone already.
    if order in added_orders(table):
        twin[BOOK].enter(withdrawn(table, order))
        replace_workspace(twin)
