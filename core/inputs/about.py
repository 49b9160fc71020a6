"""What a setting is called, its unit, and the values it may take."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from ..tables.writer import as_text
from ..units import TIME, Dimension, System, Unit, titled

PERCENT = Dimension(Unit("", "%", 0.01), Unit("", "%", 0.01))
MINUTES_AVAILABLE = 1e-4, 1e15, TIME


@dataclass(frozen=True)
class Added:
    """Marks a setting that the first scenario format did not have."""

    older_files: Any
    """The value that gives a file without the setting its old figures. It never changes."""


@dataclass(frozen=True, eq=False)
class About:
    label: str
    least: Any = None
    most: Any = None
    """In the stored unit. For a text or a list, `most` is its length."""
    dimension: Dimension | None = None
    money: bool = False
    names: Mapping[str, str] = field(default_factory=dict)
    """For a choice: each stored value, and the words for it."""
    bearing: bool = True
    """False if no figure depends on it, so that it is no difference from a baseline."""
    added: Added | None = None

    def unit_size(self, system: System) -> float:
        return self.dimension.unit(system).size if self.dimension else 1.0

    def title(self, system: System, currency: str) -> str:
        return titled(self.label, self.dimension, system, currency if self.money else "")

    def words(self, value: object, system: System) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, int | float):
            return f"{value / self.unit_size(system):,.{10 if isinstance(value, int) else 6}g}"
        if isinstance(value, tuple):
            return ", ".join(map(str, value)) or "none"
        return self.names.get(str(value), as_text(value)) or "none"

    def remedy(self, value: object) -> str | None:
        """What to give instead, if this value is not allowed."""
        if self.names:
            given = value if isinstance(value, tuple) else (value,)
            fits = set(given) <= self.names.keys() and len(set(given)) == len(given)
            return None if fits else f"Use {', '.join(self.names)}."
        if value is None or self.most is None:
            return None
        if isinstance(value, str):
            return None if len(value) <= self.most else f"Keep it to {self.most:,} characters."
        if isinstance(value, tuple):
            return None if len(value) <= self.most else f"Keep to {self.most:,} of them."
        if isinstance(value, datetime) and value.tzinfo:
            return "Give the shop's own time, without a time zone."
        if self.least <= value <= self.most:
            return None
        return f"Give a value from {as_text(self.least)} to {as_text(self.most)}."
