"""Whether two cells differ, and how to say so."""

from ..units import System
from .table import Column
from .writer import shown


def same_cell(before: object, now: object) -> bool:
    """An edit in inches converts every cell there and back."""
    if isinstance(before, float) and isinstance(now, float):
        return abs(before - now) <= 1e-12 * abs(before)
    return before == now


def cell_words(value: object, column: Column, system: System) -> str:
    cell = shown(value, column, system)
    return f"{cell:,.7g}" if isinstance(cell, float) else cell or "blank"
