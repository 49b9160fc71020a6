"""What to do, and the options on a chart and side by side."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from core.exports.report import Text
from core.exports.sheet import Sheet, SheetColumn
from core.schedule.options.verdicts import Verdict, advice
from core.schedule.sheets.options import COST_PARTS, options_sheet
from pages.widgets import results
from pages.widgets.actions import action_button
from pages.widgets.display import current_display, no_math, rough_money
from pages.widgets.exports import record, report
from pages.widgets.glance import glance_table
from pages.widgets.state import settings

from .charts import trade_off_chart
from .listing import adopt
from .trying import Comparison, earlier_verdicts, go_on

_COLUMNS = "option verdict net_gain margin extra_cost saved on_time late_days parts"
_OUT_OF_DATE = "Out of date: the inputs have changed since."


class Group(NamedTuple):
    """The one-off options, or the lasting ones."""

    verdicts: list[Verdict]
    is_stale: bool = False

    @property
    def demand(self) -> float | None:
        return self.verdicts[0].trial.demand

    @property
    def title(self) -> str:
        if self.demand is None:
            return "One-off, on today's orders"
        return f"Lasting, over a quarter at {self.demand:.0%} demand"


def groups_of(comparison: Comparison | None) -> list[Group]:
    """Earlier results stand in until the first new one is there."""
    found = []
    for lasting in False, True:
        if comparison and (verdicts := comparison.verdicts(lasting=lasting)):
            found.append(Group(verdicts))
        elif verdicts := earlier_verdicts(lasting=lasting):
            found.append(Group(verdicts, is_stale=True))
    return found


def fresh_verdicts(groups: Sequence[Group]) -> list[Verdict]:
    return [each for group in groups if not group.is_stale for each in group.verdicts]


def say(sentence: str) -> None:
    """As `results.answer`, for a sentence that holds users' names."""
    with st.container(key="advice"):
        st.text(sentence)
    report().blocks.append(Text("answer", sentence))


def headline(comparison: Comparison, groups: Sequence[Group]) -> None:
    verdicts = fresh_verdicts(groups)
    best = [
        paying[0].trial.option
        for group in groups
        if not group.is_stale and (paying := [each for each in group.verdicts if each.pays])
    ]
    if not comparison.options:
        say("There is no option to weigh.")
    elif comparison.is_complete and not comparison.failures:
        say(advice(verdicts, rough_money))
    elif best:
        say(f"Best so far: {advice(verdicts, rough_money)}")
    else:
        say("No option has paid so far." if verdicts else "No option has been tried yet.")
    if comparison.is_running:
        record("caution", f"Unfinished: {comparison.tally} tried.")
        return comparison.progress()
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        if comparison.is_stopped:
            st.caption(stopped := f"Stopped after {comparison.tally}.", width="content")
            record("caution", stopped)
            st.button("Go on", on_click=go_on, icon=":material/play_arrow:")
        with st.container(width="content", gap="xsmall"):
            labels = ["Adopt the first", "Adopt the second"] if best[1:] else ["Adopt it"]
            for label, option in zip(labels, best, strict=False):
                # A click must not adopt another option than the one that its button stood for.
                action_button(label, f"advised:{hash(option)}", partial(adopt, option), width=150)


def charts(groups: Sequence[Group]) -> None:
    with st.container(key="charts", horizontal=True):
        for group in groups:
            with st.container(
                key=f"chart_{group.demand is None}{'_stale' * group.is_stale}", gap=None
            ):
                _title(group)
                results.chart(
                    trade_off_chart(group.verdicts, current_display()),
                    f"{group.title}: extra cost against more orders on time.",
                    key=f"trade_off:{group.demand is None}",
                )


def tables(comparison: Comparison | None, groups: Sequence[Group]) -> None:
    if groups:
        results.section("Side by side")
    for group in groups:
        with st.container(
            key=f"table_{group.demand is None}{'_stale' * group.is_stale}", gap="xsmall"
        ):
            _title(group)
            glance_table(_side_by_side(group.verdicts), rows=len(group.verdicts))
            if comparison and not group.is_stale:
                st.caption(no_math(basis := _basis(comparison, group)))
                record("finding", basis)
    if verdicts := fresh_verdicts(groups):
        results.sheet_download(options_sheet(verdicts), "Download the options", "options")


def _title(group: Group) -> None:
    st.markdown(f"**{group.title}**" + " :orange-badge[Out of date]" * group.is_stale)
    record("finding", group.title)
    if group.is_stale:
        record("caution", _OUT_OF_DATE)


def _side_by_side(verdicts: Sequence[Verdict]) -> Sheet:
    """The whole sheet is too wide for a laptop, so the parts of the cost share a column."""
    money, whole = partial(current_display().money, decimals=0), options_sheet(verdicts)
    columns = {each.heading: each for each in whole.columns}
    parts = [
        ", ".join(
            f"{title.lower()} {money(amount)}"
            for part, title in COST_PARTS.items()
            if abs(amount := each.costs.get(part, 0)) >= max(abs(each.extra_cost) / 100, 0.5)
        )
        for each in verdicts
    ]
    columns["parts"] = SheetColumn("parts", "The extra cost is made of", parts)
    for heading in "net_gain", "margin", "extra_cost":
        columns[heading] = replace(columns[heading], cells=[None, *columns[heading].cells[1:]])
    saved = [None, *(each.net_gain + each.extra_cost for each in verdicts[1:])]
    columns["saved"] = SheetColumn("saved", "Lateness saved", saved, 0, money=True)
    columns["margin"] = replace(columns["margin"], title="±", money=False)
    return Sheet(tuple(columns[each] for each in _COLUMNS.split()))


def _basis(comparison: Comparison, group: Group) -> str:
    orders, late = group.verdicts[0].without.orders, rough_money(settings().late_cost_per_day)
    if group.demand is None:
        return (
            f"Of today's {orders:,.0f} orders that can still be on time. Net gain is the lateness "
            f"saved, at {late} an order and day unless the order has its own price, less the extra "
            "cost. A gain within its ± margin is within the noise, and too close to call."
        )
    demand = comparison.ground.demand
    return (
        f"Of {orders:,.0f} orders in 13 weeks, today's included. 100% demand is about "
        f"{demand.orders_a_week:,.{demand.orders_a_week < 10:d}f} new orders a week like today's, "
        f"each due some {demand.lead_days:,.0f} working days after it comes in. That is estimated "
        "from the open orders: move Demand, in the sidebar, if you know better."
    )
