"""Extra cost against orders on time, and net gain against demand."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
import plotly.graph_objects as go

from core.arrays import Floats
from core.schedule.options.option import ROLES, Change, Option
from core.schedule.options.verdicts import Verdict, efficient
from pages.widgets.chart_style import BASELINE, NEUTRAL, PLAN, SECOND, Display, label, new_figure

Box = tuple[float, float, float, float]
"""Its middle, width and height, in pixels."""

_HEIGHT = 370
_PLOT_PX = 370, 280
"""About what the axes enclose on a laptop."""
_LETTER_PX, _LINE_PX, _POINT_PX = 6.5, 16, 14
_DOT_PX, _DOT_GAP_PX = 3, 14
"""A line is kept clear as a row of dots."""
_LONGEST_NAME = 14


def trade_off_chart(verdicts: Sequence[Verdict], display: Display) -> go.Figure:
    """Of options that are judged alike, with doing nothing first."""
    lasting = verdicts[0].trial.demand is not None
    cost = f"Extra cost{' a quarter' * lasting} ({display.currency.strip()})"
    figure = new_figure(cost, "More orders on time", _HEIGHT)

    joined = list[tuple[Verdict, Verdict]]()

    def add(name: str, own: Sequence[Verdict], **looks: Any) -> None:
        joined.extend(pairwise(own) if looks["mode"] == "lines" else ())
        xs, ys = [each.extra_cost for each in own], [each.more_on_time for each in own]
        hovers = [_hover(each, display) for each in own]
        figure.add_scatter(x=xs, y=ys, name=name, hovertext=hovers, hoverinfo="text", **looks)

    if (best := efficient(verdicts))[1:]:
        add("Most for the money", best, mode="lines", line={"color": PLAN, "width": 2})
    if speeds := [each for each in verdicts if _speed(each.trial.option)]:
        curve = [verdicts[0], *sorted(speeds, key=lambda each: _speed(each.trial.option))]
        add("Speeds", curve, mode="lines", line={"color": SECOND, "dash": "dot", "width": 2})
    shape = "square" if lasting else "circle"
    for name, pays, marker in (
        ("Pays", True, {"color": PLAN, "symbol": shape, "size": 13}),
        ("No clear gain", False, {"color": NEUTRAL, "symbol": f"{shape}-open", "size": 10}),
    ):
        if own := [each for each in verdicts[1:] if each.pays == pays]:
            add(name, own, mode="markers", marker=marker | {"line": {"width": 2 * (not pays)}})
    nothing = {"color": BASELINE, "symbol": "diamond", "size": 13}
    add("Do nothing", verdicts[:1], mode="markers", marker=nothing, showlegend=False)
    _name_the_points(figure, verdicts, joined)
    return figure.update_layout(legend_font_size=11, dragmode=False)


def demand_chart(by_level: Sequence[Verdict], display: Display) -> go.Figure:
    gain = f"Net gain a quarter ({display.currency.strip()})"
    figure = new_figure("Demand (% of today's)", gain, 260)
    figure.add_hline(0, line={"color": BASELINE, "width": 2})
    figure.add_scatter(
        x=[100 * (each.trial.demand or 0) for each in by_level],
        y=[each.net_gain for each in by_level],
        error_y={"array": [each.margin for each in by_level], "thickness": 1},
        line={"color": PLAN},
        mode="lines+markers+text",
        text=[f"{float(f'{each.net_gain:.2g}'):,.0f} " for each in by_level],
        textposition="top left",
        cliponaxis=False,
        hovertext=[_hover(each, display) for each in by_level],
        hoverinfo="text",
    )
    return figure.update_layout(showlegend=False, xaxis_range=(30, 210), dragmode=False)


def _speed(option: Option) -> float:
    """Only for the whole shop's curve."""
    change, *others = option.changes or [Change("tools")]
    return change.amount * (change.kind == "speeds" and not change.centres and not others)


def _hover(verdict: Verdict, display: Display) -> str:
    lines = textwrap.wrap(verdict.trial.option.name, 50)
    if verdict.trial.option.changes:
        gain, margin = (display.money(each, 0) for each in (verdict.net_gain, verdict.margin))
        lines.append(f"Net gain {gain} ± {margin}{', within the noise' * verdict.is_noise}")
    return "<br>".join(map(label, lines))


