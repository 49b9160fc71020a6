"""The paper's model, on the sidebar's figures."""

from collections.abc import Callable

import streamlit as st

from core.arrays import Floats
from core.errors import Doubt, NoPlanError, doubts_among
from core.removal_rate.advice import Advice, advice_for, better_limit, simplest
from core.removal_rate.best_plan import Terms
from core.removal_rate.control import Profile
from core.removal_rate.sheets import feed_sheet
from core.removal_rate.steps import stepped
from core.scenario.scenario import Scenario
from core.scenario.solving.removal_rate import roughing_of, terms_of
from core.units import REMOVAL_RATE
from pages.widgets import results
from pages.widgets.display import current_display, rough_money
from pages.widgets.fields import number_field, record_settings, store_number
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.state import current, settings

from .charts import profile_chart
from .inputs import is_example, job_sliders

METHOD = """
- The tool's life follows from the rate limit alone. Running below the limit is not credited with a
  longer life, so the model understates what slower cutting saves in tools.
- Material removed early waits longest for the tool change. That holding cost is the only reason to
  ramp. A ramp that adds under 0.1% gives way to a steady rate, though the figures include it.
- The paper keeps an edge in for its whole life, and lets the rate fall to nothing. Here an edge
  comes out when that pays, and after a shift at the latest. It finishes at least one part, and the
  rate stays above half the handbook's lowest.
- No time is counted for loading, and every part is taken to be sold.

Model: T.-S. Lan (2010), *Dynamic MRR function optimization using calculus of variations*.
"""


def papers_model() -> None:
    with st.container():
        if is_example():
            results.sample_badge(
                "Sample values: from Lan's paper, with a made-up tool cost and change time"
            )
    with st.sidebar:
        job_sliders()
    advice, terms = _advice_of(current()), terms_of(settings())
    with st.container():
        results.answer(advice.sentence)
        if advice.plan:
            headline_figures(_figures)
            _against_the_limit(advice.plan, terms.hourly)
        if remarks := [note for note in advice.notes if not isinstance(note, Doubt)]:
            results.finding(" ".join(remarks))
    with st.container():
        _limit_choice(advice.plan, terms)
        for doubt in doubts_among(advice.notes):
            results.caution(doubt)
    if advice.plan:
        plan = simplest(advice.plan)
        drawing = profile_chart(plan, terms.handbook, current_display())
        results.chart(drawing, "The advised rate while one edge cuts, beside the limit.")
        results.section("Feed table")
        _feed_table(plan)


def _advice_of(scenario: Scenario) -> Advice:
    """It takes milliseconds, and needs no worker."""
    chosen, money = scenario.settings, current_display().money
    return advice_for(roughing_of(chosen), chosen.mrr_limit_cm3_min, terms_of(chosen), _rate, money)


def _figures(scenario: Scenario) -> list[Figure]:
    if not (plan := (advice := _advice_of(scenario)).plan):
        raise NoPlanError(advice.sentence)
    money, hourly = current_display().money, terms_of(scenario.settings).hourly
    measures: dict[str, tuple[Callable[[Profile], Floats], Callable[[float], str]]] = {
        "Profit per tool": (lambda profile: profile.profit, money),
        "Profit per hour, after tools": (hourly.profit, money),
        "Parts per tool": (lambda profile: profile.parts, "{:,.1f}".format),
    }
    shown = []
    for label, (of, form) in measures.items():
        before = form(amount) if (amount := of(plan.at_limit).item()) >= 0 else "a loss"
        shown.append(Figure(label, of(plan).item(), form, f"At the limit: {before}", "higher"))
    minutes, limit = plan.life_min.item(), f"At a limit of {_rate(plan.limit.item())}"
    if minutes < 0.99 * plan.job.life_min(plan.limit).item():
        limit = "Changed before it is worn"
    return [*shown, Figure("Tool life", minutes, "{:,.2f} min".format, limit, "neither")]


def _against_the_limit(plan: Profile, hourly: Terms) -> None:
    """No gain is claimed against a loss, which no shop would run."""
    profit, at_limit = (hourly.profit(each).item() for each in (plan, plan.at_limit))
    before, after = (_parts(hourly.parts(each).item()) for each in (plan.at_limit, plan))
    if at_limit <= 0:
        results.finding(f"This makes {after} parts an hour. Running at the limit would lose money.")
    elif before != after:
        results.finding(
            f"Against running at the limit, **output falls from {before} to {after} parts an "
            f"hour** and an hour earns {rough_money(profit - at_limit)} more."
        )


def _limit_choice(plan: Profile | None, terms: Terms) -> None:
    if not (better := better_limit(roughing_of(settings()), terms, plan)):
        if plan:
            results.finding(
                "**Keep the rate limit.** No other in the handbook range is worth taking."
            )
        return
    limit = better.limit.item()
    with st.container(horizontal=True, vertical_alignment="center"):
        results.finding(
            f"**A rate limit of {_rate(limit)} does better**: "
            f"{_parts(terms.parts(better).item())} parts and "
            f"{rough_money(terms.profit(better).item())} {terms.per}, after tools."
        )
        st.button("Use this limit", on_click=store_number, args=("mrr_limit_cm3_min", limit))


def _feed_table(plan: Profile) -> None:
    names = ["mrr_speed_m_min", "mrr_depth_mm", *["mrr_steps"] * bool(plan.slope)]
    with st.container(horizontal=True):
        for name in names:
            number_field(name, **({} if name == "mrr_steps" else {"format": "%.4g"}))
    record_settings(*names)
    chosen = settings()
    steps = stepped(plan, chosen.mrr_steps)
    sheet = feed_sheet(steps, chosen.mrr_speed_m_min, chosen.mrr_depth_mm, chosen.units)
    results.sheet_table(sheet, rows=8)
    results.sheet_download(sheet, "Download the feed table", "feed_table")


def _parts(count: float) -> str:
    return f"{count:,.{0 if count >= 100 else 1}f}"


def _rate(cm3_min: float) -> str:
    unit = REMOVAL_RATE.unit(current_display().system)
    return f"{cm3_min / unit.size:,.{2 if unit.size > 1 else 1}f} {unit.symbol}"
