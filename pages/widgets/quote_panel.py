"""Quoting a new order against the current schedule."""

from dataclasses import replace
from datetime import date

import streamlit as st

from core.milling.book import Book, Order
from core.milling.cutter import MAX_RPM
from core.scheduling.quote import Offer, quote_order
from core.scheduling.schedule import Schedule

from .choices import choice
from .display import current_display, no_math
from .results import explained_failures, figures
from .state import Setting, remembered

_QUANTITY = Setting("quote_quantity", 40)
_REQUESTED = Setting[date | None]("quote_date", None)
_CUT = Setting("quote_cut_min", 3.0)
_RPM = Setting("quote_rpm", 3000)
_SETUP = Setting("quote_setup_min", 30.0)
_HANDLING = Setting("quote_handling_min", 0.5)


def quote_panel(book: Book, schedule: Schedule, wear_risk: float) -> None:
    panel = st.expander("Quote a new order", key="quote_panel", on_change="rerun")
    if not panel.open:
        return
    with panel, explained_failures():
        order, money = _new_order(book), current_display().money
        quote = remembered(quote_order, schedule, order, wear_risk, _REQUESTED.get())
        earliest = quote.earliest
        shown = [
            (
                "Earliest date",
                f"{earliest.day} {earliest:%b %Y}",
                f"{earliest:%A} at {earliest:%H:%M}",
            ),
            _offer("Adds, by the earliest date", quote.at_earliest, quote.unhurried_cost),
        ]
        if quote.at_requested:
            shown.append(
                _offer("Adds, by the requested date", quote.at_requested, quote.unhurried_cost)
            )
        figures(*shown)
        if _REQUESTED.get() and not quote.at_requested:
            st.warning("The requested date cannot be met without making another order late.")
        st.caption(
            no_math(f"Without a date it would cost {money(quote.unhurried_cost)}. ")
            + "The rest pays for speeding up this order and others. Every order now on time stays "
            "on time and on its machine. Orders that are already late may wait longer."
        )


def _offer(label: str, offer: Offer, unhurried_cost: float) -> tuple[str, str, str]:
    money = current_display().money
    return (
        label,
        money(offer.added_cost),
        f"{money(offer.added_cost - unhurried_cost)} for the date",
    )


def _new_order(book: Book) -> Order:
    known = {order.part or f"As in order {order.name}": order for order in book.orders}
    with st.container(horizontal=True):
        picked = choice("quote_part", "Part", [*known, "A new part…"])
        quantity = st.number_input("Quantity", 1, 1_000_000, **_QUANTITY.widget())
        st.date_input(
            "Requested date (optional)",
            min_value=date(2000, 1, 1),
            max_value=date(2100, 1, 1),
            value=None,
            format="YYYY-MM-DD",
            **_REQUESTED.widget(),
        )
    if picked < len(known):
        return replace([*known.values()][picked], name="New order", quantity=quantity)
    with st.container(horizontal=True):
        cutter = book.cutters[choice("quote_cutter", "Cutter", [c.name for c in book.cutters])]
        cut = st.number_input("Cutting time per part (min)", 0.001, 1e4, step=0.1, **_CUT.widget())
        rpm = st.number_input("Timed at (rpm)", 1, MAX_RPM, step=100, **_RPM.widget())
        setup = st.number_input("Set-up (min)", 0.0, 1e4, step=5.0, **_SETUP.widget())
        handling = st.number_input("Handling (min)", 0.0, 1e3, step=0.1, **_HANDLING.widget())
    return Order("New order", quantity, cutter, cut * rpm, setup_min=setup, handling_min=handling)
