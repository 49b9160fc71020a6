"""A line's times and outputs, as a shop says them."""

from ..units import TIME, Unit

_SECOND = Unit("s", "s", TIME.sizes["s"])
_SHORT_MIN = 2


def time_unit(cycle_min: float) -> Unit:
    """One for all the times of a line with this cycle."""
    return _SECOND if cycle_min < _SHORT_MIN else TIME.metric


def duration(minutes: float, unit: Unit | None = None) -> str:
    unit = unit or time_unit(minutes)
    value = minutes / unit.size
    decimals = 1 if unit == _SECOND and value >= 10 else 2
    return f"{value:,.{decimals}f} {unit.symbol}"


def output_beside(output: float, wanted: float | None, decimals: int = 2) -> str:
    """With enough decimals that rounding does not carry it across the output wanted."""
    while wanted and meets(round(output, decimals), wanted) != meets(output, wanted):
        decimals += 1
    return f"{output:,.{decimals}f}"


def meets(output: float, wanted: float | None) -> bool:
    return output >= (wanted or 0) * (1 - 1e-9)
