"""Tool life fits as a table."""

import math
from collections.abc import Mapping

from ..exports.sheet import Sheet, SheetColumn
from ..units import FEED, SPEED, System
from .fit import LifeFit


def constants_sheet(fits: Mapping[str, LifeFit], system: System, *, rough: bool = False) -> Sheet:
    """`fits` are by their cutter's name. `rough` keeps only the digits that a range supports."""
    rows = [(cutter, *row) for cutter, fit in fits.items() for row in _rows(fit, system).items()]
    cutters, constants, figures = zip(*rows, strict=True)
    titles = {"value": "Fitted", "low": "Low (95%)", "high": "High (95%)"}
    texts = map(_rough if rough else _full, figures)
    columns = (
        SheetColumn(heading, title, list(cells))
        for (heading, title), cells in zip(titles.items(), zip(*texts, strict=True), strict=True)
    )
    named = [SheetColumn("cutter", "Cutter", cutters)] if len(fits) > 1 else []
    return Sheet((*named, SheetColumn("constant", "Constant", constants), *columns))


def _full(figures: list[float]) -> list[str]:
    return [f"{x:,.4g}" if abs(x) < 1000 else f"{x:,.0f}" for x in figures]


def _rough(figures: list[float]) -> list[str]:
    """To the second digit of the range's width, or of the value if that is smaller."""
    value, low, high = figures
    if not 0 < (size := min(high - low, abs(value))) < math.inf:
        return _full(figures)
    decimals = min(max(1 - math.floor(math.log10(size)), 0), 3)
    return [f"{x:,.{decimals}f}" for x in figures]


def _rows(fit: LifeFit, system: System) -> dict[str, list[float]]:
    speed, feed = SPEED.unit(system), FEED.unit(system)
    per_feed = f" at 1 {feed.symbol}" if fit.feed_exp else ""
    named = {
        "Taylor n (a guess)" if fit.guessed_n else "Taylor n": (fit.taylor_n, 1.0),
        f"Taylor C ({speed.symbol}{per_feed})": (
            fit.taylor_c_m_min,
            speed.size * fit.feed_factor(feed.size),
        ),
        "Feed exponent": (fit.feed_exp, 1.0),
        "Wear shape": (fit.wear_shape, 1.0),
    }
    return {
        name: [x / unit for x in vars(each).values()]
        for name, (each, unit) in named.items()
        if each
    }
