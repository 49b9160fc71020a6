"""A turning plan as settings for the control: surface speed (G96) and feed per revolution (G99)."""

import math
import re
import unicodedata
from dataclasses import dataclass

from ...exports.sheet import Sheet, SheetColumn
from ...units import System
from ..frontier import TurningPlan
from ..rounding import Dialled, dial_in
from .columns import name_columns

_NO_ROOM = "(NO ROUND SETTING MEETS EVERY LIMIT)"


@dataclass(frozen=True, eq=False)
class Settings:
    plan: TurningPlan
    system: System
    dialled: list[Dialled | None]

    @property
    def makespan_min(self) -> float:
        jobs = zip(self.plan.jobs.quantities, self.dialled, self.plan.cuts, strict=True)
        return sum(quantity * (dialled or cut).part_min for quantity, dialled, cut in jobs)

    def sheet(self) -> Sheet:
        speeds, feeds = zip(*map(_blocks, self.dialled), strict=True)
        return Sheet(
            (
                *name_columns(self.plan.cuts),
                SheetColumn("speed_block", "Surface speed", speeds),
                SheetColumn("feed_block", "Feed per revolution", feeds),
            )
        )

    def text(self) -> str:
        lines = ["(SETTINGS ONLY - NOT A PROGRAM)", "G20" if self.system == "inch" else "G21"]
        top = self.plan.jobs.lathe.max_rpm
        lines.append(f"G50 S{math.floor(top)}" if top else "(CLAMP THE SPINDLE WITH G50 FIRST)")
        for number, (cut, dialled) in enumerate(zip(self.plan.cuts, self.dialled, strict=True), 1):
            name = f"({number}. {_comment(cut.operation.name)} - TOOL {_comment(cut.tool.name)})"
            lines += ["", name, *filter(None, _blocks(dialled))]
        return "\n".join(lines) + "\n"


def settings_for(plan: TurningPlan, system: System) -> Settings:
    jobs = plan.jobs
    objective = jobs.cuts.objective(jobs.lathe.rate_per_min + plan.premium, jobs.tool_cost)
    return Settings(
        plan, system, dial_in(jobs.cuts, objective, plan.solved.x, plan.solved.y, system)
    )


def _blocks(dialled: Dialled | None) -> tuple[str, str]:
    return (f"G96 S{dialled.speed}", f"G99 F{dialled.feed}") if dialled else (_NO_ROOM, "")


def _comment(name: str) -> str:
    """A bracket, semicolon, percent sign or comma could end the comment or start a command."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(r"[^A-Z0-9 .\-]", "-", "".join(letters).upper())[:40]
