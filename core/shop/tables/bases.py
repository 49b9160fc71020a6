"""What a run's figure stands for, as a unit such as `Min/Part` or `FixedHrs` says it."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from .words import CELLS

_TIME = r"(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|std|d|days?)"
_PARTS = r"(?:p|pcs?|pieces?|parts?|ea|each|units?|variable)"
_LOT = r"(?:lot|batch|job|order)"
_MINUTES = {"s": 1 / 60, "m": 1.0, "h": 60.0, "d": 1440.0}
UNITS = {"s": ("Seconds", 1 / 60), "min": ("Minutes", 1.0), "h": ("Hours", 60.0)}


@dataclass(frozen=True)
class Basis:
    size: float
    """The minutes in the figure's unit."""
    kind: Literal["each", "whole", "fixed", "rate", "operations"] = "each"
    says_part: bool = False
    """Its words rule out that it is for a cycle of several parts."""

    def times(self, figure: float, lot: float, operations: float) -> dict[str, float]:
        """As they are stored. A time for each part may be for a `lot` of them."""
        match self.kind:
            case "each" if lot < math.inf:
                return {"run_min": figure * self.size / lot}
            case "each" | "whole":
                return {"total_min": figure * self.size}
            case "fixed":
                return {"run_min": 0.0, "fixed_min": figure * self.size}
        return {"run_min": self.size / figure * (operations if self.kind == "operations" else 1)}


OFFERED = {
    **{f"run_{k}": (f"{word} for each part", Basis(size)) for k, (word, size) in UNITS.items()},
    "total_min": ("Minutes for the whole step", Basis(1, "whole")),
    "total_h": ("Hours for the whole step", Basis(60, "whole")),
    "run_rate": ("Parts per hour", Basis(60, "rate")),
}
"""By the key under which a user would name the column."""


def rivals(size: float) -> list[Basis]:
    """All that a figure could stand for, in this unit or in any."""
    sizes = [size] if size else [each for _, each in UNITS.values()]
    found = [Basis(each / lot) for each in sizes for lot in (1, 100, 1000)]
    found += (Basis(each, "whole") for each in sizes)
    return found + ([] if size else [Basis(60, "rate"), Basis(1, "rate")])


def size_of(unit: str, *, days: bool = False) -> float:
    """0 for what is no plain unit of time. A day of work has no one length."""
    plain = re.fullmatch(_TIME, unit.casefold().rstrip("."))
    size = _MINUTES["h" if plain[1] == "std" else plain[1][0]] if plain else 0
    return size if days or size <= 60 else 0


@lru_cache(maxsize=256)
def basis_in(unit: str, heading_size: float, *, epicor: bool) -> Basis | None:
    unit = " ".join(f" {unit[:50]}".casefold().replace(" per ", "/").replace(".", "").split())
    if epicor or unit != "hr":
        unit = CELLS["formats"].get(unit, unit)

    def sized(found: re.Match[str]) -> float:
        return size_of(found[1]) if found[1] else heading_size

    basis = None
    if each := re.fullmatch(rf"{_TIME}? ?(?:/? ?(\d*) ?{_PARTS}|/ ?(\d+))?", unit):
        lot = int(each[2] or each[3] or 1) or 1
        basis = Basis(sized(each) / lot, says_part=unit != each[1])
    elif whole := re.fullmatch(rf"{_TIME}? ?/? ?(?:{_LOT}|total)", unit):
        basis = Basis(sized(whole), "whole")
    elif rate := re.fullmatch(rf"(?:{_PARTS}|ops) ?/ ?{_TIME}", unit):
        basis = Basis(sized(rate), "operations" if unit.startswith("ops") else "rate")
    elif fixed := re.fullmatch(rf"fixed ?{_TIME}?", unit):
        basis = Basis(sized(fixed), "fixed")
    return basis if basis and basis.size else None
