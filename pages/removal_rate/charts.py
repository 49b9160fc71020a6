"""Charts of the Removal-rate control page."""

import numpy as np
import plotly.graph_objects as go

from core.removal_rate.control import Policies, Profile
from core.removal_rate.limit_choice import Accounting
from core.units import REMOVAL_RATE
from pages.widgets.chart_style import BASELINE, NEUTRAL, PLAN, SECOND, Display, mark, new_figure

POLICY_NAMES = {
    "best_profile": "Best profile",
    "best_constant": "Best constant rate",
    "at_limit": "Constant at the limit",
}
_LINES = {
    "best_profile": {"color": PLAN, "width": 4},
    "best_constant": {"color": SECOND, "width": 2, "dash": "dash"},
    "at_limit": {"color": BASELINE, "width": 2, "dash": "dot"},
}


def profile_chart(found: Policies, handbook: tuple[float, float], display: Display) -> go.Figure:
    unit = REMOVAL_RATE.unit(display.system)
    figure = new_figure("Minutes into the tool's life", f"Removal rate ({unit.symbol})", 340)
    life, (low, high) = found.at_limit.life_min.item(), np.array(handbook) / unit.size
    band = {
        "fill": "toself",
        "fillcolor": NEUTRAL,
        "opacity": 0.2,
        "mode": "none",
        "hoverinfo": "skip",
    }
    figure.add_scatter(
        x=[0, life, life, 0], y=[low, low, high, high], name="Handbook range", **band
    )
    for key, name in POLICY_NAMES.items():
        profile: Profile = getattr(found, key)
        times = life - profile.bends[:, 0]
        figure.add_scatter(
            x=times,
            y=profile.rate(times) / unit.size,
            name=name,
            mode="lines",
            line=_LINES[key],
            hovertemplate=f"%{{x:,.2f}} min, %{{y:,.2f}} {unit.symbol}",
        )
    figure.update_yaxes(rangemode="tozero")
    return figure


def limit_chart(
    swept: Policies, best: Profile, books: Accounting, measure: str, display: Display
) -> go.Figure:
    """`measure` is profit or parts."""
    unit, value = REMOVAL_RATE.unit(display.system), getattr(books, measure)
    title = f"{measure.title()} per {'hour' if books.per_hour else 'tool'}"
    title += f" ({display.currency})" if measure == "profit" else ""
    figure = new_figure(f"Rate limit ({unit.symbol})", title, 320)
    hover = f"%{{x:,.2f}} {unit.symbol}: %{{y:,.2f}}"
    for key, name in POLICY_NAMES.items():
        profile: Profile = getattr(swept, key)
        figure.add_scatter(
            x=profile.limit / unit.size,
            y=value(profile),
            name=name,
            mode="lines",
            line=_LINES[key],
            hovertemplate=hover,
        )
    mark(figure, "Best limit", best.limit.item() / unit.size, value(best).item(), hover)
    return figure
