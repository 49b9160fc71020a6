"""Charts of the Speed selection page."""

import numpy as np
import plotly.graph_objects as go

from core.knapsack.frontier import Frontier
from core.speeds.costing import Run
from core.speeds.per_order.curve import SpeedCurve
from core.speeds.plan import SpeedPlan
from core.speeds.savings import SavingCurve
from pages.widgets.chart_style import NEUTRAL, PLAN, Display, mark, new_figure, sentence_case

_MOST_POINTS = 3000


def frontier_chart(
    frontier: Frontier, plan: SpeedPlan, limit_min: float | None, display: Display
) -> go.Figure:
    figure = new_figure("Machine time (h)", f"Total cost ({display.currency})")
    hover = f"%{{x:,.1f}} h, {display.currency}%{{y:,.2f}}<extra></extra>"
    shown = np.unique(np.linspace(0, len(frontier.cost) - 1, _MOST_POINTS).astype(int))
    figure.add_scatter(
        x=frontier.minutes[shown] / 60,
        y=frontier.cost[shown],
        name="Least cost for the hours",
        mode="lines+markers" if len(shown) < 30 else "lines",
        line={"color": NEUTRAL, "width": 3, "shape": "hv" if frontier.complete else "linear"},
        hovertemplate=hover,
    )
    before, name = plan.baseline, sentence_case(plan.baseline_name)
    mark(figure, name, before.makespan_min / 60, before.cost, hover, baseline=True)
    mark(figure, "This plan", plan.makespan_min / 60, plan.cost, hover)
    if limit_min is not None and limit_min <= 1.1 * max(frontier.minutes[-1], before.makespan_min):
        figure.add_vline(
            limit_min / 60, line={"dash": "dot", "color": NEUTRAL}, annotation_text="Available"
        )
    return figure


def saving_chart(curve: SavingCurve, chosen: float, display: Display) -> go.Figure:
    figure = new_figure("Speed (% of today's)", f"Saving ({display.currency.strip()})", 340)
    percents, likely = 100 * curve.shares, curve.savings[0]
    hover = f"%{{x:.0f}}%, {display.currency}%{{y:,.0f}}<extra></extra>"
    figure.add_scatter(
        x=np.append(percents, percents[::-1]),
        y=np.append(curve.savings.min(axis=0), curve.savings.max(axis=0)[::-1]),
        name="If the guesses are off",
        mode="none",
        fill="toself",
        fillcolor="rgba(27, 133, 196, 0.18)",
        hoverinfo="skip",
    )
    lines = {
        "Beyond a limit": (likely, {"color": NEUTRAL, "dash": "dot"}),
        "Allowed": (np.where(curve.allowed, likely, np.nan), {"color": PLAN, "width": 3}),
    }
    for name, (saved, line) in lines.items():
        figure.add_scatter(
            x=percents, y=saved, name=name, mode="lines", line=line, hovertemplate=hover
        )
    mark(figure, "Today", 100, 0, hover, baseline=True)
    mark(figure, "This plan", 100 * chosen, float(np.interp(chosen, curve.shares, likely)), hover)
    return figure


def saw_tooth_chart(curve: SpeedCurve, chosen: Run, before: Run, display: Display) -> go.Figure:
    figure = new_figure("Spindle speed (rpm)", f"Cost of the order ({display.currency})", 340)
    hover = f"%{{x:,.0f}} rpm, {display.currency}%{{y:,.2f}}"
    # Every tooth's two ends, and enough points between them to show the curve.
    jumps = np.flatnonzero(np.diff(curve.edges))[:_MOST_POINTS]
    shown = np.unique([*jumps, *jumps + 1, *np.linspace(0, len(curve.rpm) - 1, 400).astype(int)])
    rpm, cost, edges = curve.rpm[shown], curve.cost[shown], curve.edges[shown]
    isolated = np.zeros(len(rpm), dtype=bool)
    if chosen.longest.cut.cutter.stable_rpm:
        # Unstable speeds are a gap in the line, and a lone stable speed is a dot.
        stretch = np.cumsum(np.diff(curve.rpm, prepend=0) > 1.5)[shown]
        gaps = np.flatnonzero(np.diff(stretch)) + 1
        isolated = np.insert(np.bincount(stretch)[stretch] == 1, gaps, False)
        rpm, cost, edges = (np.insert(values, gaps, np.nan) for values in (rpm, cost, edges))
    figure.add_scatter(
        x=rpm,
        y=cost,
        customdata=edges,
        name="Allowed speeds",
        mode="lines+markers",
        marker={"size": np.where(isolated, 7, 0), "color": NEUTRAL},
        line={"color": NEUTRAL, "width": 2},
        hovertemplate=hover + ", %{customdata:,} edges<extra></extra>",
    )
    hover += "<extra></extra>"
    name = "Today's speed" if before.longest.cut.proven else "Textbook speed"
    mark(figure, name, before.rpm or 0, before.cost, hover, baseline=True)
    mark(figure, "This plan", chosen.rpm or 0, chosen.cost, hover)
    return figure
