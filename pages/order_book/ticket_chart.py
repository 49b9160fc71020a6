"""Each work centre's actual hours against its estimates."""

import plotly.graph_objects as go

from core.shop.sheets import WORDS, centre_hours
from core.shop.tickets import KINDS, Findings
from pages.widgets.chart_style import BASELINE, PLAN, label, new_figure

_MOST_CENTRES = 20


def overrun_chart(findings: Findings) -> go.Figure:
    figure = new_figure("", "Hours over the estimate", 260)
    hours = {kind: centre_hours(findings, kind) for kind in KINDS}
    booked = [name for name in hours["run"] if any(hours[kind][name][0] for kind in KINDS)]
    centres = booked[:_MOST_CENTRES]
    for kind, colour in zip(KINDS, (BASELINE, PLAN), strict=True):
        pairs = [hours[kind][name] for name in centres]
        figure.add_bar(
            x=[*map(label, centres)],
            y=[actual - estimate for estimate, actual in pairs],
            customdata=pairs,
            name=f"{WORDS[kind]}s",
            marker_color=colour,
            hovertemplate="%{customdata[1]:,.1f} h against %{customdata[0]:,.1f} h estimated",
        )
    return figure.update_xaxes(type="category")
