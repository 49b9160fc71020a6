"""The power that a milling cut takes: removal rate x specific cutting force / efficiency."""

import math
import re

from .cutter import Cutter

_EFFICIENCY = 0.8
# Kienzle's kc1.1 in N/mm² and mc, from ISCAR. Steel comes last, as "stainless steel" names it too.
_MATERIALS = {
    "stainless": (r"stainless|inox", 2150, 0.20),
    "cast iron": (r"cast iron|grey iron|gray iron", 1150, 0.20),
    "aluminium": (r"\balu", 700, 0.25),
    "titanium": (r"titan", 1245, 0.24),
    "steel": (r"steel", 1500, 0.22),
}


def work_material(cutter: Cutter) -> str | None:
    """From its material, or else its name."""
    text = (cutter.material or cutter.name).casefold()
    return next((name for name, (words, *_) in _MATERIALS.items() if re.search(words, text)), None)


def power_kw(radial_mm: float, axial_mm: float, feed_mm_min: float, kc_n_mm2: float) -> float:
    return radial_mm * axial_mm * feed_mm_min * kc_n_mm2 / (60e6 * _EFFICIENCY)


def kw_per_rpm(cutter: Cutter, feed_mm_rev: float | None = None) -> float | None:
    """None without the geometry. An unknown material is taken as steel."""
    radial, axial, feed = (
        cutter.radial_depth_mm,
        cutter.axial_depth_mm,
        feed_mm_rev or cutter.chip_mm_rev,
    )
    if not (radial and axial and feed and cutter.diameter_mm and cutter.teeth):
        return None
    engaged = 2 * min(radial / cutter.diameter_mm, 1)
    mean_chip_mm = feed / cutter.teeth * engaged / math.acos(1 - engaged)
    _, kc_1, exponent = _MATERIALS[work_material(cutter) or "steel"]
    return power_kw(radial, axial, feed, kc_1 * mean_chip_mm**-exponent)
