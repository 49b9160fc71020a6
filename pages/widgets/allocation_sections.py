"""The batch settings and the sections of the Tool allocation page."""

from collections.abc import Callable, Iterable

import streamlit as st

from core.files.turning_sheets import assignments_sheet, buy_next_sheet
from core.turning import what_if
from core.turning.allocation import (
    LEFTOVER_RULES,
    MAX_BATCH,
    METHODS,
    Allocation,
    Batch,
    ShortStockError,
)
from core.turning.shop import Lathe
from core.turning.what_if import Outcome
from pages.charts.allocation import stock_curve_chart, swings_chart

from .choices import choice
from .display import current_display
from .exports import report
from .results import answer, chart, explained_failures, figures, lines, sheet_table
from .sliders import Slider
from .state import Setting, remembered
from .turning_inputs import add_stock

_SIZE = Setting("batch_size", 30.0)
_LEFTOVER = Setting("leftover", "reuse")
_METHOD = Setting("allocation_method", "exact")
_NAMES = {
    "reuse": "Is used again later",
    "scrap": "Is thrown away",
    "exact": "Cutwise exact method",
    "published": "The paper's procedure",
}


def current_batch() -> Batch:
    method = _METHOD.get()
    report().inputs["Method"] = _NAMES[method]
    if method == "exact":
        report().inputs["An operation's last tool"] = _NAMES[_LEFTOVER.get()]
    return Batch(round(_SIZE.get()), _LEFTOVER.get() if method == "exact" else "reuse", method)


def batch_inputs() -> None:
    help = "The number of parts. Each goes through every operation."
    Slider("Batch size (parts)", help, 1, 300, 1, (1.0, float(MAX_BATCH))).for_setting(_SIZE)
    st.radio(
        "An operation's last, part-worn tool",
        LEFTOVER_RULES,
        format_func=_NAMES.__getitem__,
        help="If it is used again, the batch pays only for the share of its life that it takes. "
        "The paper's procedure has a rule of its own.",
        disabled=_METHOD.get() != "exact",
        **_LEFTOVER.widget(),
    )


def method_picker() -> None:
    st.selectbox(
        "Solve with", METHODS, format_func=_NAMES.__getitem__, width=360, **_METHOD.widget()
    )


def headline(plan: Allocation, batch: Batch) -> None:
    money, shortage = current_display().money, plan.cost - plan.unlimited_cost
    if shortage < 0.005:
        answer(f"The batch costs {money(plan.cost)}, and more stock would not make it cheaper.")
    else:
        answer(
            f"The batch costs {money(plan.cost)}. Short stock accounts for {money(shortage)} of it."
        )
    stock = sum(tool.stock for tool in plan.ways.cuts.shop.tools)
    figures(
        ("Total cost", money(plan.cost), f"Unlimited stock: {money(plan.unlimited_cost)}"),
        (
            "Cost of the shortage",
            money(shortage),
            f"{shortage / plan.unlimited_cost:.1%} over unlimited",
        ),
        (
            "Per part",
            money(plan.cost / batch.size),
            f"Unlimited stock: {money(plan.unlimited_cost / batch.size)}",
        ),
        ("Tools used", f"{plan.used.sum():,}", f"On hand: {stock:,}"),
    )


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
    st.button(
        "Add these to the stock", type="primary", on_click=add_stock, args=(shortage.purchase,)
    )


def questions(plan: Allocation, lathe: Lathe, batch: Batch) -> None:
    """Each needs many more solves, so only the open one is worked out."""
    sections: dict[str, Callable[[], None]] = {
        "What to buy next": lambda: _buy_next(plan),
        "Cost against stock": lambda: _cost_against_stock(plan),
        "What moves the cost": lambda: _swings(plan, lathe, batch),
        "An operation's alternatives": lambda: _alternatives(plan),
    }
    tabs = st.tabs(list(sections), key="allocation_questions", on_change="rerun")
    for tab, section in zip(tabs, sections.values(), strict=True):
        if tab.open:
            with tab, explained_failures():
                section()


def _buy_next(plan: Allocation) -> None:
    outcomes = remembered(what_if.one_more_of_each, plan)
    sheet_table(buy_next_sheet(plan, outcomes), rows=10)
    st.caption("The saving on this batch from one more tool, after charging for its wear.")
    _note_unproved(outcomes)


def _cost_against_stock(plan: Allocation) -> None:
    tools = plan.ways.cuts.shop.tools
    tool = choice("stock_curve_tool", "Vary the stock of", [each.name for each in tools])
    outcomes = remembered(what_if.cost_against_stock, plan, tool)
    drawing = stock_curve_chart(outcomes, tools[tool].stock, plan.cost, current_display())
    chart(drawing, "The batch's least cost for each level of stock of the picked tool type.")
    if short := [level for level, each in outcomes.items() if each.cost is None and each.proved]:
        st.caption(f"With {max(short):,} or fewer of this type, the batch cannot be made.")
    _note_unproved(outcomes.values())


def _swings(plan: Allocation, lathe: Lathe, batch: Batch) -> None:
    swings = remembered(what_if.swings, plan, lathe, batch)
    drawing = swings_chart(swings, plan.cost, current_display())
    chart(drawing, "The inputs that move the cost most, each a tenth lower and a tenth higher.")
    st.caption(
        "One input at a time, for the lathe and the six most used tool types, planned afresh. "
        "Stock and batch size move by at least one."
    )
    _note_unproved(side for swing in swings for side in (swing.lower, swing.higher))


def _alternatives(plan: Allocation) -> None:
    labels = [f"{n}. {each.cut.operation.name}" for n, each in enumerate(plan.assignments, 1)]
    listed = plan.ways.alternatives(choice("explained_operation", "Operation", labels))
    sheet_table(assignments_sheet(listed, current_display().system), rows=12)
    st.caption("Fewer tools must each last longer, so they cut more slowly.")


def _note_unproved(outcomes: Iterable[Outcome]) -> None:
    if not all(each.proved for each in outcomes):
        st.info(
            "Some of these solves were stopped after a second, so small differences may be noise."
        )
