"""What is typed for a quote."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

from ...inputs.about import About, Added
from ...inputs.section import Section
from ...shop.enquiry import TypedStep
from ...shop.machine import MAX_RPM
from ...units import TIME

MOST_STEPS, LONGEST_NAME = 200, 80
_DAYS = date(2000, 1, 1), date(2100, 1, 1)


def _text(label: str, most: int = LONGEST_NAME) -> About:
    return About(label, most=most, bearing=False, added=Added(""))


def _steps(label: str) -> About:
    return About(label, most=MOST_STEPS, bearing=False, added=Added(()))


@dataclass(frozen=True)
class QuoteSettings(Section):
    quote_quantity: Annotated[int, About("Quoted quantity", 1, 1_000_000)] = 40
    quote_date: Annotated[date | None, About("Requested date", *_DAYS)] = None
    quote_material: Annotated[date | None, About("Material date", *_DAYS, added=Added(None))] = None

    quote_new_part: Annotated[str, _text("Name of the part")] = ""
    quote_steps: Annotated[tuple[TypedStep, ...], _steps("Steps of the new part")] = ()
    quote_changes: Annotated[tuple[TypedStep, ...], _steps("Steps of the copy")] = ()
    quote_changes_of: Annotated[str, _text("Copied part", 10_000)] = ""

    quote_cut_min: Annotated[float, About("Cutting time per part", 1e-3, 1e4, TIME)] = 3.0
    quote_rpm: Annotated[int, About("Timed at (rpm)", 1, MAX_RPM)] = 3000
    quote_setup_min: Annotated[float, About("Set-up", 0, 1e4, TIME)] = 30.0
    quote_handling_min: Annotated[float, About("Handling", 0, 1e3, TIME)] = 0.5
    """These four describe a new part where the book has no routings."""

    quote_order: Annotated[str, _text("Order number")] = ""
    quote_customer: Annotated[str, _text("Customer")] = ""
