"""Units and currency, chosen once for all pages."""

from .chart_style import Display
from .state import settings


def current_display() -> Display:
    return Display(settings().units, settings().currency)


def no_math(text: str) -> str:
    """Two dollar signs would turn what lies between them into a formula."""
    return text.replace("$", r"\$")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
