"""Charts for a report that opens offline."""

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs


def chart_script() -> str:
    return str(get_plotlyjs())


def chart_html(figure: go.Figure) -> str:
    # The dashboard's template holds placeholder colours that only its own page fills in.
    printed = go.Figure(figure)
    printed.layout.template = "plotly_white"
    printed.update_layout(width=940, margin_t=40).update_xaxes(automargin=True)
    config = {"displayModeBar": False}
    return str(printed.to_html(full_html=False, include_plotlyjs=False, config=config))
