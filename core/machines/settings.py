"""The machines table as an input."""

from dataclasses import dataclass
from typing import ClassVar

from ..inputs.group import Group, Groups
from ..inputs.section import Section
from .tables.machines import MACHINES, machines_in

MACHINE_LIST = Group((MACHINES,), machines_in)


@dataclass(frozen=True)
class MachineSettings(Section):
    groups: ClassVar[Groups] = (MACHINE_LIST,)
