"""Blank cells that today's speed and feed allow a cautious guess for. A typed value ends it."""

import math
import re
from dataclasses import replace
from typing import Any

from ...errors import Doubt, quoted, some_of
from ...tables.table import Table
from ..inserts import DEEPEST_IN_NOSE_RADII, USUAL_LIFE_MIN, feed_for_finish
from ..limits import USUAL_FEED_IN_NOSE_RADII
from .laws import deepest_pass_in, is_fitted

TODAY = "current_speed_m_min", "current_feed_mm_rev"
_GRADES_UIN = {0.2: 8, 0.4: 16, 0.8: 32, 1.6: 63, 3.2: 125, 6.3: 250, 12.5: 500, 25: 1000, 50: 2000}
_NOSE_RADII_MM = 0.4, 0.8, 1.2, 1.6, 2.4


def with_guesses(operations: Table, tools: Table) -> tuple[Table, Table, list[Doubt]]:
    operations, tools = (
        replace(table, rows=tuple(replace(row, values={**row.values}) for row in table.rows))
        for table in (operations, tools)
    )
    by_name = {r.values["tool"].casefold(): r.values for r in tools.rows if r.sound}
    cuts_by_tool: dict[str, list[dict[str, Any]]] = {}
    for values in (r.values for r in operations.rows if r.sound and r.values.keys() >= {*TODAY}):
        if (name := next(iter(values["tools"]), "").casefold()) in by_name:
            cuts_by_tool.setdefault(name, []).append(values)
    guessed: dict[str, list[str]] = {}

    def guess(values: dict[str, Any], key: str, value: object, words: str) -> None:
        if key not in values:
            values[key] = value
            guessed.setdefault(words, []).append(quoted(values.get("tool") or values["operation"]))

    for name, cuts in cuts_by_tool.items():
        tool = by_name[name]
        if not is_fitted(tool, "life"):
            life = max(USUAL_LIFE_MIN, math.ceil(max(map(_minutes, cuts))))
            guess(tool, "ref_life_min", life, f"a life of {life:g} min")
        if not (is_fitted(tool, "power") or "kc_n_mm2" in tool):
            guess(tool, "material", "steel", "steel as the work material")
        if is_fitted(tool, "roughness"):
            continue
        least = max(cut[TODAY[1]] for cut in cuts) / USUAL_FEED_IN_NOSE_RADII
        nose = next((each for each in _NOSE_RADII_MM if each >= least), _NOSE_RADII_MM[-1])
        guess(tool, "nose_radius_mm", nose, f"a nose radius of {nose:g} mm")
        nose = tool["nose_radius_mm"]
        for cut in cuts:
            guess(cut, "roughness_um", *_finish(cut, nose))
            depth = min(DEEPEST_IN_NOSE_RADII * nose / 2, deepest_pass_in(tool))
            depth = min(depth, cut["diameter_mm"] / 4)
            guess(cut, "depth_mm", depth, f"a depth of {depth:.2g} mm")
    notes = [f"Guessed until you fill it in: {w} for {some_of(n)}." for w, n in guessed.items()]
    return operations, tools, [*map(Doubt, notes)]


def _finish(cut: dict[str, Any], nose_mm: float) -> tuple[float, str]:
    """A drawing may ask for all that today's feed gives, so only roughing gets a coarser grade."""
    feed, name = cut[TODAY[1]], cut["operation"].casefold()
    if "finish" in name or not re.search(r"\brough", name):
        return (feed / feed_for_finish(nose_mm, 1)) ** 2, "today's finish, and so no more feed,"
    grade = next((g for g in _GRADES_UIN if feed_for_finish(nose_mm, g) >= feed), 50)
    return float(grade), f"Ra {grade:g} µm ({_GRADES_UIN[grade]} µin)"


def _minutes(cut: dict[str, Any]) -> float:
    speed, feed = (cut[key] for key in TODAY)
    return float(math.pi * cut["diameter_mm"] * cut["length_mm"] / (1000 * speed * feed))
