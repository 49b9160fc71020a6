"""The date to promise, what it costs, and who suffers."""

from datetime import date

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.errors import REFUSALS, counted, doubts_among
from core.scenario.quoting import enquiry_of
from core.schedule.analysis.assemblies import with_sub_jobs
from core.schedule.analysis.quote import Offer, Quote, Terms, quote_order, safe_end, terms_of
from core.schedule.plan import Plan
from core.schedule.sheets.plan import steps_sheet
from core.schedule.sheets.quote import day_in_words, less_likely, side_effects
from pages.schedule.risk import assumed, risk_of
from pages.schedule.searching import search_of
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.figures import Figure, figure_row
from pages.widgets.solving import remembered
from pages.widgets.state import current, settings, workspace

from .accepting import accept_fields

_FIGURES_PX = 113
"""A refusal takes the figures' height, so that no box moves while it is typed in."""


def quote_in(top: DeltaGenerator, beside: DeltaGenerator, below: DeltaGenerator) -> None:
    try:
        with beside, st.container():
            enquiry, plan = enquiry_of(current(), workspace().picks), _settled_plan()
            quote = remembered(quote_order, plan, enquiry, settings().quote_date)
            terms = terms_of(quote, risk_of)
    except REFUSALS as refusal:
        with top:
            st.subheader("No date yet.", anchor=False)
            st.container(height=_FIGURES_PX).text(str(refusal))
        return
    first, order = terms[0], enquiry.order
    doubts, report().doubts = [*report().doubts, *doubts_among(plan.problem.notes)], []
    with top:
        results.answer(_sentence(first, settings().quote_date))
        figure_row(_figures(plan, quote, first))
    with beside, st.container():
        results.plain_cautions([*quote.cautions, *_effects(plan, first.offer)])
        if quote.requested and first.date != settings().quote_date:
            _requested(plan, quote.requested, can_be_promised=len(terms) > 1)
    with beside, results.explained_failures():
        accept_fields(terms)
    with below:
        results.section("Its steps")
        results.plain_finding(f"Quote for {order.quantity:,} of {order.part}")
        _steps(first.offer)
        st.caption(assumed(plan))
        results.standing_cautions(doubts)


def _settled_plan() -> Plan:
    """The customer is waiting, so a search that is still running ends at the plan shown."""
    search = search_of(current())
    search.settle(workspace())
    return search.shown


def _sentence(terms: Terms, requested: date | None) -> str:
    day = day_in_words(terms.date)
    if requested is None:
        return f"Promise {day}."
    if terms.date == requested:
        return f"Yes, you can promise {day}."
    return f"Promise {day}, not {requested.day} {requested:%b}."


def _figures(plan: Plan, quote: Quote, terms: Terms) -> list[Figure]:
    def day(label: str, when: date, note: str) -> Figure:
        return Figure(label, None, str, note, text=f"{when.day} {when:%b %Y}")

    offer = terms.offer
    riskier, money = less_likely(offer, risk_of(plan), risk_of(offer.plan)), current_display().money
    each = money(offer.added_cost / offer.job.run.order.quantity)
    suffering = counted(len(riskier), "order") if riskier else "Nobody"
    return [
        day("Date to promise", terms.date, "Holds 9 times in 10"),
        day("Earliest date", quote.promise, f"{quote.promise:%a %H:%M}, if all goes to plan"),
        Figure("Added cost", offer.added_cost, money, f"{each} a part, without material"),
        Figure(
            "Who suffers",
            None,
            str,
            "Less safe, but not late" if riskier else "No order is made late",
            text=suffering,
        ),
    ]


def _effects(plan: Plan, offer: Offer) -> list[str]:
    return side_effects(offer, risk_of(plan), risk_of(offer.plan))


def _requested(plan: Plan, offer: Offer, *, can_be_promised: bool) -> None:
    if offer.job.late:
        best = day_in_words(offer.job.end)
        results.caution(f"The requested date cannot be met. At best it is {best}.")
        return
    risk, cost = risk_of(offer.plan), current_display().money(offer.added_cost)
    # Savings that the search finds elsewhere can hide some of the others' lateness.
    cost += " or more" * bool(offer.made_later)
    chance = f"holds with a chance of {risk.chances[offer.job.position]:.0%}"
    if can_be_promised:
        results.finding(f"**The requested date can be forced.** It then {chance}, and adds {cost}.")
    else:
        safe = day_in_words(safe_end(offer, risk))
        results.finding(
            f"**The requested date is too risky to promise.** Even if it is forced, which adds "
            f"{cost}, it only {chance}. Nine times in ten it would then be ready by {safe}."
        )
    results.plain_cautions(_effects(plan, offer))


def _steps(offer: Offer) -> None:
    jobs = with_sub_jobs(offer.plan, offer.job)
    sheet = steps_sheet(
        offer.plan, [s for job in jobs for s in job.steps], current_display().system
    )
    results.sheet_table(sheet if jobs[1:] else sheet.without("order", "part"))
