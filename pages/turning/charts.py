"""Charts of the Turning time and cost page."""

import numpy as np
import plotly.graph_objects as go

from core.arrays import Floats
from core.turning.frontier import TimeCostCurve, TurningPlan
from core.turning.limits import LIMITS
from core.turning.plane import Plane
from core.units import FEED, SPEED
from pages.widgets.chart_style import (
    BASELINE,
    NEUTRAL,
    PLAN,
    PURPLE,
    SECOND,
    WARNING,
    Display,
    mark,
    new_figure,
)

_LIMIT_LINES = {
    "tool life": (SECOND, "solid"),
    "power": (WARNING, "solid"),
    "roughness": (PURPLE, "solid"),
    "top rpm": (NEUTRAL, "solid"),
    "highest speed": (PLAN, "dash"),
    "lowest speed": (PLAN, "dot"),
    "highest feed": (BASELINE, "dash"),
    "lowest feed": (BASELINE, "dot"),
    "nose radius": (NEUTRAL, "dashdot"),
}


def time_cost_chart(curve: TimeCostCurve, plan: TurningPlan, display: Display) -> go.Figure:
    figure = new_figure("Cutting time (min)", f"Total cost ({display.currency})")
    hover = f"%{{x:,.2f}} min, {display.currency}%{{y:,.2f}}<extra></extra>"
    figure.add_scatter(
        x=curve.minutes,
        y=curve.cost,
        name="Least cost for the time",
        mode="lines",
        line={"color": NEUTRAL, "width": 3},
        hovertemplate=hover,
    )
    _mark_fastest(figure, curve.minutes[0], curve.cost[0], hover)
    mark(figure, "This plan", plan.makespan_min, plan.cost, hover)
    return figure


def plane_chart(plane: Plane, plan: TurningPlan, job: int, display: Display) -> go.Figure:
    speed, feed = SPEED.unit(display.system), FEED.unit(display.system)
    units = np.array([speed.size, feed.size])
    figure = new_figure(f"Cutting speed ({speed.symbol})", f"Feed ({feed.symbol})", 460)
    x, y = (plane.region / units).T
    fill = {"fill": "toself", "fillcolor": "rgba(27, 133, 196, 0.15)", "hoverinfo": "skip"}
    figure.add_scatter(x=x, y=y, name="Allowed", mode="none", **fill)
    _cost_contours(figure, plane, plan, job, units, display)
    for limit, curve in plane.limits.items():
        name, (colour, dash) = plan.jobs.cuts.name_of(limit, job), _LIMIT_LINES[LIMITS[limit]]
        line = {"color": colour, "dash": dash, "width": 2.5}
        x, y = (curve / units).T
        figure.add_scatter(
            x=x, y=y, name=f"Limit: {name}", mode="lines", line=line, hoverinfo="name"
        )
    hover = f"%{{x:,.0f}} {speed.symbol}, %{{y:.3g}} {feed.symbol}<extra></extra>"
    fastest, planned = (
        np.array([at.x[job], at.y[job]]) / units for at in (plan.jobs.fastest, plan.solved)
    )
    _mark_fastest(figure, fastest[0], fastest[1], hover)
    mark(figure, "This plan", planned[0], planned[1], hover)
    figure.update_xaxes(range=plane.speeds[[0, -1]] / speed.size, showgrid=False)
    figure.update_yaxes(range=plane.feeds[[0, -1]] / feed.size, showgrid=False)
    return figure


def _mark_fastest(figure: go.Figure, x: float, y: float, hover: str) -> None:
    """Open and large, so that it shows round a plan in the same place."""
    marker = {"size": 20, "color": BASELINE, "symbol": "square-open", "line": {"width": 3}}
    figure.add_scatter(
        x=[x], y=[y], name="Fastest plan", mode="markers", marker=marker, hovertemplate=hover
    )


def _cost_contours(
    figure: go.Figure, plane: Plane, plan: TurningPlan, job: int, units: Floats, display: Display
) -> None:
    own = plan.jobs.costs(plan.solved)[job] / plan.jobs.quantities[job]
    step = float(f"{own / 4:.1g}")
    figure.add_contour(
        x=plane.speeds / units[0],
        y=plane.feeds / units[1],
        z=plane.part_cost,
        name=f"Cost per part ({display.currency.strip()})",
        showlegend=True,
        showscale=False,
        contours={
            "coloring": "none",
            "showlabels": True,
            "start": step,
            "end": 9 * step,
            "size": step,
        },
        line={"color": NEUTRAL, "width": 1, "dash": "dot"},
        hovertemplate=f"{display.currency}%{{z:,.3f}} per part<extra></extra>",
    )
