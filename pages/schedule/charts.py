"""The load of each work centre."""

import numpy as np
import plotly.graph_objects as go

from core.schedule.analysis.insights import Load
from pages.widgets.chart_style import BASELINE, label, new_figure

_MOST_CENTRES = 25
_LONGEST_NAME = 24


def load_chart(load: Load) -> go.Figure:
    """The busiest centres."""
    planned, available = (each[:_MOST_CENTRES] / 60 for each in (load.planned, load.available))
    figure, rows = new_figure("Week from", "", 90 + 30 * len(planned)), list(range(len(planned)))
    percent = 100 * planned / np.where(available > 0, available, np.nan)
    figure.add_heatmap(
        z=percent,
        text=[["closed" if np.isnan(each) else f"{each:.0f}%" for each in row] for row in percent],
        x=[f"{day:%d %b}" for day in load.mondays],
        y=rows,
        customdata=np.dstack([planned, available]),
        hovertemplate="%{customdata[0]:.1f} of %{customdata[1]:.1f} h<extra></extra>",
        texttemplate="%{text}" if len(load.mondays) <= 20 else "",
        colorscale=[[0, "#F2F7FB"], [0.9, "#8CC2E6"], [0.9, BASELINE], [1, BASELINE]],
        textfont={"color": "black"},
        zmin=0,
        zmax=100,
        xgap=2,
        ygap=2,
        colorbar={"ticksuffix": "%", "thickness": 12},
    )
    names = [label(name[:_LONGEST_NAME]) for name in load.centres[:_MOST_CENTRES]]
    figure.update_yaxes(
        tickvals=rows, ticktext=names, autorange="reversed", showgrid=False, zeroline=False
    )
    figure.update_xaxes(type="category")
    return figure
