"""A turning plan as settings for the control: surface speed, its clamp, and feed per turn."""

import math
import re
import textwrap
import unicodedata
from dataclasses import dataclass

from ...exports.sheet import Sheet, SheetColumn
from ...units import LENGTH, System
from ..cautions import cut_cautions
from ..cuts import Cut
from ..frontier import TurningPlan
from ..rounding import Dialled, dial_in
from ..shop import CONTROLS
from .columns import name_columns

_NO_ROOM = "(NO ROUND SETTING MEETS EVERY LIMIT)"


@dataclass(frozen=True, eq=False)
class Settings:
    plan: TurningPlan
    system: System
    control: str
    dialled: list[Dialled | None]

    @property
    def makespan_min(self) -> float:
        jobs = zip(self.plan.jobs.quantities, self.dialled, self.plan.cuts, strict=True)
        return sum(quantity * (dialled or cut).part_min for quantity, dialled, cut in jobs)

    def sheet(self) -> Sheet:
        speeds, feeds = zip(*map(self._blocks, self.plan.cuts, self.dialled), strict=True)
        return Sheet(
            (
                *name_columns(self.plan.cuts),
                SheetColumn("speed_block", "Surface speed", speeds),
                SheetColumn("feed_block", "Feed per revolution", feeds),
            )
        )

    def text(self) -> str:
        """It makes no move, and never starts the spindle."""
        lines = ["%", f"(SETTINGS FOR {CONTROLS[self.control].upper()} - NOT A PROGRAM)"]
        for caution in cut_cautions(self.plan.cuts):
            words = _comment(re.sub(r'[",]', "", caution).replace(":", " -"), 400)
            # LinuxCNC takes a comment that begins with certain words for a command.
            lines += (f"(CHECK - {each})" for each in textwrap.wrap(words, 60))
        lines.append("G20" if self.system == "inch" else "G21")
        if not all(map(self._top_rpm, self.plan.cuts)):
            clamp = "D IN EACH G96" if self.control == "linuxcnc" else "G50 FIRST"
            lines.append(f"(CLAMP THE SPINDLE WITH {clamp})")
        clamped_at = 0
        for number, (cut, dialled) in enumerate(zip(self.plan.cuts, self.dialled, strict=True), 1):
            if self.control == "fanuc" and (top := self._top_rpm(cut)) not in (0, clamped_at):
                lines += [""] * (number > 1) + [f"G50 S{top}"]
                clamped_at = top
            name = f"({number}. {_comment(cut.operation.name)} - TOOL {_comment(cut.tool.name)})"
            lines += ["", name, *self._passes(cut), *filter(None, self._blocks(cut, dialled))]
        return "\n".join([*lines, "%", ""])

    def _top_rpm(self, cut: Cut) -> int:
        top = self.plan.jobs.lathe.top_rpm(cut.operation)
        return math.floor(top) if top < math.inf else 0

    def _passes(self, cut: Cut) -> list[str]:
        unit, passes = LENGTH.unit(self.system), cut.operation.passes_with(cut.tool)
        depth = f"{passes.depth_mm / unit.size:.4g} {unit.symbol.upper()}"
        return [f"({passes.number} PASSES OF {depth})"] * (passes.number > 1)

    def _blocks(self, cut: Cut, dialled: Dialled | None) -> tuple[str, str]:
        if not dialled:
            return _NO_ROOM, ""
        if self.control == "fanuc":
            return f"G96 S{dialled.speed}", f"G99 F{dialled.feed}"
        # LinuxCNC has no G50, and its G99 is a way of retracting.
        clamp = f" D{top}" if (top := self._top_rpm(cut)) else ""
        return f"G96{clamp} S{dialled.speed}", f"G95 F{dialled.feed}"


def settings_for(plan: TurningPlan, system: System, control: str = "fanuc") -> Settings:
    jobs = plan.jobs
    objective = jobs.cuts.objective(jobs.lathe.rate_per_min + plan.premium, jobs.tool_cost)
    dialled = dial_in(jobs.cuts, objective, plan.solved.x, plan.solved.y, system)
    return Settings(plan, system, control, dialled)


def _comment(name: str, longest: int = 40) -> str:
    """A bracket, semicolon, percent sign or comma could end the comment or start a command."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(r"[^A-Z0-9 .\-]", "-", "".join(letters).upper())[:longest]
