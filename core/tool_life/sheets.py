"""A tool life fit as a table."""

from ..exports.sheet import Sheet, SheetColumn
from ..units import FEED, SPEED, System
from .fit import LifeFit


def constants_sheet(fit: LifeFit, system: System) -> Sheet:
    speed, feed = SPEED.unit(system), FEED.unit(system)
    per_feed = f" at 1 {feed.symbol}" if fit.feed_exp else ""
    named = {
        "Taylor n": (fit.taylor_n, 1.0),
        f"Taylor C ({speed.symbol}{per_feed})": (
            fit.taylor_c_m_min,
            speed.size * fit.feed_factor(feed.size),
        ),
        "Feed exponent": (fit.feed_exp, 1.0),
        "Wear shape": (fit.wear_shape, 1.0),
    }
    rows = {
        name: [x / unit for x in vars(each).values()]
        for name, (each, unit) in named.items()
        if each
    }
    titles = {"value": "Fitted", "low": "Low (95%)", "high": "High (95%)"}
    figures = zip(titles.items(), zip(*rows.values(), strict=True), strict=True)
    columns = (
        SheetColumn(heading, title, [f"{x:,.4g}" if abs(x) < 1000 else f"{x:,.0f}" for x in cells])
        for (heading, title), cells in figures
    )
    return Sheet((SheetColumn("constant", "Constant", list(rows)), *columns))
