"""The batch settings and the sections of the Tool allocation page."""

from collections.abc import Callable

import streamlit as st

from core.errors import quoted, some_of
from core.scenario.scenario import Scenario
from core.scenario.settings import ABOUT
from core.scenario.solving.allocation import allocation_of, batch_of
from core.scenario.solving.lathe import lathe_of
from core.turning import what_if
from core.turning.allocation import Allocation, ShortStockError, cautions
from core.turning.settings import SHOP
from core.turning.sheets.allocation import assignments_sheet, buy_next_sheet
from core.turning.today import Today, edges_short_today, shortage_note, today_for_batch
from pages.turning.against_today import against_today
from pages.turning.inputs import add_stock
from pages.widgets.choices import choice, open_tab
from pages.widgets.display import current_display, rough_money
from pages.widgets.fields import named_options, record_settings
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import (
    answer,
    caution,
    explained_failures,
    lines,
    plain_cautions,
    plain_finding,
    proof_sentence,
    sheet_table,
)
from pages.widgets.sliders import setting_slider
from pages.widgets.solving import remembered
from pages.widgets.state import current, settings


def plan_of(scenario: Scenario) -> Allocation:
    return allocation_of(scenario, remembered)


def batch_inputs() -> None:
    help = "The number of parts. Each goes through every operation."
    setting_slider("batch_size", help, 1, 300, 1)
    exact = settings().allocation_method == "exact"
    st.radio(
        ABOUT["leftover"].label,
        help="If it is used again, the batch pays only for the share of its life that it takes. "
        "The paper's procedure has a rule of its own.",
        disabled=not exact,
        **named_options("leftover"),
    )
    if exact:
        record_settings("leftover")


def headline(plan: Allocation) -> None:
    money, shortage = current_display().money, plan.cost - plan.unlimited_cost
    today = _today(current())
    if today:
        minutes = settings().batch_size * sum(each.cut.part_min for each in plan.assignments)
        answer(against_today(today, plan.cost, minutes))
    elif shortage < 0.005:
        answer(f"The batch costs {money(plan.cost)}, and more stock would not make it cheaper.")
    else:
        answer(
            f"The batch costs {money(plan.cost)}. Short stock accounts for {money(shortage)} of it."
        )
    headline_figures(_figures)
    if shortage >= 0.005 and (missing := _missing_tools(plan)):
        plain_finding(f"To end the shortage, buy {some_of(missing)}.")
    plain_cautions([*cautions(plan, batch_of(settings())), *(today.notes if today else ())])
    if all(tool.stock is None for tool in plan.ways.cuts.shop.tools):
        st.caption("To plan within the edges that you have, fill in their stock under **Tools**.")
    if plan.status != "optimal":
        caution(f"{proof_sentence(plan.cost, plan.bound)} **Method** allows more time.", mild=True)


def _missing_tools(plan: Allocation) -> list[str]:
    """The largest gap first. The plan already holds these, so they cost no solve."""
    tools = zip(plan.ways.cuts.shop.tools, plan.wanted.tolist(), strict=True)
    gaps = {tool.name: wanted - tool.stock for tool, wanted in tools if tool.stock is not None}
    ranked = sorted(gaps, key=lambda name: -gaps[name])
    return [f"{gaps[name]:,} more of {quoted(name)}" for name in ranked if gaps[name] > 0]


def _today(scenario: Scenario) -> Today | None:
    chosen = scenario.settings
    return today_for_batch(plan_of(scenario), lathe_of(chosen), batch_of(chosen))


def _figures(scenario: Scenario) -> list[Figure]:
    plan, money, parts = plan_of(scenario), current_display().money, scenario.settings.batch_size
    stocks, unlimited = [tool.stock for tool in scenario[SHOP].tools], plan.unlimited_cost
    stock = "no limit" if None in stocks else f"{sum(filter(None, stocks)):,}"
    name, other = (
        ("Today", today.cost) if (today := _today(scenario)) else ("Unlimited stock", unlimited)
    )
    shortage, total = plan.cost - unlimited, rough_money if today else money
    return [
        Figure("Total cost", plan.cost, total, f"{name}: {total(other)}. Both count tool changes"),
        Figure(
            "Cost of the shortage", shortage, total, f"{shortage / unlimited:.1%} over unlimited"
        ),
        Figure("Per part", plan.cost / parts, money, f"{name}: {money(other / parts)}"),
        Figure("Tools used", plan.used.sum(), "{:,.0f}".format, f"In stock: {stock}"),
    ]


def purchase(shortage: ShortStockError) -> None:
    money = current_display().money
    answer(f"The stock cannot cover this batch. Tools for {money(shortage.outlay)} would.")
    lines(
        [
            f"Buy {n:,} of {tool.name}, at {money(tool.cost)} each"
            for tool, n in shortage.purchase.items()
        ]
    )
    st.caption(
        (
            "That is the cheapest purchase"
            if shortage.proved
            else "That is the cheapest purchase found"
        )
        + " that makes the batch possible. Buying more may well make it cheaper to run."
    )
    shop, chosen = current()[SHOP], settings()
    plain_cautions(shortage_note(shop, edges_short_today(shop, lathe_of(chosen), batch_of(chosen))))
    st.button(
        "Add these to the stock", type="primary", on_click=add_stock, args=(shortage.purchase,)
    )


def questions(plan: Allocation) -> None:
    """What to buy needs many more solves, so only the open tab is worked out."""
    sections: dict[str, Callable[[], None]] = {
        "What to buy next": lambda: _buy_next(plan),
        "An operation's alternatives": lambda: _alternatives(plan),
    }
    name, tab = open_tab("tab:allocation", list(sections))
    with tab, explained_failures():
        sections[name]()


def _buy_next(plan: Allocation) -> None:
    if plan.cost - plan.unlimited_cost < 0.005:
        st.caption("More stock would not make this batch cheaper.")
        return
    outcomes = remembered(what_if.one_more_of_each, plan)
    sheet_table(buy_next_sheet(plan, outcomes), rows=10)
    st.caption("The best buy is at the top. Its saving on this batch is after paying for its wear.")
    if not all(each.proved for each in outcomes):
        st.info("Some solves were stopped after a second, so small differences may be noise.")


def _alternatives(plan: Allocation) -> None:
    labels = [f"{n}. {each.cut.operation.name}" for n, each in enumerate(plan.assignments, 1)]
    listed = plan.ways.alternatives(choice("explained_operation", "Operation", labels))
    sheet_table(assignments_sheet(listed, current_display().system), rows=12)
    st.caption("Fewer tools must each last longer, so they cut more slowly.")
