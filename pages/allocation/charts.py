"""Charts of the Tool allocation page."""

import plotly.graph_objects as go

from core.turning.allocation import Allocation
from core.turning.what_if import Outcome
from pages.widgets.chart_style import (
    BASELINE,
    NEUTRAL,
    PLAN,
    Display,
    label,
    mark,
    new_figure,
)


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
