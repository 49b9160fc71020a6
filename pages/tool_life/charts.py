"""Charts of the Tool life page."""

import numpy as np
import plotly.graph_objects as go

from core.shop.cutter import Cutter
from core.tool_life.fit import LifeFit
from core.tool_life.stability import Boundary
from core.units import LENGTH, SPEED
from pages.widgets.chart_style import BASELINE, NEUTRAL, PLAN, SECOND, WARNING, Display, new_figure

_BANDS = {0.1: "80% of edges", 0.25: "50% of edges"}


def life_chart(fit: LifeFit, feed_mm_rev: float, display: Display) -> go.Figure:
    """Records at other feeds are moved to `feed_mm_rev` along the fitted law."""
    unit, records = SPEED.unit(display.system), fit.records
    figure = new_figure(f"Cutting speed ({unit.symbol})", "Cutting time (min)", 420)
    speeds = np.geomspace(0.93 * records.speed_m_min.min(), 1.07 * records.speed_m_min.max(), 40)
    x, hover = speeds / unit.size, f"%{{x:,.0f}} {unit.symbol}, %{{y:,.3r}} min"
    for risk, name in _BANDS.items():
        low, high = (fit.life_min(speeds, feed_mm_rev, each) for each in (risk, 1 - risk))
        fill = {
            "fill": "toself",
            "fillcolor": f"rgba(27, 133, 196, {risk + 0.12})",
            "hoverinfo": "skip",
        }
        figure.add_scatter(
            x=np.append(x, x[::-1]), y=np.append(low, high[::-1]), name=name, mode="none", **fill
        )
    median = fit.life_min(speeds, feed_mm_rev)
    figure.add_scatter(x=x, y=median, name="Median life", line={"color": PLAN}, hovertemplate=hover)
    feeds = feed_mm_rev if records.feed_mm_rev is None else records.feed_mm_rev
    minutes = records.minutes * fit.feed_factor(feeds / feed_mm_rev) ** (1 / fit.taylor_n.value)
    kinds = [("Measured life", BASELINE, "circle", np.ones(len(minutes), dtype=bool))]
    if records.worn is not None:
        kinds = [
            ("Worn", WARNING, "x", records.worn),
            ("Not worn", SECOND, "circle-open", ~records.worn),
        ]
    for name, colour, symbol, which in kinds:
        figure.add_scatter(
            x=records.speed_m_min[which] / unit.size,
            y=minutes[which],
            name=name,
            mode="markers",
            marker={"color": colour, "symbol": symbol, "size": 8},
            hovertemplate=hover,
        )
    figure.update_yaxes(type="log", dtick="D2", minorloglabels="complete")
    return figure


def stability_chart(boundary: Boundary, cutter: Cutter, display: Display) -> go.Figure:
    """The cutter's stable ranges are drawn at its depth."""
    unit = LENGTH.unit(display.system)
    figure = new_figure("Spindle speed (rpm)", f"Axial depth ({unit.symbol})")
    depth = cutter.axial_depth_mm and cutter.axial_depth_mm / unit.size
    hover = f"%{{x:,.0f}} rpm, %{{y:,.3r}} {unit.symbol}"
    figure.add_scatter(
        x=boundary.rpm,
        y=boundary.depth_mm / unit.size,
        name="Chatter above this line",
        mode="lines",
        line={"color": NEUTRAL},
        hovertemplate=hover,
    )
    dashed = {"color": BASELINE, "dash": "dash"}
    figure.add_scatter(
        x=boundary.rpm[[0, -1]], y=[depth] * 2, name="The cutter's depth", mode="lines", line=dashed
    )
    figure.add_scatter(
        x=[end for span in cutter.stable_rpm for end in (*span, None)],
        y=[depth] * 3 * len(cutter.stable_rpm),
        name="Stable, less the margins",
        mode="lines+markers",
        line={"color": PLAN, "width": 7},
        hovertemplate=hover,
    )
    figure.update_yaxes(rangemode="tozero")
    return figure
