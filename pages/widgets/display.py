"""Units and currency, chosen once for all pages."""

from .chart_style import Display
from .state import settings


def current_display() -> Display:
    return Display(settings().units, settings().currency)


def rough_money(amount: float) -> str:
    """For an amount that rests on guesses, which keeps its cents only if it is small."""
    return current_display().money(amount, 0 if abs(amount) >= 10 else 2)


def no_math(text: str) -> str:
    """Two dollar signs would turn what lies between them into a formula."""
    return text.replace("$", r"\$")
