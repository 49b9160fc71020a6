"""The sliders that price the order book and limit its speeds."""

from collections.abc import Sequence

import streamlit as st

from core.errors import InputError
from core.scenario.planning import costing_of, purchases
from core.scenario.settings import ABOUT
from core.shop.book import Book, PaperOrder
from core.shop.fleet import fleet_for
from core.shop.machine import Machine
from core.shop.settings import BOOK
from core.speeds.cautions import rpm_held_at
from core.speeds.costing import DEFAULT_MAX_CHANGE, Run
from pages.widgets.fields import named_options, optional_number_field, record_settings, store_number
from pages.widgets.results import assumptions, caution, plain_cautions
from pages.widgets.sliders import rate_slider, setting_slider
from pages.widgets.solving import remembered
from pages.widgets.state import current, settings


def purchase_cautions(needed: dict[str, float]) -> None:
    plain_cautions(purchases(current(), needed, remembered))


def _have_rates(book: Book) -> list[bool]:
    try:
        return [bool(each.rate_per_min) for each in fleet_for(book, book.machines, 0).machines]
    except InputError:
        return []


def rate_and_change_sliders(*, machine_rates: bool) -> None:
    book = current()[BOOK]
    rated = _have_rates(book) if machine_rates else []
    if not (rated and all(rated)):
        rate_slider("rate_per_min")
        if any(rated):
            st.caption("For machines without a rate of their own.")
    if not any(order.cutters for order in book.orders):
        return
    if settings().max_change is None and not costing_of(current()).shared:
        st.button(
            "Keep within 20% of today's speeds",
            on_click=store_number,
            args=("max_change", DEFAULT_MAX_CHANGE),
        )
    else:
        help = "No speed moves further than this from today's, up or down."
        setting_slider("max_change", help, 0, 50, 1, unset=DEFAULT_MAX_CHANGE)


def spindle_inputs() -> None:
    with st.expander("Spindle limits"):
        optional_number_field(
            "max_rpm", "A machine's own, in the machines table, holds too.", 500.0
        )
        help = "Checked for cutters with their geometry. A cut's spindle load is always kept to."
        optional_number_field("power_kw", help, 0.5)


def ask_for_top_rpm(placed: Sequence[tuple[Run, Machine]]) -> None:
    def store() -> None:
        if typed := st.session_state["top_rpm"]:
            store_number("max_rpm", typed)

    book = current()[BOOK]
    if settings().max_rpm or not (rpm := rpm_held_at(placed, costing_of(current()).for_book(book))):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        caution(
            f"Nothing goes past today's fastest cut, {rpm:,.0f} rpm, though that would save more. "
            "How fast can your spindle go?"
        )
        st.number_input(
            "Your spindle's top rpm",
            float(ABOUT["max_rpm"].least),
            float(ABOUT["max_rpm"].most),
            None,
            100.0,
            "%.0f",
            key="top_rpm",
            on_change=store,
            placeholder="Top rpm",
            label_visibility="collapsed",
            width=200,
        )


def has_taylor_lives() -> bool:
    """The wear risk bears only on lives that come from Taylor's constants."""
    return any(
        isinstance(order, PaperOrder)
        or any(cut.has_life and not cut.observed_life_min for cut in order.cuts)
        for order in current()[BOOK].orders
    )


def wear_risk_slider() -> None:
    if has_taylor_lives():
        help = "The share of edges that give out before they are changed, where life is Taylor's."
        setting_slider("wear_risk", help, 1, 90, 1)


def wear_risk_sentence() -> str:
    risk = settings().wear_risk
    if risk == 0.5:
        return (
            "**Wear risk 50%** plans on the median tool life: half of all edges are worn out "
            "before they reach it. Lower the risk if a worn edge scraps a part."
        )
    return (
        f"**Wear risk {risk * 100:.4g}%**: about {risk * 100:.3g} edges in 100 are worn out before "
        "they reach the life that the plan counts on. At 50%, half of them are."
    )


def wear_model_picker() -> None:
    if current()[BOOK].allows_per_order:
        st.radio(ABOUT["wear"].label, horizontal=True, **named_options("wear"))
        record_settings("wear")
    if has_taylor_lives():
        assumptions(wear_risk_sentence())
