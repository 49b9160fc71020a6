"""The sections of the Speed selection page."""

import streamlit as st

from core.milling.costing import untested_notes
from core.milling.per_order.curve import speed_curve
from core.milling.selection import SpeedPlan
from core.milling.sheets.columns import dialled_rpm
from core.scenario.scenario import Scenario
from pages.widgets.choices import choice
from pages.widgets.display import counted, current_display
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import answer, caution, chart
from pages.widgets.state import settings

from .charts import saw_tooth_chart
from .inputs import costing_of, plan_of


def headline(plan: SpeedPlan, limit_min: float | None) -> None:
    money, before = current_display().money, plan.baseline
    saving, share = before.cost - plan.cost, abs(1 - plan.cost / before.cost)
    lead = "These speeds" if limit_min is None else f"Within {limit_min / 60:,.1f} h, these speeds"
    if abs(saving) < 0.005:
        answer(f"{lead} cost the same as {plan.baseline_name}.")
    elif saving > 0:
        answer(f"{lead} save {money(saving)} ({share:.1%}) against {plan.baseline_name}.")
    else:
        answer(f"{lead} cost {money(-saving)} ({share:.1%}) more than {plan.baseline_name}.")
    headline_figures(_figures)


def _figures(scenario: Scenario) -> list[Figure]:
    plan, money = plan_of(scenario), current_display().money
    before, today = plan.baseline, [run.order.current_rpm is not None for run in plan.runs]
    was = "Today" if all(today) else "Today or textbook" if any(today) else "Textbook"
    saving, hours = before.cost - plan.cost, "{:,.1f} h".format
    edges, edges_before = plan.edges_per_cutter.total(), before.edges_per_cutter.total()
    share = f"{abs(saving) / before.cost:.1%} of {'today' if any(today) else 'the textbook'}'s cost"
    return [
        Figure("Total cost", plan.cost, money, f"{was}: {money(before.cost)}"),
        Figure("Saving", abs(saving), money, share, "higher")
        if saving > -0.005
        else Figure("Extra cost", -saving, money, share),
        Figure(
            "Machine time",
            plan.makespan_min / 60,
            hours,
            f"{was}: {hours(before.makespan_min / 60)}",
        ),
        Figure("Tool edges", edges, "{:,.0f}".format, f"{was}: {edges_before:,}"),
    ]


def caveats(plan: SpeedPlan) -> None:
    for note in untested_notes(plan.runs):
        caution(note)
    if worn := sum(run.parts_per_edge == 0 for run in plan.baseline.runs):
        caution(
            f"For {counted(worn, 'order')}, an edge would not last one part at today's rpm. If it "
            "does in your shop, the cutter's tool life constants are wrong: correct them before "
            "you trust the saving."
        )


def order_close_up(plan: SpeedPlan) -> None:
    labels = [
        f"{number}. {run.order.name} {run.order.part}".strip()
        for number, run in enumerate(plan.runs, 1)
    ]
    picked = choice("order", "Order", labels)
    run, before = plan.runs[picked], plan.baseline.runs[picked]
    curve = speed_curve(run.order, costing_of(settings()))
    drawing = saw_tooth_chart(curve, run, before, current_display())
    chart(drawing, "The picked order's cost against spindle speed, with the chosen speed marked.")
    st.caption(
        f"At {dialled_rpm(run.rpm):,} rpm an edge lasts {counted(run.parts_per_edge, 'part')}, so "
        f"the order takes {counted(run.edges, 'edge')}. Cost falls as speed rises, then jumps each "
        "time the order needs another edge. The best speeds lie just before a jump."
    )
