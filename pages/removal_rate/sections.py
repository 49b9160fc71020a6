"""The sections of the Removal-rate control page."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from core.arrays import Floats
from core.exports.sheet import Sheet, SheetColumn, money_column
from core.removal_rate.control import Policies, Profile, Roughing, policies, regime
from core.removal_rate.limit_choice import best_limit
from core.removal_rate.sheets import feed_sheet
from core.removal_rate.steps import stepped
from core.scenario.scenario import Scenario
from core.units import REMOVAL_RATE
from pages.widgets.display import current_display, no_math
from pages.widgets.fields import named_options, number_field, record_settings, store_number
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import (
    answer,
    caution,
    chart,
    explained_failures,
    finding,
    sheet_download,
    sheet_table,
)
from pages.widgets.state import settings

from .charts import POLICY_NAMES, limit_chart
from .inputs import accounting, handbook_range, job_of


def policies_of(scenario: Scenario) -> Policies:
    """Closed forms, which need no worker."""
    return policies(job_of(scenario.settings), np.array([scenario.settings.mrr_limit_cm3_min]))


def advice(profile: Profile) -> str:
    first, last = (_rate(profile.rate(at).item()) for at in (np.zeros(1), profile.life_min))
    life = profile.life_min.item()
    at_limit, starts = life - profile.bends[1:3, 0]
    ramp = f"Ramp from {first.split()[0]} to {last}"
    return {
        "not worth cutting": "At this price, the part is not worth cutting at any rate.",
        "full rate": f"Run at the limit of {last} throughout.",
        "steady": f"Run at a steady {last}.",
        "idle start": f"Wait {starts:,.2f} min, then ramp up to {last}.",
        "ramp": f"{ramp} over the tool's life.",
        "ramp up to the limit": f"{ramp} in {at_limit:,.2f} min, then stay at that limit.",
    }[regime(profile)]


def headline(found: Policies) -> None:
    money, best = current_display().money, found.best_profile
    profit, at_limit, steady = (each.profit.item() for each in vars(found).values())
    ramp_matters = profit - steady >= 0.001 * abs(profit) or regime(best) == "full rate"
    answer(advice(best if ramp_matters else found.best_constant))
    headline_figures(_figures)
    if required := _required():
        caution(
            f"This is without your required {required:,.6g} parts per {settings().mrr_basis}. The "
            "plan for those is further down, and in the feed table.",
            mild=True,
        )
    if profit > 0 and profit - at_limit >= 0.005:
        finding(
            f"Of the {money(profit - at_limit)} gained per tool, **{money(steady - at_limit)} "
            f"comes from simply running slower** and **{money(profit - steady)} from ramping**."
        )
    _warnings(best, accounting(settings(), per_hour=True).profit(best).item())


def _figures(scenario: Scenario) -> list[Figure]:
    found, money = policies_of(scenario), current_display().money
    best, hourly = found.best_profile, accounting(scenario.settings, per_hour=True).profit
    measures: dict[str, tuple[Callable[[Profile], Floats], Callable[[float], str]]] = {
        "Profit per tool": (lambda profile: profile.profit, money),
        "Profit per hour, after tools": (hourly, money),
        "Parts per tool": (lambda profile: profile.parts, "{:,.1f}".format),
    }
    shown = [
        Figure(
            label,
            of(best).item(),
            form,
            f"At the limit: {form(of(found.at_limit).item())}",
            "higher",
        )
        for label, (of, form) in measures.items()
    ]
    limit = f"At a limit of {_rate(best.limit.item())}"
    return [
        *shown,
        Figure("Tool life", best.life_min.item(), "{:,.2f} min".format, limit, "neither"),
    ]


def _warnings(best: Profile, hourly: float) -> None:
    low, high = handbook_range()
    if best.rate(best.life_min).item() > high * (1 + 1e-9):
        caution(f"The advised rate goes above the handbook range, which ends at {_rate(high)}.")
    if best.parts.item() > 0 and best.rate(np.zeros(1)).item() < low * (1 - 1e-9):
        when = "always" if best.rate(best.life_min).item() < low else "at first"
        caution(
            f"The advised rate is {when} below the handbook range, which starts at {_rate(low)}. "
            "Check that the chips still break and the edge does not rub before you use it."
        )
    if hourly < 0 < best.parts.item():
        caution("Even so, a tool earns less than it costs. At this limit it is not worth cutting.")


def policy_table(found: Policies) -> None:
    profiles, hourly = (
        [getattr(found, key) for key in POLICY_NAMES],
        accounting(settings(), per_hour=True),
    )
    columns = (
        SheetColumn("policy", "Policy", list(POLICY_NAMES.values())),
        money_column("profit", "Profit per tool", [each.profit.item() for each in profiles]),
        SheetColumn("parts", "Parts per tool", [each.parts.item() for each in profiles], 1),
        money_column(
            "hourly", "Profit per hour, after tools", [hourly.profit(p).item() for p in profiles]
        ),
        SheetColumn("output", "Parts per hour", [hourly.parts(p).item() for p in profiles], 1),
    )
    sheet_table(Sheet(columns))


def limit_choice(job: Roughing) -> Profile | None:
    """Gives the plan for the required output, if one is asked for and can be met."""
    basis, display, required = settings().mrr_basis, current_display(), _required()
    books, per = accounting(settings(), per_hour=basis == "hour"), f"per {basis}"
    with st.container(horizontal=True):
        help = "Profit per tool favours long lives, however slow. Per hour is what a machine earns."
        st.segmented_control("Judge", required=True, help=help, **named_options("mrr_basis"))
        label = f"Parts required {per} (0: any)"
        number_field(f"mrr_parts_per_{basis}", label, step=10.0, width=240)
    record_settings("mrr_basis", f"mrr_parts_per_{basis}")
    with explained_failures():
        best, swept = (
            best_limit(job, handbook_range(), books, required),
            policies(job, np.linspace(*handbook_range(), 41)),
        )
        sentence = (
            f"**The best limit is {_rate(best.limit.item())}**: "
            f"{display.money(books.profit(best).item())} after tools and "
            f"{books.parts(best).item():,.1f} parts {per}. "
            f"The best profile there: {advice(best)[0].lower()}{advice(best)[1:]}"
        )
        if required:
            given_up = books.profit(best_limit(job, handbook_range(), books)) - books.profit(best)
            sentence += f" The required output costs {display.money(given_up.item())} {per}."
        finding(sentence)
        if required:
            _warnings(best, hourly=0)
        else:
            st.button(
                "Use this limit",
                on_click=store_number,
                args=("mrr_limit_cm3_min", best.limit.item()),
            )
        for column, measure in zip(st.columns(2), ("profit", "parts"), strict=True):
            with column:
                chart(
                    limit_chart(swept, best, books, measure, display),
                    f"{measure.title()} against the limit.",
                )
        return best if required else None
    return None


def feed_table(profile: Profile, *, for_output: bool) -> None:
    display = current_display()
    with st.container(horizontal=True):
        for name in (names := ("mrr_speed_m_min", "mrr_depth_mm", "mrr_steps")):
            number_field(name, **({} if name == "mrr_steps" else {"format": "%.4g"}))
    record_settings(*names)
    steps = stepped(profile, settings().mrr_steps)
    sheet = feed_sheet(steps, settings().mrr_speed_m_min, settings().mrr_depth_mm, display.system)
    sheet_table(sheet, rows=8)
    whose = "the plan for the required output" if for_output else "the best profile"
    lost = display.money(profile.profit.item() - steps.profit)
    loss = f" The steps give up {lost} per tool against a smooth ramp." * (lost != display.money(0))
    st.caption(no_math(f"This is {whose}.{loss}"))
    sheet_download(sheet, "Download the feed table", "feed_table")


def _required() -> float:
    return getattr(settings(), f"mrr_parts_per_{settings().mrr_basis}")


def _rate(cm3_min: float) -> str:
    unit = REMOVAL_RATE.unit(current_display().system)
    return f"{cm3_min / unit.size:,.{2 if unit.size > 1 else 1}f} {unit.symbol}"
