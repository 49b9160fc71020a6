"""Charts of the Transfer-line what-if page."""

import textwrap

import numpy as np
import plotly.graph_objects as go

from core.line.balance import Balance
from core.line.experiment import Comparison, Trial
from core.line.planner import LinePlan
from core.line.simulator import STATES
from core.line.wording import duration, time_unit
from pages.widgets.chart_style import (
    BASELINE,
    NEUTRAL,
    PLAN,
    PURPLE,
    SECOND,
    SERIES,
    WARNING,
    Display,
    label,
    mark,
    new_figure,
)

_DASHES = "solid", "dash", "dot", "dashdot"
_PER_ROW = 5
_BOX_WIDTH = 0.8
_NAME_WIDTH = 11
"""Characters that fit in a box on a tablet."""


def line_drawing(trial: Trial) -> go.Figure:
    stations, bottleneck = trial.line.stations, trial.balance.bottleneck(trial.line)
    rows, columns = -(-len(stations) // _PER_ROW), min(len(stations), _PER_ROW)
    shapes, notes, curves = [], [], trial.balance.curves
    unit = time_unit(trial.balance.whole.cycle_min)
    for n, station in enumerate(stations):
        y, x = divmod(n, _PER_ROW)
        colour = WARNING if n == bottleneck else PLAN
        box = {"x0": x, "x1": x + _BOX_WIDTH, "y0": y - 0.36, "y1": y + 0.36}
        shapes.append({**box, "line": {"color": colour, "width": 4 if n == bottleneck else 2}})
        name = textwrap.wrap(f"{n + 1}. {station.name}", _NAME_WIDTH)[:2]
        shortest = duration(curves.shortest[n], unit)
        lines = [
            *(f"<b>{label(part)}</b>" for part in name),
            duration(trial.balance.whole.settings.busy_min[n], unit),
            f"shortest {shortest}" if curves.has_a_fastest[n] else "no top speed",
            f"{station.availability:.0%} available",
            *(["<b>Bottleneck</b>"] if n == bottleneck else []),
        ]
        notes.append({"x": x + _BOX_WIDTH / 2, "y": y, "text": "<br>".join(lines)})
        if n + 1 < len(stations):
            notes.append(
                {"x": x + (1 + _BOX_WIDTH) / 2, "y": y, "text": f"→<br>{station.buffer:,}"}
            )
    figure = new_figure("", "", 20 + 140 * rows)
    figure.update_layout(shapes=shapes, annotations=[{**n, "showarrow": False} for n in notes])
    figure.update_xaxes(
        visible=False,
        fixedrange=True,
        range=[-0.03, columns - (0.97 - _BOX_WIDTH if rows == 1 else 0)],
    )
    figure.update_yaxes(visible=False, fixedrange=True, range=[rows - 0.55, -0.45])
    return figure


def output_chart(plan: LinePlan, baseline: str, display: Display) -> go.Figure:
    figure = new_figure("Parts per hour", f"Full cost per part ({display.currency})")
    hover = f"%{{x:,.1f}} an hour, {display.currency}%{{y:,.2f}}<extra></extra>"
    cycles, output, cost = plan.curve.T
    figure.add_scatter(
        x=output,
        y=cost,
        customdata=[*map(duration, cycles)],
        name="Other cycles, with these buffers",
        mode="lines",
        line={"color": NEUTRAL, "width": 3},
        hovertemplate=f"%{{customdata}}: {hover}",
    )
    figure.add_scatter(
        x=[plan.baseline.parts_per_hour.mean],
        y=[plan.baseline.full_cost.mean],
        name=baseline,
        mode="markers",
        marker={"size": 13, "color": BASELINE, "symbol": "diamond"},
        hovertemplate=hover,
    )
    found = plan.outcome
    mark(figure, "This plan", float(found.parts_per_hour.mean), float(found.full_cost.mean), hover)
    return figure


def cost_curves_chart(balance: Balance, display: Display) -> go.Figure:
    curves, best = balance.curves, balance.whole
    unit, cost = time_unit(best.cycle_min), f"Cutting cost per part ({display.currency})"
    figure = new_figure(f"Cycle time ({unit.symbol})", cost, 420)
    hover = f"%{{x:,.2f}} {unit.symbol}, {display.currency}%{{y:,.2f}}"
    low, high = curves.cycle_range(0, len(curves.stations))
    cycles = np.union1d(np.geomspace(max(curves.shortest.min(), low / 20), 1.4 * high, 120), low)
    stations, columns = np.nonzero(cycles >= curves.shortest[:, None])
    costs = np.full((len(curves.stations), len(cycles)), np.nan)
    costs[stations, columns] = curves.at(stations, cycles[columns]).cost
    whole, shown = {"color": NEUTRAL, "width": 4}, cycles / unit.size
    figure.add_scatter(
        x=shown, y=costs.sum(axis=0), name="Whole line", line=whole, hovertemplate=hover
    )
    for n, station in enumerate(curves.stations):
        name = f"{n + 1}. {label(station.name[:20])}"
        figure.add_scatter(
            x=shown, y=costs[n], name=name, line=_series_line(n), hovertemplate=hover
        )
    alone = [balance.groups[n, n + 1] for n in range(len(curves.stations))]
    figure.add_scatter(
        x=[group.cycle_min / unit.size for group in alone],
        y=[group.cost for group in alone],
        name="Best alone",
        mode="markers",
        marker={"symbol": "circle-open", "size": 10, "color": NEUTRAL, "line": {"width": 2}},
        hovertemplate=hover,
    )
    mark(figure, "Best for the line", best.cycle_min / unit.size, best.cost, hover)
    figure.update_yaxes(range=[0, 1.35 * best.cost])
    return figure


def states_chart(result: Comparison) -> go.Figure:
    stations = result.trial.line.stations
    figure = new_figure("Share of the time (%)", "", 120 + 56 * len(stations))
    shares = np.stack([result.fixed.state_shares.mean, result.dynamic.state_shares.mean], axis=1)
    places = [n * 2.5 + side for n in range(len(stations)) for side in (0, 1)]
    for state, (name, colour) in enumerate(
        zip(STATES, (SECOND, NEUTRAL, PURPLE, WARNING), strict=True)
    ):
        figure.add_bar(
            x=100 * shares[:, :, state].ravel(),
            y=places,
            orientation="h",
            name=name.title(),
            marker_color=colour,
            texttemplate="%{x:.0f}",
            textposition="inside",
            textangle=0,
            insidetextfont={"color": "black"},
            hovertemplate="%{x:.1f}%",
        )
    names = [
        f"{n}. {label(s.name[:20])}, {side}"
        for n, s in enumerate(stations, 1)
        for side in ("fixed", "dynamic")
    ]
    figure.update_yaxes(tickvals=places, ticktext=names, autorange="reversed", showgrid=False)
    figure.update_layout(
        barmode="stack", legend_traceorder="normal", uniformtext={"minsize": 10, "mode": "hide"}
    )
    return figure


def _series_line(number: int) -> dict[str, object]:
    return {
        "color": SERIES[number % len(SERIES)],
        "dash": _DASHES[number // len(SERIES) % len(_DASHES)],
    }
