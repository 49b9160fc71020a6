"""The registry of decisions: their settings as one value, and their tables."""

from dataclasses import dataclass
from typing import get_type_hints

from ..inputs.about import About
from ..inputs.display import DisplaySettings
from ..inputs.note import NoteSettings
from ..inputs.section import Section
from ..line.settings import LineSettings
from ..programs.settings import ProgramSettings
from ..removal_rate.settings import RemovalRateSettings
from ..schedule.settings.calendar import ScheduleSettings
from ..schedule.settings.options import OptionSettings
from ..schedule.settings.quote import QuoteSettings
from ..schedule.settings.shop import JobShopSettings
from ..speeds.settings import SpeedSettings
from ..tool_life.settings import ToolLifeSettings
from ..turning.settings import TurningSettings


@dataclass(frozen=True)
class Settings(
    DisplaySettings,
    NoteSettings,
    SpeedSettings,
    ScheduleSettings,
    JobShopSettings,
    QuoteSettings,
    OptionSettings,
    TurningSettings,
    RemovalRateSettings,
    LineSettings,
    ToolLifeSettings,
    ProgramSettings,
):
    """Every input that is not a table. Build it by keywords."""


SECTIONS: tuple[type[Section], ...] = Settings.__bases__
GROUPS = tuple(group for section in SECTIONS for group in section.groups)
LAYOUTS = tuple(layout for group in GROUPS for layout in group.layouts)
ABOUT: dict[str, About] = {
    name: hint.__metadata__[0]
    for section in SECTIONS
    for name, hint in get_type_hints(section, include_extras=True).items()
    if name != "groups"
}
