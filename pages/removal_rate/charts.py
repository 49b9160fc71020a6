"""The chart of the Removal-rate control page."""

import numpy as np
import plotly.graph_objects as go

from core.removal_rate.control import Profile
from core.units import REMOVAL_RATE
from pages.widgets.chart_style import BASELINE, NEUTRAL, PLAN, Display, new_figure


def profile_chart(plan: Profile, handbook: tuple[float, float], display: Display) -> go.Figure:
    unit = REMOVAL_RATE.unit(display.system)
    figure = new_figure("Minutes since the edge was changed", f"Removal rate ({unit.symbol})", 300)
    life, (low, high) = plan.life_min.item(), np.array(handbook) / unit.size
    figure.add_scatter(
        x=[0, life, life, 0],
        y=[low, low, high, high],
        name="Handbook range",
        fill="toself",
        fillcolor=NEUTRAL,
        opacity=0.2,
        mode="none",
        hoverinfo="skip",
    )
    for name, profile, line in (
        ("Advised", plan, {"color": PLAN, "width": 4}),
        ("At the limit", plan.at_limit, {"color": BASELINE, "width": 2, "dash": "dot"}),
    ):
        times = life - profile.bends[:, 0]
        figure.add_scatter(
            x=times,
            y=profile.rate(times) / unit.size,
            name=name,
            mode="lines",
            line=line,
            hovertemplate=f"%{{x:,.2f}} min, %{{y:,.2f}} {unit.symbol}",
        )
    figure.update_yaxes(rangemode="tozero")
    return figure