def _short(change: Change, *, in_full: bool) -> str:
    """`in_full` tells it from another of its kind."""

    def cut(name: str) -> str:
        return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"

    more = f" +{len(change.centres) - 1}" * (len(change.centres) > 1)
    where = cut(change.centres[0]) + more if change.centres else "all"
    at, days = f", {where}" * in_full, change.days
    order, _ = change.step or ("", "")
    day = f"{days[0]:%a} {days[0].day} {days[0]:%b}" if len(days) == 1 else f"{len(days)} days"
    return {
        "overtime": f"Overtime {day}{f', {change.amount:g} h' * in_full}{at}",
        "shift": f"Extra shift{f', {change.amount:g} h' * in_full}{at}",
        "person": f"Hire {ROLES[change.does]}{at}",
        "training": f"Teach {cut(change.person)}{at}",
        "machine": f"New {where}",
        "lights_out": f"Lights-out{f', {change.amount:g} h' * in_full}{at}",
        "outside": f"{cut(order if in_full else order.partition(' ')[0])} outside",
        "tools": "More tools",
        "speeds": f"+{change.amount:g}% speed{f', {where}' * bool(change.centres)}",
    }[change.kind]


def _short_names(options: Sequence[Option]) -> list[list[str]]:
    """A line for each change."""

    def lines(option: Option, *, in_full: bool = False) -> list[str]:
        own = [_short(each, in_full=in_full) for each in option.changes] or ["Do nothing"]
        return [own[0], *(f"and {each}" for each in own[1:3]), *["and more"] * bool(own[3:])]

    plain = [*map(lines, options)]
    return [lines(each, in_full=plain.count(lines(each)) > 1) for each in options]


def _name_the_points(
    figure: go.Figure, verdicts: Sequence[Verdict], joined: Sequence[tuple[Verdict, Verdict]]
) -> None:
    """Plotly lets labels overlap, so each takes the nearest place that is free."""
    xs, ys = [each.extra_cost for each in verdicts], [each.more_on_time for each in verdicts]
    (left, right), (low, high) = _range(xs, 100), _range(ys, 1)
    figure.update_xaxes(range=(left, right)).update_yaxes(range=(low, high))
    points = [
        ((x - left) / (right - left) * _PLOT_PX[0], (high - y) / (high - low) * _PLOT_PX[1])
        for x, y in zip(xs, ys, strict=True)
    ]
    taken: list[Box] = [(x, y, _POINT_PX, _POINT_PX) for x, y in points]
    for ends in joined:
        start, end = (points[verdicts.index(each)] for each in ends)
        dots = np.linspace(start, end, round(math.dist(start, end) / _DOT_GAP_PX))
        taken += ((x, y, _DOT_PX, _DOT_PX) for x, y in dots.tolist())
    names = _short_names([each.trial.option for each in verdicts])
    for x, y, point, lines in zip(xs, ys, points, names, strict=True):
        size = _LETTER_PX * max(map(len, lines)) + 4, _LINE_PX * len(lines)
        box = _best_place(point, size, taken)
        taken.append(box)
        figure.add_annotation(
            x=x,
            y=y,
            ax=box[0] - point[0],
            ay=box[1] - point[1],
            text="<br>".join(map(label, lines)),
            font_size=13,
            borderpad=0,
            arrowcolor=NEUTRAL,
            arrowwidth=0.7,
            standoff=6,
        )


def _best_place(point: tuple[float, float], size: tuple[float, float], taken: Sequence[Box]) -> Box:
    distances, places = zip(*_places_around(point, *size), strict=True)
    plot = _PLOT_PX[0] / 2, _PLOT_PX[1] / 2, *_PLOT_PX
    hidden = _shared(places, taken) + size[0] * size[1] - _shared(places, [plot])
    best: Box = places[int(np.argmin(distances + 3 * hidden))]
    return best


def _range(values: Sequence[float], least: float) -> tuple[float, float]:
    low, high = min(values), max(*values, min(values) + least)
    return low - 0.16 * (high - low), high + 0.16 * (high - low)


def _places_around(
    point: tuple[float, float], width: float, height: float
) -> Iterator[tuple[float, Box]]:
    for gap, across, down in product(range(9, 130, 8), (1, 0, -1), (0, -1, 1)):
        if across or down:
            x = point[0] + across * (width / 2 + (9 if down else gap))
            y = point[1] + down * (height / 2 + gap)
            yield gap + 4 * abs(across * down) + down - across, (x, y, width, height)


def _shared(boxes: Sequence[Box], others: Sequence[Box]) -> Floats:
    """For each box, the area that it has in common with the others."""
    a, b = np.array(boxes)[:, None], np.array(others)
    highs = np.minimum(a[..., :2] + a[..., 2:] / 2, b[:, :2] + b[:, 2:] / 2)
    lows = np.maximum(a[..., :2] - a[..., 2:] / 2, b[:, :2] - b[:, 2:] / 2)
    areas: Floats = (highs - lows).clip(0).prod(axis=2).sum(axis=1)
    return areas
