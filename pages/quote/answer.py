"""Quoting a new order with its whole routing."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import streamlit as st

from core.scenario.settings import ABOUT
from core.schedule.analysis.assemblies import with_sub_jobs
from core.schedule.analysis.outlook import safe_date
from core.schedule.analysis.quote import Offer, Quote, like, quote_order
from core.schedule.plan import Plan
from core.schedule.sheets.plan import steps_sheet
from core.schedule.sheets.quote import side_effects
from core.shop.book import Book, Cut, Order, PaperOrder
from core.shop.cutter import PaperCutter, unlisted_cutter
from core.shop.tables.quotable import order_of, part_way_cautions, quotable
from core.shop.tables.routings import ROUTINGS
from pages.widgets import results
from pages.widgets.choices import choice, open_panel
from pages.widgets.display import current_display
from pages.widgets.fields import number_field
from pages.widgets.figures import Figure, figure_row
from pages.widgets.solving import remembered
from pages.widgets.state import bound_setting, current, settings

from .risk import WAITING, risk_of


def quote_panel(plan: Plan, *, settled: bool) -> None:
    if not (panel := open_panel("panel:quote", "Quote a new order")):
        return
    with panel, results.explained_failures():
        order = _new_order(plan.problem.book, shared=plan.problem.rules.costing.shared)
        if not settled:
            st.caption(WAITING)
            return
        quote = remembered(quote_order, plan, order, settings().quote_date)
        first, wanted = quote.earliest, quote.requested
        met = wanted if wanted and not wanted.job.late else None
        results.plain_finding(f"Quote for {order.quantity:,} of {order.part or 'this part'}")
        results.plain_cautions(part_way_cautions(order, plan.problem.book))
        figure_row(_figures(quote, met, plan.calendar.start))
        if wanted and not met:
            st.warning(
                f"The requested date cannot be met. At best it is {wanted.job.end:%d %b %Y}."
            )
        offer, name = (met, "requested quote") if met else (first, "quote")
        results.plain_cautions(
            side_effects(offer, risk_of(plan, "plan"), risk_of(offer.plan, name))
        )
        results.finding(f"Its steps for the {'requested' if met else 'earliest'} date:")
        jobs = with_sub_jobs(offer.plan, offer.job)
        steps = [step for job in jobs for step in job.steps]
        sheet = steps_sheet(offer.plan, steps, current_display().system)
        results.sheet_table(sheet if jobs[1:] else sheet.without("order", "part"))


def _figures(quote: Quote, met: Offer | None, start: datetime) -> list[Figure]:
    def date_figure(label: str, day: datetime) -> Figure:
        return Figure(label, None, str, f"{day:%A at %H:%M}", text=f"{day.day} {day:%b %Y}")

    first, money = quote.earliest, current_display().money
    safe_end = risk_of(first.plan, "quote").safe_ends[first.job.position]
    label, unharmed = "Added cost at the earliest date", "No other order is made late"
    shown = [
        date_figure("Earliest date found", quote.promise),
        date_figure("Holds 9 times in 10", safe_date(start, safe_end, first.job.end)),
        Figure(label, first.added_cost, money, unharmed),
    ]
    if met:
        chance = risk_of(met.plan, "requested quote").chances[met.job.position]
        note = f"It holds with a chance of {chance:.0%}"
        shown.append(Figure("Added cost at the requested date", met.added_cost, money, note))
    return shown


def _new_order(book: Book, *, shared: bool) -> Order:
    known = quotable(book, current().tables[ROUTINGS])
    chosen = settings()
    picked = _fields([*known, *["A new part…"] * (not book.is_routed)])
    if picked < len(known):
        part, quantity = [*known][picked], chosen.quote_quantity
        return like(known[part] or order_of(part, quantity, current().tables), quantity)
    with st.container(horizontal=True):
        cutters = [*book.cutters, unlisted_cutter("")]
        cutter = cutters[choice("quote_cutter", "Cutter", [c.name or "Another" for c in cutters])]
        number_field("quote_cut_min", step=0.1)
        number_field("quote_rpm", step=100)
        number_field("quote_setup_min", step=5.0)
        number_field("quote_handling_min", step=0.1)
    idle: dict[str, Any] = {
        "setup_min": chosen.quote_setup_min,
        "handling_min": chosen.quote_handling_min,
    }
    if isinstance(cutter, PaperCutter) and not shared:
        turns, today = chosen.quote_cut_min * chosen.quote_rpm, chosen.quote_rpm
        return PaperOrder("New order", chosen.quote_quantity, cutter, turns, today, **idle)
    cut = Cut(cutter, chosen.quote_cut_min, chosen.quote_rpm)
    return Order("New order", chosen.quote_quantity, cuts=(cut,), **idle)


def _fields(parts: Sequence[str]) -> int:
    """Gives the place of the picked part."""
    with st.container(horizontal=True):
        picked = choice("quote_part", "Part", parts)
        number_field("quote_quantity", "Quantity")
        st.date_input(
            "Requested date (optional)",
            min_value=ABOUT["quote_date"].least,
            max_value=ABOUT["quote_date"].most,
            value=None,
            format="YYYY-MM-DD",
            **bound_setting("quote_date"),
        )
    return picked
