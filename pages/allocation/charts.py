"""Charts of the Tool allocation page."""

import plotly.graph_objects as go

from core.turning.allocation import Allocation
from pages.widgets.chart_style import (
    BASELINE,
    NEUTRAL,
    PLAN,
    label,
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
