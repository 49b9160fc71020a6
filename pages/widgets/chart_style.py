"""Colours, units and layout that all charts share."""

import html
import importlib
from dataclasses import dataclass

import plotly.graph_objects as go

from core.units import System

# Okabe and Ito's colour-blind-safe set. Each reads on both the light and the dark theme.
PLAN = "#1B85C4"
BASELINE = "#E69F00"
WARNING = "#D55E00"
SECOND = "#009E73"
NEUTRAL = "#8A929B"
PURPLE = "#CC79A7"
SERIES = SECOND, BASELINE, PURPLE, "#56B4E9", WARNING


@dataclass(frozen=True)
class Display:
    system: System
    currency: str

    def money(self, amount: float, decimals: int = 2) -> str:
        digits = f"{abs(amount):,.{decimals}f}"
        return f"{'-' if round(amount, decimals) < 0 else ''}{self.currency}{digits}"


def label(text: str) -> str:
    """Users' text for Plotly, which would render some HTML."""
    return html.escape(text, quote=False)


def new_figure(x_title: str, y_title: str, height: int = 380) -> go.Figure:
    # Plotly would use it half loaded, if another visitor's thread were importing it just now.
    importlib.import_module("pandas")
    return go.Figure(
        layout={
            "height": height,
            "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
            "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0},
            "showlegend": True,
            "xaxis": {"title": x_title, "exponentformat": "none", "separatethousands": True},
            "yaxis": {"title": y_title, "exponentformat": "none", "separatethousands": True},
        }
    )


def mark(
    figure: go.Figure, name: str, x: float, y: float, hover: str, *, baseline: bool = False
) -> None:
    """The chosen plan or its baseline, told apart by shape as well as colour."""
    marker = {"size": 14, "color": PLAN, "line": {"width": 2, "color": "white"}}
    if baseline:
        marker |= {"color": BASELINE, "symbol": "diamond"}
    figure.add_scatter(x=[x], y=[y], name=name, mode="markers", marker=marker, hovertemplate=hover)


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
