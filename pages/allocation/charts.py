"""Charts of the Tool allocation page."""

from collections.abc import Sequence

import plotly.graph_objects as go

from core.turning.allocation import Allocation
from core.turning.what_if import Outcome, Swing
from pages.widgets.chart_style import (
    BASELINE,
    NEUTRAL,
    PLAN,
    SECOND,
    Display,
    label,
    mark,
    new_figure,
)

_MOST_SWINGS = 12


def stock_chart(allocation: Allocation) -> go.Figure:
    tools, figure = allocation.ways.cuts.shop.tools, new_figure("Tool type", "Tools", 320)
    hover = {"hovertemplate": "%{y:,}"}
    figure.add_bar(
        y=[t.stock for t in tools], name="In stock", marker_color=NEUTRAL, opacity=0.5, **hover
    )
    figure.add_bar(y=allocation.used, name="Used", marker_color=PLAN, **hover)
    figure.add_bar(y=allocation.wanted, name="Wanted if unlimited", marker_color=BASELINE, **hover)
    figure.update_xaxes(
        tickvals=list(range(len(tools))), ticktext=[label(t.name[:24]) for t in tools]
    )
    return figure


def split_chart(allocation: Allocation, display: Display) -> go.Figure:
    figure = new_figure("", "", 130)
    parts = (
        ("Cutting", PLAN, sum(each.cutting_cost for each in allocation.assignments)),
        ("Loading and changes", BASELINE, sum(each.change_cost for each in allocation.assignments)),
        ("Tools", SECOND, sum(each.tool_cost for each in allocation.assignments)),
    )
    for name, colour, cost in parts:
        name = f"{name}: {display.money(cost)} ({cost / allocation.cost:.0%})"
        figure.add_bar(x=[cost], orientation="h", name=name, marker_color=colour, hoverinfo="skip")
    figure.update_layout(
        barmode="stack", legend_traceorder="normal", xaxis_visible=False, yaxis_visible=False
    )
    return figure


def stock_curve_chart(
    outcomes: dict[int, Outcome], stock: int, cost: float, display: Display
) -> go.Figure:
    figure = new_figure(
        "Tools of this type in stock", f"Cost of the batch ({display.currency})", 320
    )
    hover = f"%{{x:,}} tools, {display.currency}%{{y:,.2f}}<extra></extra>"
    figure.add_scatter(
        x=list(outcomes),
        y=[each.cost for each in outcomes.values()],
        name="Least cost",
        mode="lines+markers",
        line={"color": NEUTRAL},
        hovertemplate=hover,
    )
    mark(figure, "Stock now", stock, cost, hover)
    figure.update_xaxes(tickformat=",d", dtick=1 if max(outcomes) <= 15 else None)
    return figure


def swings_chart(swings: Sequence[Swing], cost: float, display: Display) -> go.Figure:
    """A change that leaves no plan ranks first, and is written out instead of drawn."""

    def change(outcome: Outcome) -> float:
        return 0.0 if outcome.cost is None else outcome.cost - cost

    def reach(swing: Swing) -> tuple[bool, float]:
        sides = swing.lower, swing.higher
        return any(side.cost is None for side in sides), max(abs(change(side)) for side in sides)

    shown = sorted(swings, key=reach, reverse=True)[:_MOST_SWINGS]
    figure = new_figure(
        f"Change in the batch's cost ({display.currency})", "", 130 + 34 * len(shown)
    )
    sides = {"10% lower": [s.lower for s in shown], "10% higher": [s.higher for s in shown]}
    for (name, outcomes), colour in zip(sides.items(), (PLAN, BASELINE), strict=True):
        figure.add_bar(
            x=[change(each) for each in outcomes],
            orientation="h",
            name=name,
            marker_color=colour,
            text=["no plan" if each.cost is None else "" for each in outcomes],
            textposition="outside",
            hovertemplate="%{x:+,.2f}",
        )
    names = [label(swing.name[-34:]) for swing in shown]
    figure.update_yaxes(tickvals=list(range(len(shown))), ticktext=names, autorange="reversed")
    return figure
