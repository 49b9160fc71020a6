"""The sections of the Speed selection page."""

import streamlit as st

from core.files.speed_sheets import dialled_rpm
from core.milling.costing import Costing, speed_curve, untested_notes
from core.milling.selection import SpeedPlan
from pages.charts.speeds import saw_tooth_chart

from .choices import choice
from .display import counted, current_display
from .results import answer, caution, chart, figures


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
    today = [run.order.current_rpm is not None for run in plan.runs]
    was = "Today" if all(today) else "Baseline" if any(today) else "Textbook"
    edges, edges_before = plan.edges_per_cutter.total(), before.edges_per_cutter.total()
    figures(
        ("Total cost", money(plan.cost), f"{was}: {money(before.cost)}"),
        (
            "Saving" if saving > -0.005 else "Extra cost",
            money(abs(saving)),
            f"{share:.1%} of {was.lower()}'s cost"
            if all(today)
            else f"{share:.1%} of the {was.lower()} cost",
        ),
        (
            "Machine time",
            f"{plan.makespan_min / 60:,.1f} h",
            f"{was}: {before.makespan_min / 60:,.1f} h",
        ),
        ("Tool edges", f"{edges:,}", f"{was}: {edges_before:,}"),
    )


def caveats(plan: SpeedPlan) -> None:
    for note in untested_notes(plan.runs):
        caution(note)
    if worn := sum(run.parts_per_edge == 0 for run in plan.baseline.runs):
        caution(
            f"For {counted(worn, 'order')}, an edge would not last one part at today's rpm. If it "
            "does in your shop, the cutter's tool life constants are wrong: correct them before "
            "you trust the saving."
        )


def order_close_up(plan: SpeedPlan, costing: Costing) -> None:
    labels = [
        f"{number}. {run.order.name} {run.order.part}".strip()
        for number, run in enumerate(plan.runs, 1)
    ]
    picked = choice("picked_order", "Order", labels)
    run, before = plan.runs[picked], plan.baseline.runs[picked]
    drawing = saw_tooth_chart(speed_curve(run.order, costing), run, before, current_display())
    chart(drawing, "The picked order's cost against spindle speed, with the chosen speed marked.")
    st.caption(
        f"At {dialled_rpm(run.rpm):,} rpm an edge lasts {counted(run.parts_per_edge, 'part')}, so "
        f"the order takes {counted(run.edges, 'edge')}. Cost falls as speed rises, then jumps each "
        "time the order needs another edge. The best speeds lie just before a jump."
    )
