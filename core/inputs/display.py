"""The settings that change how figures are shown, and no figure."""

from dataclasses import dataclass
from typing import Annotated

from ..units import System
from .about import About
from .section import Section

_SYSTEMS = {"metric": "Metric", "inch": "Inch"}
# A fixed list, because the symbol goes into labels that render Markdown.
_CURRENCIES = ("$", "€", "£", "¥", "₹", "₩", "₺", "R$", "CHF ", "kr ", "zł ", "Kč ")


@dataclass(frozen=True)
class DisplaySettings(Section):
    units: Annotated[System, About("Units", names=_SYSTEMS, bearing=False)] = "metric"
    currency: Annotated[
        str, About("Currency", names={c: c for c in _CURRENCIES}, bearing=False)
    ] = "$"
