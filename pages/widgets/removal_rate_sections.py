"""The sections of the Removal-rate control page."""

import numpy as np
import streamlit as st

from core.files.feed_table import feed_sheet
from core.files.sheet import Sheet, SheetColumn, money_column
from core.removal_rate.control import Policies, Profile, Roughing, policies, regime
from core.removal_rate.limit_choice import best_limit
from core.removal_rate.steps import stepped
from core.units import LENGTH, REMOVAL_RATE, SPEED, Unit
from pages.charts.removal_rate import POLICY_NAMES, limit_chart

from .display import current_display, no_math
from .removal_rate_inputs import LIMIT, accounting, handbook_range
from .results import (
    answer,
    caution,
    chart,
    explained_failures,
    figures,
    finding,
    sheet_download,
    sheet_table,
)
from .state import Setting, bound

_BASIS = Setting("mrr_basis", "Per hour")
_REQUIRED = {basis: Setting(f"mrr_required:{basis}", 0.0) for basis in ("Per hour", "Per tool")}
_SPEED = Setting("mrr_speed_m_min", 150.0)
_DEPTH = Setting("mrr_depth_mm", 3.0)
_STEPS = Setting("mrr_steps", 5)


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
    hourly = [accounting(per_hour=True).profit(each).item() for each in (best, found.at_limit)]
    answer(advice(best))
    figures(
        ("Profit per tool", money(profit), f"At the limit: {money(at_limit)}"),
        ("Per hour, after tools", money(hourly[0]), f"At the limit: {money(hourly[1])}"),
        (
            "Parts per tool",
            f"{best.parts.item():,.1f}",
            f"At the limit: {found.at_limit.parts.item():,.1f}",
        ),
        ("Tool life", f"{best.life_min.item():,.2f} min", f"Limit: {_rate(best.limit.item())}"),
    )
    if required := _REQUIRED[_BASIS.get()].get():
        caution(
            f"This is without your required {required:,.6g} parts {_BASIS.get().lower()}. The plan "
            "for those is further down, and in the feed table.",
            mild=True,
        )
    if profit > 0 and profit - at_limit >= 0.005:
        finding(
            f"Of the {money(profit - at_limit)} gained per tool, **{money(steady - at_limit)} "
            f"comes from simply running slower** and **{money(profit - steady)} from ramping**."
        )
    _warnings(best, hourly[0])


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
    profiles, hourly = [getattr(found, key) for key in POLICY_NAMES], accounting(per_hour=True)
    columns = (
        SheetColumn("policy", "Policy", list(POLICY_NAMES.values())),
        money_column("profit", "Profit per tool", [each.profit.item() for each in profiles]),
        SheetColumn("parts", "Parts per tool", [each.parts.item() for each in profiles], 1),
        money_column(
            "hourly", "Per hour, after tools", [hourly.profit(p).item() for p in profiles]
        ),
        SheetColumn("output", "Parts per hour", [hourly.parts(p).item() for p in profiles], 1),
    )
    sheet_table(Sheet(columns))


def limit_choice(job: Roughing) -> Profile | None:
    """Gives the plan for the required output, if one is asked for and can be met."""
    basis, display = _BASIS.get(), current_display()
    books, per = accounting(per_hour=basis == "Per hour"), basis.lower()
    with st.container(horizontal=True):
        help = "Profit per tool favours long lives, however slow. Per hour is what a machine earns."
        st.segmented_control("Judge", list(_REQUIRED), required=True, help=help, **_BASIS.widget())
        label = f"Parts required {per} (0: any)"
        required = st.number_input(
            label, 0.0, 1e9, step=10.0, format="%.6g", width=240, **_REQUIRED[basis].widget()
        )
    with explained_failures():
        best, swept = (
            best_limit(job, handbook_range(), books, required),
            policies(job, np.linspace(*handbook_range(), 41)),
        )
        sentence = (
            f"**The best limit is {_rate(best.limit.item())}**: "
            f"{display.money(books.profit(best).item())} after tools and "
            f"{books.parts(best).item():,.1f} parts {per}. {advice(best)}"
        )
        if required:
            given_up = books.profit(best_limit(job, handbook_range(), books)) - books.profit(best)
            sentence += f" The required output costs {display.money(given_up.item())} {per}."
        finding(sentence)
        if required:
            _warnings(best, hourly=0)
        else:
            st.button("Use this limit", on_click=LIMIT.set, args=(best.limit.item(),))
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
        for setting, name, dimension in (
            (_SPEED, "Cutting speed", SPEED),
            (_DEPTH, "Depth of cut", LENGTH),
        ):
            _measure_input(setting, name, dimension.unit(display.system))
        st.number_input("Steps in the ramp", 1, 50, **_STEPS.widget())
    steps = stepped(profile, _STEPS.get())
    sheet = feed_sheet(steps, _SPEED.get(), _DEPTH.get(), display.system)
    sheet_table(sheet, rows=8)
    whose = "the plan for the required output" if for_output else "the best profile"
    lost = display.money(profile.profit.item() - steps.profit)
    st.caption(
        no_math(f"This is {whose}. The steps give up {lost} per tool against a smooth ramp.")
    )
    sheet_download(sheet, "Download the feed table", "feed_table")


def _measure_input(setting: Setting[float], name: str, unit: Unit) -> None:
    shown = float(f"{setting.get() / unit.size:.12g}")
    widget = bound(
        f"{setting.name}:{unit.suffix}", shown, lambda value: setting.set(value * unit.size)
    )
    st.number_input(f"{name} ({unit.symbol})", min(1e-3, shown), format="%.5g", **widget)


def _rate(cm3_min: float) -> str:
    unit = REMOVAL_RATE.unit(current_display().system)
    return f"{cm3_min / unit.size:,.{2 if unit.size > 1 else 1}f} {unit.symbol}"
