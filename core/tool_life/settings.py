"""The settings and tables of the tool life fit and of stable speeds."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

from ..inputs.about import PERCENT, About
from ..inputs.group import Group, Groups
from ..inputs.section import Section
from .tables import LIFE_TESTS, STABILITY, boundary_in, logbook_in

RECORDS = Group((LIFE_TESTS,), logbook_in)
BOUNDARY = Group((STABILITY,), boundary_in)


@dataclass(frozen=True)
class ToolLifeSettings(Section):
    groups: ClassVar[Groups] = RECORDS, BOUNDARY

    depth_margin: Annotated[float, About("Margin in depth", 0, 10, PERCENT)] = 0.1
    rpm_margin: Annotated[float, About("Margin in speed (rpm)", 0, 1e5)] = 10.0
